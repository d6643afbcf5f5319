package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Vec3;
import java.util.OptionalDouble;

/** Someone with a receiver, and the error that their fixes state, if any. */
record Person(String id, Vec3 position, Vec3 normal, OptionalDouble errorM) {
  Person at(Vec3 next) {
    return new Person(id, next, normal, errorM);
  }

  Person facing(Vec3 next) {
    return new Person(id, position, next, errorM);
  }

  ObjectNode fix() {
    ObjectNode fix = Json.object().put("id", id);
    fix.put("x", position.x()).put("y", position.y()).put("z", position.z());
    fix.set("normal", Draw.list(normal.x(), normal.y(), normal.z()));
    errorM.ifPresent(metres -> fix.put("error_m", metres));
    return fix;
  }
}
