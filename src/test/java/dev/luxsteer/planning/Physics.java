package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan.BeamPlan;
import dev.luxsteer.planning.Plan.Member;
import dev.luxsteer.planning.Plan.Slot;
import dev.luxsteer.planning.Plan.UserRate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a plan against the limits, and its rates against draws of true positions in a {@link
 * Channel}.
 */
record Physics(LinkBudget link, PlannerSettings settings, List<Beam> beams, List<User> users) {
  private static final double ROUNDING = 1e-9;
  private static final int DRAWS = 200;

  /** The product takes faint interferers to be constant over an error, which shifts a SINR. */
  private static final double SINR_DOUBT = 0.02;

  /** What the product's few dozen points may be off by, in standard deviations. */
  private static final double SAMPLING_DOUBT = 0.2;

  /** The chance of an outcome that those points may miss altogether. */
  private static final double RARE = 0.01;

  /** The chance of an outcome that all of the draws here may miss. */
  private static final double UNSEEN = 1e-4;

  void check(Plan plan) {
    checkLimits(plan);
    var channel = new Channel(link, beams, plan.settings());
    Map<String, UserRate> claims = new HashMap<>();
    plan.users().forEach(user -> claims.put(user.id(), user));
    for (int n = 0; n < beams.size(); n++) {
      for (Slot slot : plan.beams().get(n).slots()) {
        // Few draws are quick, but may be unlucky.
        if (!untrueClaims(channel, n, slot, claims, DRAWS).isEmpty()) {
          assertThat(untrueClaims(channel, n, slot, claims, 100 * DRAWS))
              .as(
                  "%s from %s to %s",
                  plan.settings().get(n),
                  beams.get(n).position(),
                  slot.users().stream().map(member -> user(member.id())).toList())
              .isEmpty();
        }
      }
    }
    for (UserRate user : plan.users()) {
      if (user.beam() == null) {
        assertThat(user.rateBps()).isZero();
      } else if (settings.method() == PlannerKind.JOINT && settings.objective() == Objective.FAIR) {
        assertThat(user.rateBps()).as("the rate of %s, who takes time", user.id()).isPositive();
      }
    }
  }

  /** Each user's mean rate over many draws of where they really are. */
  Map<String, Double> deliveredBps(Plan plan, int draws) {
    var channel = new Channel(link, beams, plan.settings());
    Map<String, Double> delivered = new HashMap<>();
    for (int n = 0; n < beams.size(); n++) {
      for (Slot slot : plan.beams().get(n).slots()) {
        double[][] sinrs = sinrs(channel, n, slot, draws, 1);
        for (int m = 0; m < sinrs.length; m++) {
          delivered.put(slot.users().get(m).id(), mean(ratesBps(channel, slot, m, sinrs, 1)));
        }
      }
    }
    return delivered;
  }

  private void checkLimits(Plan plan) {
    assertThat(plan.beams().stream().map(BeamPlan::id).toList())
        .isEqualTo(beams.stream().map(Beam::id).toList());
    assertThat(plan.users().stream().map(UserRate::id).toList())
        .isEqualTo(users.stream().map(User::id).toList());
    assertThat(plan.settings().stream().mapToDouble(BeamSetting::powerW).sum())
        .isLessThanOrEqualTo(link.totalPowerW() * (1 + 1e-12));
    Map<String, String> beamOf = new HashMap<>();
    for (int n = 0; n < beams.size(); n++) {
      checkLimits(beams.get(n), plan.beams().get(n));
      for (Slot slot : plan.beams().get(n).slots()) {
        checkLimits(slot);
        for (Member member : slot.users()) {
          assertThat(beamOf.put(member.id(), beams.get(n).id())).as("a second slot").isNull();
          assertThat(user(member.id()).links().mayServe(beams.get(n).id())).isTrue();
        }
      }
    }
    for (UserRate user : plan.users()) {
      assertThat(user.beam()).isEqualTo(beamOf.get(user.id()));
      assertThat(user.rateBps()).isFinite().isNotNegative();
      assertThat(user.fairBps())
          .isBetween(
              link.floorBps() * (1 - ROUNDING),
              (user.rateBps() + link.floorBps()) * (1 + ROUNDING));
    }
  }

