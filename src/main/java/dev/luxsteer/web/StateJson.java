package dev.luxsteer.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.feedback.Measurement;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.report.Installation;
import dev.luxsteer.report.PlanMessage;
import dev.luxsteer.report.Snapshot;
import dev.luxsteer.report.StatusJson;
import dev.luxsteer.report.Usage;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.rig.DeviceState;
import java.util.List;

/** The body of {@code /api/state}; docs/live-page.md describes it. */
final class StateJson {
  private StateJson() {}

  static ObjectNode of(Snapshot now, List<History.Sample> history) {
    ObjectNode json = Json.object();
    putSite(json, now.site());
    json.put("connected", now.broker().connected());
    json.set("status", StatusJson.of(now));
    json.set("plan", PlanMessage.of(now.cycle().control().inForce()));
    putUsers(json, now);
    putLinks(json.putArray("links"), now.cycle().control().feedback().measurements());
    putUsage(json.putArray("usage"), now.usage());
    putDevices(json.putArray("devices"), now.rig().beams());
    now.cycle().control().floor().ifPresent(floor -> json.set("floor", FloorJson.of(floor, now)));

    json.putNull("last_move");
    now.cycle()
        .control()
        .lastMove()
        .ifPresent(
            move ->
                json.putObject("last_move")
                    .put("reason", move.reason())
                    .put("age_s", ageS(now, move.atNanos())));
    ArrayNode samples = json.putArray("history");
    for (History.Sample sample : history) {
      samples
          .addObject()
          .put("age_s", ageS(now, sample.atNanos()))
          .put("sum_rate_bps", Math.round(sample.sumRateBps()))
          .put("unsteered_bps", Math.round(sample.unsteeredBps()));
    }
    return json;
  }

  private static void putSite(ObjectNode json, Installation site) {
    put(json.put("id", site.id()).putArray("position"), site.position());
    Room room = site.room();
    ObjectNode floor = json.putObject("room").put("receiver_height_m", room.receiverHeightM());
    floor.putArray("x_m").add(room.xM().min()).add(room.xM().max());
    floor.putArray("y_m").add(room.yM().min()).add(room.yM().max());
    LinkBudget link = site.link();
    json.putObject("link")
        .put("bandwidth_hz", link.bandwidthHz())
        .put("noise_a2_per_hz", link.noiseA2PerHz())
        .put("receiver_area_m2", link.receiverAreaM2())
        .put("responsivity_a_per_w", link.responsivityAPerW())
        .put("fov_deg", link.fovDeg());
    ArrayNode rates = json.putObject("modem").putArray("rates");
    link.modem().table().forEach(row -> rates.addArray().add(row.leastSinrDb()).add(row.rateBps()));
    ArrayNode beams = json.putArray("beams");
    for (Beam beam : site.beams()) {
      ObjectNode head = beams.addObject().put("id", beam.id()).put("spill", beam.shape().spill());
      put(head.putArray("position"), beam.position());
    }
  }

  /** Positions are the newest known; the baseline is for the users as the plan saw them. */
  private static void putUsers(ObjectNode json, Snapshot now) {
    ArrayNode users = json.putArray("users");
    now.cycle().presence().users().forEach(user -> users.add(user(user)));
    Plan unsteered = now.unsteered();
    ArrayNode baseline =
        json.putObject("unsteered").put("sum_rate_bps", unsteered.sumRateBps()).putArray("users");
    for (Plan.UserRate user : unsteered.users()) {
      baseline.addObject().put("id", user.id()).put("rate_bps", user.rateBps());
    }
  }

  static ObjectNode user(User user) {
    Vec3 at = user.position();
    return Json.object()
        .put("id", user.id())
        .put("x", at.x())
        .put("y", at.y())
        .put("z", at.z())
        .put("error_m", user.errorM());
  }

  private static void putLinks(ArrayNode links, List<Measurement> measurements) {
    for (Measurement user : measurements) {
      ObjectNode link =
          links
              .addObject()
              .put("id", user.id())
              .put("beam", user.beam())
              .put("state", user.state().label())
              .put("correction_db", user.correctionDb())
              .put("planned_sinr_db", user.plannedSinrDb())
              .putNull("measured_sinr_db");
      user.measuredSinrDb().ifPresent(db -> link.put("measured_sinr_db", db));
    }
  }

  private static void putUsage(ArrayNode array, List<Usage> usage) {
    for (Usage user : usage) {
      ObjectNode json =
          array
              .addObject()
              .put("id", user.id())
              .put("busy", user.busy())
              .putNull("demand_bps")
              .putNull("traffic_bps");
      if (user.demandBps() < User.UNLIMITED) {
        json.put("demand_bps", Math.round(user.demandBps()));
      }
      user.trafficBps().ifPresent(bps -> json.put("traffic_bps", Math.round(bps)));
    }
  }

  private static void putDevices(ArrayNode devices, List<BeamState> beams) {
    for (BeamState beam : beams) {
      for (DeviceState device : beam.devices()) {
        devices
            .addObject()
            .put("beam", beam.id())
            .put("role", device.role())
            .put("driver", device.driver())
            .put("health", Value.word(device.health()))
            .put("cause", device.cause())
            .put("wanted", device.wanted())
            .put("output", device.output());
      }
    }
  }

  static void put(ArrayNode array, Vec3 vector) {
    array.add(vector.x()).add(vector.y()).add(vector.z());
  }

  static double ageS(Snapshot now, long thenNanos) {
    return Math.round((now.atNanos() - thenNanos) / 1e7) / 100.0;
  }
}
