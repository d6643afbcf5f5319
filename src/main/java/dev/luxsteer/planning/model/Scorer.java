package dev.luxsteer.planning.model;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Plan.BeamPlan;
import dev.luxsteer.planning.Plan.Member;
import dev.luxsteer.planning.Plan.Slot;
import dev.luxsteer.planning.Plan.UserRate;
import dev.luxsteer.planning.model.SinrSampler.Sampled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * What given settings and slots deliver, under the users' position errors and the modem's real
 * rates. Every rate that the product shows comes from here, whichever method made the plan.
 */
public final class Scorer {
  private final LinkBudget link;
  private final SinrSampler sampler;
  private final double minSinr;
  private final List<User> everyone;
  private final Map<String, User> users = new HashMap<>();
  private final Map<Place, Sampled> sampled = new HashMap<>();
  private final Map<String, UserRate> scoredUsers = new HashMap<>();

  private record Place(int beam, String userId) {}

  /** For one choice of settings, under which several schedules cost little more than one. */
  public Scorer(
      LinkBudget link,
      double minSinr,
      List<Beam> beams,
      List<BeamSetting> settings,
      List<User> everyone) {
    this.link = link;
    sampler = new SinrSampler(link, beams, settings);
    this.minSinr = minSinr;
    this.everyone = everyone;
    for (User user : everyone) {
      users.put(user.id(), user);
    }
  }

  /** See {@link #score(List)}. */
  public static Plan score(
      LinkBudget link, double minSinr, List<Beam> beams, List<BeamPlan> plans, List<User> users) {
    List<BeamSetting> settings = new Plan(plans, List.of()).settings();
    return new Scorer(link, minSinr, beams, settings, users).score(plans);
  }

  /**
   * The plan with these slots, with each user's rate and row. A slot of someone who is not among
   * the users stays empty, and a user may have one slot at most.
   */
  public Plan score(List<BeamPlan> plans) {
    scoredUsers.clear();
    List<BeamPlan> scored = new ArrayList<>();
    for (int n = 0; n < plans.size(); n++) {
      BeamPlan beam = plans.get(n);
      List<Slot> slots = new ArrayList<>();
      for (Slot slot : beam.slots()) {
        List<Member> members = new ArrayList<>();
        for (Outcomes member : outcomes(n, beam.id(), slot)) {
          members.add(member.finish(slot.share()));
        }
        slots.add(new Slot(slot.share(), members));
      }
      scored.add(new BeamPlan(beam.id(), beam.setting(), slots));
    }
    List<UserRate> userRates = new ArrayList<>();
    for (User user : everyone) {
      UserRate rate = scoredUsers.get(user.id());
      userRates.add(rate != null ? rate : UserRate.unserved(user.id(), link.floorBps()));
    }
    return new Plan(scored, userRates);
  }

  /** A scored plan, with the shares that are best for an objective if anyone has a demand. */
  public Plan sharedByDemand(Plan plan, Objective objective) {
    if (everyone.stream().noneMatch(User::hasDemand)) {
      return plan;
    }
    List<BeamPlan> shared = new ArrayList<>();
    for (BeamPlan beam : plan.beams()) {
      shared.add(
          new BeamPlan(beam.id(), beam.setting(), bestShares(shared.size(), beam, objective)));
    }
    return score(shared);
  }

  private List<Slot> bestShares(int n, BeamPlan beam, Objective objective) {
    List<DoubleUnaryOperator> marginals = new ArrayList<>();
    for (Slot slot : beam.slots()) {
      List<RateChances> members =
          outcomes(n, beam.id(), slot).stream().map(Outcomes::rates).toList();
      marginals.add(
          share ->
              members.get(0).marginal(share, objective)
                  + (members.size() > 1 ? members.get(1).marginal(share, objective) : 0));
    }
    double[] shares = WaterFilling.shares(marginals);
    return IntStream.range(0, shares.length)
        .filter(s -> shares[s] > 0 || objective == Objective.SUM_RATE)
        .mapToObj(s -> new Slot(shares[s], beam.slots().get(s).users()))
        .toList();
  }