  private static void checkLimits(Beam beam, BeamPlan plan) {
    BeamSetting setting = plan.setting();
    assertThat(setting.aim().norm()).isCloseTo(1, within(ROUNDING));
    assertThat(setting.aim().angleToDeg(beam.rest())).isLessThanOrEqualTo(beam.maxTiltDeg() + 1e-7);
    assertThat(setting.directivity()).isBetween(beam.directivity().min(), beam.directivity().max());
    assertThat(setting.powerW()).isBetween(beam.powerW().min(), beam.powerW().max());
    assertThat(plan.slots().stream().mapToDouble(Slot::share).sum())
        .isLessThanOrEqualTo(1 + ROUNDING);
  }

  private void checkLimits(Slot slot) {
    assertThat(slot.share()).isNotNegative();
    assertThat(slot.users()).hasSizeBetween(1, settings.noma() ? 2 : 1);
    assertThat(slot.users().stream().mapToDouble(Member::powerFraction).sum())
        .isCloseTo(1, within(ROUNDING));
    if (slot.users().size() == 2) {
      assertThat(slot.users().get(1).powerFraction()).isPositive().isLessThanOrEqualTo(0.5);
    }
  }

  private List<String> untrueClaims(
      Channel channel, int n, Slot slot, Map<String, UserRate> claims, int draws) {
    List<String> untrue = new ArrayList<>();
    boolean exact = slot.users().stream().allMatch(member -> user(member.id()).errorM() == 0);
    double doubt = exact ? 1e-7 : SINR_DOUBT;
    double[][] sinrs = sinrs(channel, n, slot, exact ? 1 : draws, 1);
    double[][] farSinrs = sinrs(channel, n, slot, exact ? 1 : draws / 4, 2.5);
    for (int m = 0; m < sinrs.length; m++) {
      User user = user(slot.users().get(m).id());
      UserRate claim = claims.get(user.id());
      double[] low = ratesBps(channel, slot, m, sinrs, 1 - doubt);
      double[] high = ratesBps(channel, slot, m, sinrs, 1 + doubt);
      double[] rare = ratesBps(channel, slot, m, farSinrs, 1 + doubt);
      double sinr = channel.sinr(n, user, user.position());
      if (!exact) {
        // A large error hides the few places where there is light.
        rare[0] = slot.share() * channel.rateBps(Math.max(sinr, bestSinr(channel, n, user)));
      }

      assertThat(claim.sinr()).isCloseTo(sinr, within(doubt * sinr + 1e-8));
      misfit(claim.rateBps(), low, high, rare, exact ? 1e-100 : UNSEEN * channel.rateBps(1e3))
          .ifPresent(text -> untrue.add(claim + ": the rate " + text));
      misfit(
              Math.log(claim.fairBps()),
              logs(low, claim),
              logs(high, claim),
              logs(rare, claim),
              exact ? 1e-5 : 10 * UNSEEN)
          .ifPresent(text -> untrue.add(claim + ": the log rate " + text));
      misfit(
              claim.pairFailure(),
              failures(slot, sinrs, 1 + doubt),
              failures(slot, sinrs, 1 - doubt),
              exact ? new double[0] : new double[] {0, 1},
              ROUNDING)
          .ifPresent(text -> untrue.add(claim + ": the failure " + text));
    }
    return untrue;
  }

