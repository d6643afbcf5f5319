package dev.luxsteer.feedback;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares link reports with the plans that they were taken under, and says whom to plan for. It
 * knows only the plans in force and the users present, and keeps nothing of anyone who has left the
 * floor or fallen silent. It serves one thread at a time.
 */
public final class Feedback {
  /** After this long without a usable report, the model is all that is known of a user. */
  static final long SILENCE_NANOS = 10_000_000_000L;

  /** A blocked user who is given this much more light is being tried again. */
  private static final double RETRY_BRIGHTENS_DB = 3;

  private final LinkBudget link;
  private final List<Beam> heads;
  private final GainPrior prior;
  private final PlanHistory plans;
  private final HeadCheck headCheck = new HeadCheck();
  private final Map<String, UserEstimate> estimates = new TreeMap<>();
  private final Map<ReportOutcome, Long> counts = new EnumMap<>(ReportOutcome.class);

  /** Of those who were blocked when a neighbour took them, until what was learnt has faded. */
  private final Map<String, UserEstimate> handedOn = new TreeMap<>();

  private Set<String> blocked = Set.of();
  private List<String> problems = List.of();

  /** For one access point's own heads, in the order that its plans list them. */
  public Feedback(LinkBudget link, List<Beam> heads) {
    this.link = link;
    this.heads = List.copyOf(heads);
    prior = new GainPrior(this.heads);
    plans = new PlanHistory(link.modem().switchS());
  }

  /**
   * Notes a plan as it is announced.
   *
   * @param users {@link Clients#everyone} of those whom it was made for
   */
  public void planInForce(long sequence, Plan plan, List<User> users, long nowNanos) {
    plans.add(new PlanHistory.Entry(sequence, plan, users, nowNanos));
  }

  /** Notes whether the optics are on their way to another setting. */
  public void setMoving(boolean moving, long nowNanos) {
    plans.setMoving(moving, nowNanos);
  }

  /**
   * Takes in the reports since the last step. Call it every cycle, since time counts too.
   *
   * @param users whom we serve
   * @param serving the ids of the heads that work and may shine
   * @param tracked by id, everyone in reach on a floor, whoever serves them
   * @param blockedElsewhere those whom a neighbour's light has failed to reach
   */
  public Clients step(
      List<User> users,
      Set<String> serving,
      Map<String, User> tracked,
      Set<String> blockedElsewhere,
      List<LinkReport> reports,
      long nowNanos) {
    if (estimates.isEmpty()
        && handedOn.isEmpty()
        && blockedElsewhere.isEmpty()
        && reports.isEmpty()) {
      return Clients.of(users);
    }
    Map<String, User> present = new HashMap<>();
    users.forEach(user -> present.put(user.id(), user));
    handedOn.putAll(estimates);
    handedOn.keySet().removeAll(present.keySet());
    handedOn
        .entrySet()
        .removeIf(it -> !isStillBlocked(it.getValue(), tracked.get(it.getKey()), nowNanos));
    estimates.keySet().retainAll(present.keySet());
    for (User user : users) {
      if (blockedElsewhere.contains(user.id()) && isOutOfView(user)) {
        estimates.computeIfAbsent(
            user.id(), id -> UserEstimate.perhapsTilted(link, prior, user, nowNanos));
      }
    }
    for (LinkReport report : reports) {
      boolean foreign = !present.containsKey(report.id()) && tracked.containsKey(report.id());
      counts.merge(
          foreign
              ? ReportOutcome.OTHER_ACCESS_POINT
              : hear(report, present.get(report.id()), nowNanos),
          1L,
          Long::sum);
    }
    for (User user : users) {
      advance(user, nowNanos);
    }
    estimates.values().forEach(estimate -> estimate.keepTo(serving));
    problems = headCheck.problems(estimates.keySet(), nowNanos);
    Clients clients = clients(users.stream().map(this::asHeld).toList());
    blocked = clients.blocked().keySet();
    return clients;
  }

  /**
   * By id, those whom no head reaches, whoever serves them now; true if it is worth another try.
   */
  public Map<String, Boolean> outOfLight() {
    Map<String, Boolean> worthATry = new TreeMap<>();
    Stream.concat(estimates.entrySet().stream(), handedOn.entrySet().stream())
        .filter(it -> it.getValue().state() != LinkState.OPEN)
        .forEach(it -> worthATry.put(it.getKey(), it.getValue().state() == LinkState.RETRYING));
    return worthATry;
  }

  public FeedbackState state() {
    return new FeedbackState(
        estimates.values().stream().map(UserEstimate::measurement).toList(),
        Map.copyOf(counts),
        problems);
  }

