package dev.luxsteer.planning;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Every beam's setting and schedule, and every user's estimated rate, each in the order given. */
public record Plan(List<BeamPlan> beams, List<UserRate> users) {
  public Plan {
    beams = List.copyOf(beams);
    users = List.copyOf(users);
  }

  /** One beam and its TDMA frame. An idle beam has no slots. */
  public record BeamPlan(String id, BeamSetting setting, List<Slot> slots) {
    public BeamPlan {
      slots = List.copyOf(slots);
    }
  }

  /** A part of the frame, for one user or for a NOMA pair with the weak user first. */
  public record Slot(double share, List<Member> users) {
    public Slot {
      users = List.copyOf(users);
    }
  }

  /**
   * A user in a slot.
   *
   * @param powerFraction ρ², their part of the slot's electrical power
   * @param row the row of the modem's table to expect, which is the median over the positions at
   *     which they have a link; {@link Modem#NO_ROW} if there are none, or there is no table
   */
  public record Member(String id, double powerFraction, int row) {
    public Member(String id, double powerFraction) {
      this(id, powerFraction, Modem.NO_ROW);
    }
  }

  /**
   * What a user gets. Someone who is not served has no beam and rate 0.
   *
   * @param rateBps the mean over their position error
   * @param sinr from their beam at their stated position, before any NOMA split; a ratio
   * @param usefulBps the mean of their useful rate: what they want of the rate, less the price of
   *     any change of beam
   * @param fairBps exp of the mean of ln(useful rate + {@link LinkBudget#floorBps}) over their
   *     error
   * @param pairFailure the chance that their NOMA pair fails to cancel; 0 without a pair
   */
  public record UserRate(
      String id,
      @Nullable String beam,
      double rateBps,
      double sinr,
      double usefulBps,
      double fairBps,
      double pairFailure) {

    public static UserRate unserved(String id, double floorBps) {
      return new UserRate(id, null, 0, 0, 0, floorBps, 0);
    }
  }

  public List<BeamSetting> settings() {
    List<BeamSetting> settings = new ArrayList<>(beams.size());
    for (BeamPlan beam : beams) {
      settings.add(beam.setting());
    }
    return settings;
  }

  /** The users who are on a beam. */
  public List<UserRate> served() {
    return users.stream().filter(user -> user.beam() != null).toList();
  }

  public double sumRateBps() {
    return users.stream().mapToDouble(UserRate::rateBps).sum();
  }

  /** By id, the beam of each user who has one. */
  public Map<String, String> beamOfUsers() {
    return served().stream()
        .collect(Collectors.toMap(UserRate::id, rate -> String.valueOf(rate.beam())));
  }

  public double usefulBps() {
    return users.stream().mapToDouble(UserRate::usefulBps).sum();
  }

  /** The geometric mean over the served users, or 0 if there are none. */
  public double geometricMeanRateBps() {
    return geometricMean(served().stream().mapToDouble(UserRate::rateBps));
  }

  /**
   * Exp of the mean of ln(useful rate + floor), over all users and their errors; 0 if there are
   * none.
   */
  public double fairScoreBps() {
    return geometricMean(users.stream().mapToDouble(UserRate::fairBps));
  }

  private static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().orElse(Double.NEGATIVE_INFINITY));
  }
}
