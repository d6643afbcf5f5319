package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan.BeamPlan;
import dev.luxsteer.planning.Plan.Member;
import dev.luxsteer.planning.Plan.Slot;
import dev.luxsteer.planning.Plan.UserRate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks a plan against the limits, and recomputes its rates without any of the planner's code. */
record Physics(LinkBudget link, PlannerSettings settings, List<Beam> beams, List<User> users) {
  private static final double ROUNDING = 1e-9;

  /** What holds under any error and modem. */
  void checkLimits(Plan plan) {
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

  /** For exact positions and the paper's modem. */
  void check(Plan plan) {
    checkLimits(plan);
    Map<String, UserRate> rates = new HashMap<>();
    for (int n = 0; n < beams.size(); n++) {
      for (Slot slot : plan.beams().get(n).slots()) {
        for (UserRate rate : rates(plan.settings(), n, slot)) {
          rates.put(rate.id(), rate);
        }
      }
    }
    for (UserRate claimed : plan.users()) {
      UserRate actual =
          rates.getOrDefault(claimed.id(), UserRate.unserved(claimed.id(), link.floorBps()));

      assertThat(claimed.rateBps())
          .isFinite()
          .isCloseTo(actual.rateBps(), within(1e-7 * actual.rateBps() + 1e-150));
      if (settings.objective() == Objective.FAIR && claimed.beam() != null) {
        assertThat(claimed.rateBps()).isPositive();
      }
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

  private List<UserRate> rates(List<BeamSetting> all, int n, Slot slot) {
    Member weak = slot.users().get(0);
    double weakAlone = sinr(all, n, user(weak.id()));
    if (slot.users().size() == 1) {
      return List.of(rate(n, slot, weak, weakAlone));
    }
    Member strong = slot.users().get(1);
    double strongAlone = sinr(all, n, user(strong.id()));
    double atWeak = weakAlone * weak.powerFraction() / (1 + weakAlone * strong.powerFraction());
    double atStrong =
        strongAlone * weak.powerFraction() / (1 + strongAlone * strong.powerFraction());

    assertThat(atStrong).isGreaterThanOrEqualTo(settings.nomaMinSinr());
    return List.of(
        rate(n, slot, weak, Math.min(atWeak, atStrong)),
        rate(n, slot, strong, strongAlone * strong.powerFraction()));
  }

  private UserRate rate(int n, Slot slot, Member member, double sinr) {
    double rateBps = slot.share() * link.rateBps(sinr);
    return new UserRate(
        member.id(), beams.get(n).id(), rateBps, sinr, rateBps + link.floorBps(), 0);
  }

  private User user(String id) {
    return users.stream().filter(u -> u.id().equals(id)).findFirst().orElseThrow();
  }

  double sinr(List<BeamSetting> all, int own, User user) {
    double disturbance = 1;
    for (int n = 0; n < beams.size(); n++) {
      disturbance += n == own ? 0 : link.snr(beams.get(n), all.get(n), user);
    }
    return link.snr(beams.get(own), all.get(own), user) / disturbance;
  }
}