  private ReportOutcome hear(LinkReport report, @Nullable User user, long nowNanos) {
    if (user == null) {
      return ReportOutcome.UNKNOWN_USER;
    } else if (report.signal().isEmpty()) {
      return ReportOutcome.USED;
    }
    SinrRange signal = report.signal().get();
    List<PlanHistory.Entry> candidates = plans.candidates(report);
    if (candidates.isEmpty() && report.sequence().isPresent()) {
      return ReportOutcome.OLD_SEQUENCE;
    }
    if (plans.mayBeOfMove(report) || (!signal.hasSignal() && plans.mayBeOfChange(report))) {
      return ReportOutcome.MOVING;
    }
    List<Prediction> predictions =
        candidates.stream().flatMap(entry -> predict(entry, user.id()).stream()).toList();
    if (predictions.isEmpty()) {
      return ReportOutcome.UNSERVED;
    }
    Prediction prediction = predictions.get(0);
    DoubleSummaryStatistics spanDb =
        predictions.stream().mapToDouble(Prediction::modelDb).summaryStatistics();
    boolean mayPredateRetry =
        blocked.contains(user.id()) && prediction.modelDb() > spanDb.getMin() + RETRY_BRIGHTENS_DB;
    boolean mayBeOfOtherHead = predictions.stream().anyMatch(it -> it.head() != prediction.head());
    if (!signal.hasSignal() && (mayPredateRetry || mayBeOfOtherHead)) {
      return ReportOutcome.MOVING;
    }
    double doubtDb = spanDb.getMax() - spanDb.getMin();
    UserEstimate estimate =
        estimates.computeIfAbsent(user.id(), id -> new UserEstimate(link, prior, user, nowNanos));
    estimate.hear(signal, prediction, doubtDb * doubtDb, report.atNanos());
    double modelDb = prediction.modelDb();
    if (signal.hasSignal() && !blocked.contains(user.id())) {
      String head = heads.get(prediction.head()).id();
      headCheck.add(head, user.id(), signal.likelyDb(modelDb) - modelDb, nowNanos);
    }
    return ReportOutcome.USED;
  }

  private Optional<Prediction> predict(PlanHistory.Entry entry, String id) {
    return entry.user(id).flatMap(user -> Prediction.of(link, heads, entry.plan(), user));
  }

  private void advance(User user, long nowNanos) {
    UserEstimate estimate = estimates.get(user.id());
    if (estimate != null && nowNanos - estimate.heardAtNanos() > SILENCE_NANOS) {
      estimates.remove(user.id());
    } else if (estimate != null) {
      estimate.seeDemand(user);
      estimate.advance(user, nowNanos);
    }
  }

  private static boolean isStillBlocked(UserEstimate estimate, @Nullable User user, long nowNanos) {
    if (user != null) {
      estimate.advance(user, nowNanos);
    }
    return user != null && estimate.state() != LinkState.OPEN && !estimate.hasFaded();
  }

  private boolean isOutOfView(User user) {
    return heads.stream().allMatch(head -> link.pathGain(head.position(), user) == 0);
  }

  private User asHeld(User user) {
    UserEstimate estimate = estimates.get(user.id());
    return estimate == null ? user : estimate.asHeld(user);
  }

  private Clients clients(List<User> users) {
    List<User> steered = new ArrayList<>();
    List<User> allLit = new ArrayList<>();
    List<User> everyone = new ArrayList<>();
    Map<String, Double> nowBlocked = new TreeMap<>();
    for (User user : users) {
      UserEstimate estimate = estimates.get(user.id());
      LinkState state = estimate == null ? LinkState.OPEN : estimate.state();
      User corrected = estimate == null ? user : estimate.corrected(user);
      if (state != LinkState.BLOCKED) {
        steered.add(corrected);
      }
      allLit.add(state == LinkState.RETRYING ? corrected : user);
      if (estimate != null && state != LinkState.OPEN) {
        nowBlocked.put(user.id(), estimate.chanceOpen());
      }
      everyone.add(state == LinkState.OPEN ? corrected : inShadow(user));
    }
    // With nobody else to serve, the light costs nothing, and without it nobody could come back.
    boolean nobodyElse =
        !nowBlocked.isEmpty()
            && users.stream()
                .allMatch(u -> nowBlocked.containsKey(u.id()) || plans.leavesOut(u.id()));
    return new Clients(
        nobodyElse ? allLit : steered, everyone, Collections.unmodifiableMap(nowBlocked));
  }

  private User inShadow(User user) {
    Map<String, Double> factors = new HashMap<>(user.links().gainFactors());
    heads.forEach(head -> factors.put(head.id(), 0.0));
    return user.withGainFactors(factors);
  }
}
