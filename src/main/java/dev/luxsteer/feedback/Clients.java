package dev.luxsteer.feedback;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Whom to plan for, once the reports have had their say. Plan for {@link #steered}, and pass the
 * result through {@link #withProbes}.
 *
 * @param steered those who pull the beams, with their corrections
 * @param everyone all users in their order, with a gain factor of 0 from each head if blocked
 * @param blocked those who get only a probing share, whether or not they are steered for: by id,
 *     the chance that their path is open after all
 */
public record Clients(List<User> steered, List<User> everyone, Map<String, Double> blocked) {
  /** From enough of the frame to measure a signal in, to the most that a blocked user gets. */
  private static final Interval PROBE_SHARE = new Interval(0.01, 0.15);

  /** A fair share goes with the chance of using it. This is about what a user in the light has. */
  private static final double SHARE_IF_OPEN = 0.5;

  /** The most that all the probes on one beam take together. */
  private static final double MOST_PROBING = 0.3;

  /** With no reports. */
  public static Clients of(List<User> users) {
    return new Clients(users, users, Map.of());
  }

  public List<String> ids() {
    return everyone.stream().map(User::id).toList();
  }

  public List<String> steeredIds() {
    return steered.stream().map(User::id).toList();
  }

  /**
   * The plan with the same optics, in which each blocked user has only a probing slot, on a beam
   * that would light them. Their rate is 0, and their SINR is what the plain model expects of an
   * open path. The frame of a beam that serves nobody else is left mostly empty.
   *
   * @param serving the ids of the beams that may have slots
   * @param schedule shares out the frames of those optics among some users
   * @param score works out what a plan gives to some users
   */
  public Plan withProbes(
      Plan steeredPlan,
      LinkBudget link,
      List<Beam> beams,
      Set<String> serving,
      Function<List<User>, Plan> schedule,
      BiFunction<Plan, List<User>, Plan> score) {
    if (blocked.isEmpty()) {
      return steeredPlan;
    }
    List<User> open = steered.stream().filter(user -> !isBlocked(user.id())).toList();
    Plan plan = open.size() == steered.size() ? steeredPlan : schedule.apply(open);
    List<User> asIfOpen =
        everyone.stream().map(u -> isBlocked(u.id()) ? u.withGainFactors(Map.of()) : u).toList();
    Map<Integer, List<String>> probesByBeam =
        asIfOpen.stream()
            .filter(user -> isBlocked(user.id()))
            .collect(
                Collectors.groupingBy(
                    user ->
                        probing(
                            asSteered(user).tiedAmong(beams).servedOnlyBy(serving),
                            link,
                            beams,
                            plan.settings()),
                    Collectors.mapping(User::id, Collectors.toList())));
    List<Plan.BeamPlan> frames =
        IntStream.range(0, beams.size())
            .mapToObj(n -> frame(plan.beams().get(n), probesByBeam.getOrDefault(n, List.of())))
            .toList();
    Plan scored = score.apply(new Plan(frames, List.of()), asIfOpen);
    return new Plan(
        scored.beams(), scored.users().stream().map(rate -> delivered(rate, link)).toList());
  }

  private boolean isBlocked(String id) {
    return blocked.containsKey(id);
  }

  /** A retry must be probed from a head that it is for, though another may be brighter. */
  private User asSteered(User user) {
    return steered.stream()
        .filter(other -> other.id().equals(user.id()))
        .findAny()
        .map(other -> user.withGainFactors(other.links().gainFactors()))
        .orElse(user);
  }

  private Plan.UserRate delivered(Plan.UserRate rate, LinkBudget link) {
    return isBlocked(rate.id())
        ? new Plan.UserRate(rate.id(), rate.beam(), 0, rate.sinr(), 0, link.floorBps(), 0)
        : rate;
  }

  /**
   * The index of the lit beam that gives a user the most light, or −1 if none may serve them. A
   * modem that must first join a beam could not answer in time, so its own beam wins while that is
   * enough for a link.
   */
  private static int probing(
      User user, LinkBudget link, List<Beam> beams, List<BeamSetting> settings) {
    IntToDoubleFunction snr = n -> link.snr(beams.get(n), settings.get(n), user);
    Comparator<Integer> byPrice =
        Comparator.comparingDouble(
            n -> isLink(snr.applyAsDouble(n), link) ? user.links().keptOn(beams.get(n).id()) : 0);
    return IntStream.range(0, beams.size())
        .filter(n -> settings.get(n).powerW() > 0 && user.links().mayServe(beams.get(n).id()))
        .boxed()
        .max(byPrice.thenComparingDouble(snr::applyAsDouble))
        .orElse(-1);
  }

  private static boolean isLink(double snr, LinkBudget link) {
    return snr >= 1 && link.rateBps(snr) > 0;
  }

  private Plan.BeamPlan frame(Plan.BeamPlan beam, List<String> probed) {
    double wanted = probed.stream().mapToDouble(this::wantedShare).sum();
    double probing = Math.min(MOST_PROBING, wanted);
    List<Plan.Slot> slots = new ArrayList<>();
    for (Plan.Slot slot : beam.slots()) {
      slots.add(new Plan.Slot(slot.share() * (1 - probing), slot.users()));
    }
    for (String id : probed) {
      double share = wantedShare(id) * Math.min(1, MOST_PROBING / wanted);
      slots.add(new Plan.Slot(share, List.of(new Plan.Member(id, 1))));
    }
    return new Plan.BeamPlan(beam.id(), beam.setting(), slots);
  }

  private double wantedShare(String id) {
    return PROBE_SHARE.clamp(SHARE_IF_OPEN * blocked.getOrDefault(id, 0.0));
  }
}
