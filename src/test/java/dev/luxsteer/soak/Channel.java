package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.Vec3;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** The paper's channel and the manual's modem, worked out from published plans and the config. */
final class Channel {
  private static final int SAMPLES = 400;

  /** The planner puts users right on a threshold, so rates are worked out on both sides of it. */
  private static final double[] SIDES = {1 - 1e-4, 1 + 1e-4};

  private final JsonNode link;
  private final double residual;
  private final double minSinr;
  private final NavigableMap<Double, Double> table = new TreeMap<>();

  /** The least and the most that a rate may be said to be. */
  record Range(double leastBps, double mostBps) {}

  Channel(Rules rules) {
    link = rules.started().path("link");
    residual = rules.started().at("/modem/sic_residual").asDouble(0);
    minSinr = rules.latest().at("/planner/noma_min_sinr").asDouble(3);
    JsonNode rates = rules.started().at("/modem/rates");
    rates.forEach(
        row -> table.put(Math.pow(10, row.get(0).asDouble() / 10), row.get(1).asDouble()));
    if (rates.asText().equals("802.11bb")) {
      Modem.IEEE_802_11BB.forEach(row -> table.put(row.leastSinr(), row.rateBps()));
    }
  }

  static Vec3 point(JsonNode xyz) {
    return new Vec3(xyz.get(0).asDouble(), xyz.get(1).asDouble(), xyz.get(2).asDouble());
  }

  static Vec3 aim(JsonNode beam) {
    return Vec3.fromAngles(
        beam.path("elevation_deg").asDouble(), beam.path("azimuth_deg").asDouble());
  }

  double fovDeg() {
    return link.path("fov_deg").asDouble(90);
  }

  double rateBps(double sinr) {
    if (table.isEmpty()) {
      return bandwidthHz() * Math.log1p(sinr) / Math.log(2);
    }
    return table.floorKey(sinr) == null ? 0 : table.floorEntry(sinr).getValue();
  }

  double snr(
      Vec3 source, Vec3 aim, double directivity, double spill, double powerW, Person person) {
    Vec3 ray = person.position().minus(source);
    double cosOut = ray.unit().dot(aim);
    double cosIn = -ray.unit().dot(person.normal());
    if (cosOut <= 0 || cosIn <= Math.max(0, Math.cos(Math.toRadians(fovDeg())))) {
      return 0;
    }
    DoubleUnaryOperator lobe = index -> (index + 1) / (2 * Math.PI) * Math.pow(cosOut, index);
    double perSr =
        (1 - spill) * lobe.applyAsDouble(directivity)
            + spill * lobe.applyAsDouble(directivity / 5.6);
    double wattsPerM2 = powerW * perSr / ray.dot(ray);
    double currentA =
        wattsPerM2
            * cosIn
            * link.path("receiver_area_m2").asDouble(1e-4)
            * link.path("responsivity_a_per_w").asDouble(1);
    return currentA * currentA / (link.path("noise_a2_per_hz").asDouble(2.5e-20) * bandwidthHz());
  }

  /**
   * What one member of a slot gets. With a position error, this and the product both sample, so the
   * range is wider by a part of the best rate that was seen.
   *
   * @param light every beam that shines, the slot's own among them
   */
  Range rate(
      List<JsonNode> light,
      JsonNode beam,
      JsonNode slot,
      List<Person> members,
      int member,
      Rules rules) {
    int samples = members.stream().anyMatch(person -> rules.errorM(person) > 0) ? SAMPLES : 1;
    var random = new SplittableRandom(1);
    double fraction = slot.at("/users/1/power_fraction").asDouble();
    DoubleSummaryStatistics least = new DoubleSummaryStatistics();
    DoubleSummaryStatistics most = new DoubleSummaryStatistics();
    double bestBps = 0;
    for (int i = 0; i <= samples; i++) {
      double spread = i == 0 ? 0 : 1;
      double[] sinrs =
          members.stream()
              .map(
                  it ->
                      it.at(
                          it.position()
                              .plus(
                                  new Vec3(random.nextGaussian(), random.nextGaussian(), 0)
                                      .times(spread * rules.errorM(it)))))
              .mapToDouble(person -> sinr(light, beam, person))
              .toArray();
      DoubleSummaryStatistics bps =
          Arrays.stream(SIDES)
              .map(side -> rateBps(sinrs, fraction, member, side))
              .summaryStatistics();
      bestBps = Math.max(bestBps, bps.getMax());
      if (i > 0) {
        least.accept(bps.getMin());
        most.accept(bps.getMax());
      }
    }
    double doubtBps =
        samples == 1 ? 0 : 0.15 * Math.max(bestBps, rateBps(sinrOnAxis(beam, members.get(member))));
    double share = slot.path("share").asDouble();
    return new Range(
        share * (least.getAverage() - doubtBps), share * (most.getAverage() + doubtBps));
  }

  private double rateBps(double[] sinrs, double fraction, int member, double side) {
    if (sinrs.length == 1) {
      return rateBps(side * sinrs[0]);
    }
    double weakAtWeak = side * sinrs[0] * (1 - fraction) / (1 + sinrs[0] * fraction);
    double weakAtStrong = side * sinrs[1] * (1 - fraction) / (1 + sinrs[1] * fraction);
    boolean cancelled = weakAtStrong >= minSinr;
    return member == 0
        ? rateBps(cancelled ? Math.min(weakAtWeak, weakAtStrong) : weakAtWeak)
        : rateBps(
            side
                * sinrs[1]
                * fraction
                / (1 + sinrs[1] * (1 - fraction) * (cancelled ? residual : 1)));
  }

  private double sinr(List<JsonNode> light, JsonNode own, Person person) {
    double interference =
        light.stream()
            .filter(beam -> !beam.equals(own))
            .mapToDouble(beam -> snr(beam, aim(beam), person))
            .sum();
    return snr(own, aim(own), person) / (1 + interference);
  }

  private double sinrOnAxis(JsonNode beam, Person person) {
    Vec3 source = point(beam.path("position"));
    return snr(
        beam,
        person.position().minus(source).unit(),
        person.facing(source.minus(person.position()).unit()));
  }

  private double snr(JsonNode beam, Vec3 aim, Person person) {
    return snr(
        point(beam.path("position")),
        aim,
        beam.path("directivity").asDouble(),
        beam.path("spill").asDouble(),
        beam.path("power_w").asDouble(),
        person);
  }

  private double bandwidthHz() {
    return link.path("bandwidth_hz").asDouble(20e6);
  }
}
