package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Vec3;
import java.util.OptionalDouble;

/** Someone with a receiver, and the error and the demand that their fixes state, if any. */
record Person(
    String id, Vec3 position, Vec3 normal, OptionalDouble errorM, OptionalDouble demandBps) {
  Person at(Vec3 next) {
    return new Person(id, next, normal, errorM, demandBps);
  }

  Person facing(Vec3 next) {
    return new Person(id, position, next, errorM, demandBps);
  }

  ObjectNode fix() {
    ObjectNode fix = Json.object().put("id", id);
    fix.put("x", position.x()).put("y", position.y()).put("z", position.z());
    fix.set("normal", Draw.list(normal.x(), normal.y(), normal.z()));
    errorM.ifPresent(metres -> fix.put("error_m", metres));
    demandBps.ifPresent(bps -> fix.put("demand_bps", bps));
    return fix;
  }
}