  /** Holds a claim between the means of two sets of draws, give or take what sampling explains. */
  private static Optional<String> misfit(
      double claim, double[] some, double[] others, double[] rare, double rounding) {
    var range = new DoubleSummaryStatistics();
    Stream.of(some, others, rare).flatMapToDouble(Arrays::stream).forEach(range);
    double margin =
        SAMPLING_DOUBT * Math.max(deviation(some), deviation(others))
            + RARE * (range.getMax() - range.getMin())
            + rounding;
    double least = Math.min(mean(some), mean(others)) - margin;
    double most = Math.max(mean(some), mean(others)) + margin;
    return claim >= least && claim <= most
        ? Optional.empty()
        : Optional.of(claim + " is not between " + least + " and " + most);
  }

  /** By member and draw, with the errors widened by a factor. */
  private double[][] sinrs(Channel channel, int n, Slot slot, int draws, double widening) {
    var random = new SplittableRandom(1);
    double[][] sinrs = new double[slot.users().size()][draws];
    for (int m = 0; m < sinrs.length; m++) {
      User user = user(slot.users().get(m).id());
      for (int i = 0; i < draws; i++) {
        double x = widening * random.nextGaussian();
        double y = widening * random.nextGaussian();
        sinrs[m][i] = channel.sinr(n, user, Rooms.offset(user, x, y));
      }
    }
    return sinrs;
  }

  /** The best from the beam's axis to below its head, where the user's error can take them. */
  private double bestSinr(Channel channel, int n, User user) {
    Vec3 head = beams.get(n).position();
    Vec3 aim = channel.settings().get(n).aim();
    Vec3 spot = head.plus(aim.times((user.position().z() - head.z()) / aim.z()));
    Vec3 toFoot = new Vec3(head.x() - spot.x(), head.y() - spot.y(), 0);
    return IntStream.range(0, 5)
        .mapToObj(i -> spot.plus(toFoot.times(i / 4.0)))
        .filter(place -> place.distanceTo(user.position()) < 5 * user.errorM())
        .mapToDouble(place -> channel.sinr(n, user, place))
        .max()
        .orElse(0);
  }

  /** What member m gets in each draw, with every SINR scaled by a factor. */
  private double[] ratesBps(Channel channel, Slot slot, int m, double[][] sinrs, double factor) {
    double[] rates = new double[sinrs[m].length];
    for (int i = 0; i < rates.length; i++) {
      double sinr =
          sinrs.length == 1
              ? factor * sinrs[0][i]
              : sinrInPair(slot, m, factor * sinrs[0][i], factor * sinrs[1][i]);
      rates[i] = slot.share() * channel.rateBps(sinr);
    }
    return rates;
  }

  private double sinrInPair(Slot slot, int m, double weakAlone, double strongAlone) {
    double atStrong = weakSignal(slot, strongAlone);
    boolean cancelled = atStrong >= settings.nomaMinSinr();
    if (m == 0) {
      double atWeak = weakSignal(slot, weakAlone);
      return cancelled ? Math.min(atWeak, atStrong) : atWeak;
    }
    double left =
        slot.users().get(0).powerFraction() * (cancelled ? link.modem().sicResidual() : 1);
    return strongAlone * slot.users().get(1).powerFraction() / (1 + strongAlone * left);
  }

  private static double weakSignal(Slot slot, double sinrAlone) {
    return sinrAlone
        * slot.users().get(0).powerFraction()
        / (1 + sinrAlone * slot.users().get(1).powerFraction());
  }

  private double[] failures(Slot slot, double[][] sinrs, double factor) {
    return sinrs.length == 1
        ? new double[1]
        : Arrays.stream(sinrs[1])
            .map(sinr -> weakSignal(slot, factor * sinr) >= settings.nomaMinSinr() ? 0 : 1)
            .toArray();
  }

  private double[] logs(double[] ratesBps, UserRate claim) {
    double wantedBps = link.wantedBps(user(claim.id()));
    return Arrays.stream(ratesBps)
        .map(rate -> Math.log(Math.min(rate, wantedBps) + link.floorBps()))
        .toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  private static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / values.length);
  }

  private User user(String id) {
    return users.stream().filter(u -> u.id().equals(id)).findFirst().orElseThrow();
  }
}