  private List<Outcomes> outcomes(int n, String beamId, Slot slot) {
    var first = new Outcomes(n, beamId, slot.users().get(0));
    if (slot.users().size() > 1) {
      return pair(first, new Outcomes(n, beamId, slot.users().get(1)));
    }
    for (int i = 0; i < first.sinr.length; i++) {
      first.add(first.sinr[i], first.rule.weight(i));
    }
    return List.of(first);
  }

  /**
   * The two errors are independent. Where the strong user cancels, both decode the weak user's
   * signal, so the worse of the two sets its rate.
   */
  private List<Outcomes> pair(Outcomes weak, Outcomes strong) {
    double fraction = strong.member.powerFraction();
    double[] atWeak = new double[weak.sinr.length];
    double[] weakDecides = new double[atWeak.length];
    Arrays.setAll(atWeak, i -> Modem.weakSignalSinr(weak.sinr[i], fraction));
    double failure = 0;
    for (int j = 0; j < strong.sinr.length; j++) {
      double chance = strong.rule.weight(j);
      double atStrong = Modem.weakSignalSinr(strong.sinr[j], fraction);
      boolean cancelled = atStrong >= minSinr;
      failure += cancelled ? 0 : chance;
      strong.add(link.modem().strongSignalSinr(strong.sinr[j], fraction, cancelled), chance);
      double strongDecides = 0;
      for (int i = 0; i < atWeak.length; i++) {
        if (cancelled && atStrong < atWeak[i]) {
          strongDecides += weak.rule.weight(i);
        } else {
          weakDecides[i] += chance;
        }
      }
      weak.add(atStrong, chance * strongDecides);
    }
    for (int i = 0; i < atWeak.length; i++) {
      weak.add(atWeak[i], weak.rule.weight(i) * weakDecides[i]);
    }
    weak.pairFailure = failure;
    strong.pairFailure = failure;
    return List.of(weak, strong);
  }

  /** Adds up what one member of a slot gets over the places where they may be. */
  private final class Outcomes {
    private final String beamId;

    private final Member member;
    private final Quadrature rule;
    private final double[] sinr;
    private final double[] rowChance = new double[link.modem().table().size()];
    private final RateChances rates;
    private double noLinkChance;
    private double pairFailure;

    Outcomes(int n, String beamId, Member member) {
      this.beamId = beamId;
      this.member = member;
      User user = users.get(member.id());
      Sampled at =
          user == null
              ? new Sampled(Quadrature.POINT, new double[1])
              : sampled.computeIfAbsent(new Place(n, user.id()), place -> sampler.sample(n, user));
      rule = at.rule();
      sinr = at.sinrs();
      rates =
          user == null
              ? new RateChances(link.floorBps(), User.UNLIMITED, 1)
              : new RateChances(link.floorBps(), link.wantedBps(user), user.links().keptOn(beamId));
    }

    /** A table has few rates, so those are counted first and valued once. */
    void add(double slotSinr, double chance) {
      if (chance == 0) {
        return;
      }
      int row = link.modem().row(slotSinr);
      if (!link.modem().hasTable()) {
        rates.add(link.rateBps(slotSinr), chance);
      } else if (row == Modem.NO_ROW) {
        noLinkChance += chance;
      } else {
        rowChance[row] += chance;
      }
    }

    /** Call it once, after the last {@link #add}. */
    RateChances rates() {
      rates.add(0, noLinkChance);
      for (int row = 0; row < rowChance.length; row++) {
        rates.add(link.modem().table().get(row).rateBps(), rowChance[row]);
      }
      return rates;
    }

    Member finish(double share) {
      RateChances all = rates();
      String id = member.id();
      scoredUsers.put(
          id,
          new UserRate(
              id,
              beamId,
              all.meanBps(share),
              sinr[0],
              all.usefulBps(share),
              all.fairBps(share),
              pairFailure));
      return new Member(id, member.powerFraction(), medianRow());
    }

    private int medianRow() {
      double linked = 0;
      for (double chance : rowChance) {
        linked += chance;
      }
      int row = Modem.NO_ROW;
      for (double below = 0; below < linked / 2; below += rowChance[row]) {
        row++;
      }
      return row;
    }
  }
}
