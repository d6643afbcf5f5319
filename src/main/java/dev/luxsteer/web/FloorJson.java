package dev.luxsteer.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.control.ControlState;
import dev.luxsteer.control.Decision;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.peers.FloorState;
import dev.luxsteer.peers.Handover;
import dev.luxsteer.peers.Peer;
import dev.luxsteer.peers.PeerCodec;
import dev.luxsteer.peers.PeerState;
import dev.luxsteer.report.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code floor} of {@code /api/state}: this access point and its neighbours, in one form. */
final class FloorJson {
  private FloorJson() {}

  static ObjectNode of(FloorState floor, Snapshot now) {
    ObjectNode json = Json.object();
    ArrayNode accessPoints = json.putArray("access_points").add(own(now));
    List<Handover> all = new ArrayList<>(floor.handovers());
    for (Peer peer : floor.roster().peers()) {
      accessPoints.add(neighbour(peer.state(), StateJson.ageS(now, peer.heardAtNanos())));
      all.addAll(peer.state().handovers());
    }
    all.removeIf(handover -> now.atNanos() - handover.atNanos() > Handover.SHOWN_NANOS);
    all.sort(Comparator.comparingLong(handover -> now.atNanos() - handover.atNanos()));
    ArrayNode handovers = json.putArray("handovers");
    for (Handover handover : all) {
      handovers.add(
          PeerCodec.write(handover).put("age_s", StateJson.ageS(now, handover.atNanos())));
    }
    return json;
  }

  private static ObjectNode own(Snapshot now) {
    ControlState control = now.cycle().control();
    ObjectNode json = accessPoint(now.site().id(), now.site().position(), 0, control.available());
    Decision inForce = control.inForce();
    ArrayNode beams = json.putArray("beams");
    for (int i = 0; i < inForce.beams().size(); i++) {
      beams.add(beam(inForce.beams().get(i), inForce.plan().beams().get(i).setting()));
    }
    Map<String, String> beamOf = new HashMap<>();
    inForce.plan().served().forEach(rate -> beamOf.put(rate.id(), String.valueOf(rate.beam())));
    ArrayNode users = json.putArray("users");
    for (User user : now.cycle().presence().users()) {
      boolean blocked = control.feedback().blocked().contains(user.id());
      users.add(user(user, beamOf.get(user.id()), blocked));
    }
    return json;
  }

  private static ObjectNode neighbour(PeerState peer, double ageS) {
    ObjectNode json = accessPoint(peer.id(), peer.position(), ageS, peer.isAvailable());
    ArrayNode beams = json.putArray("beams");
    peer.beams().forEach(light -> beams.add(beam(light.beam(), light.setting())));
    ArrayNode users = json.putArray("users");
    for (PeerState.Owned owned : peer.users()) {
      boolean blocked = peer.blocked().containsKey(owned.user().id());
      users.add(user(owned.user(), owned.beam().orElse(null), blocked));
    }
    return json;
  }

  private static ObjectNode accessPoint(String id, Vec3 position, double ageS, boolean available) {
    ObjectNode json = Json.object().put("id", id).put("age_s", ageS).put("available", available);
    StateJson.put(json.putArray("position"), position);
    return json;
  }

  private static ObjectNode beam(Beam beam, BeamSetting setting) {
    ObjectNode json =
        Json.object()
            .put("id", beam.id())
            .put("elevation_deg", setting.aim().elevationDeg())
            .put("azimuth_deg", setting.aim().azimuthDeg())
            .put("directivity", setting.directivity())
            .put("spill", beam.shape().spill())
            .put("power_w", setting.powerW());
    StateJson.put(json.putArray("position"), beam.position());
    return json;
  }

  private static ObjectNode user(User user, @Nullable String beam, boolean blocked) {
    return StateJson.user(user).put("beam", beam).put("blocked", blocked);
  }
}
