package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * What the manual says that a config means, read from the files and not through the product.
 *
 * @param latest the file as last reloaded, whose powers count where they are lower
 */
record Rules(JsonNode started, JsonNode latest) {
  double totalW() {
    return lower("/link/total_power_w", 1);
  }

  double capW(int beam) {
    return Math.min(totalW(), lower("/beams/" + beam + "/max_power_w", totalW()));
  }

  double floorW(int beam) {
    return Math.min(capW(beam), lower("/beams/" + beam + "/min_power_w", 0));
  }

  double minIntervalS() {
    return latest.at("/trigger/min_interval_ms").asDouble(100) / 1000;
  }

  double scheduleIntervalS() {
    return latest.at("/trigger/schedule_interval_ms").asDouble(200) / 1000;
  }

  boolean takesRequests() {
    return started.at("/mqtt/commands").asBoolean();
  }

  /** Whether someone who falls silent is sure to be forgotten within a lull. */
  boolean forgetsSoon() {
    return latest.at("/feeds/0/timeout_s").asDouble(Double.POSITIVE_INFINITY) <= 12;
  }

  /** Whether someone who sends a fix a second is taken to sit still where they say. */
  boolean believesFixes() {
    double deskM = started.at("/position/2").asDouble() - ConfigDraw.DESK_BELOW_M;
    return latest.at("/feeds/0/timeout_s").asDouble(10) >= 2.5
        && latest.at("/room/receiver_height_m").asDouble() == deskM
        && latest.at("/feeds/0/height_m").asDouble(deskM) == deskM
        && started.path("position").valueStream().allMatch(at -> Math.abs(at.asDouble()) < 9000);
  }

  double errorM(Person person) {
    return person.errorM().orElse(latest.at("/feeds/0/error_m").asDouble(0));
  }

  private double lower(String key, double otherwise) {
    return Math.min(started.at(key).asDouble(otherwise), latest.at(key).asDouble(otherwise));
  }
}
