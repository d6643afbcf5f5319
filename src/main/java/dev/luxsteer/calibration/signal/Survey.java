package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.signal.ScanException.Remedy;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** An installer's walk with one receiver, at each stop of which every head finds it in turn. */
public final class Survey {
  /** A tag's error differs from place to place, and it takes about this many to average it out. */
  private static final int ENOUGH_POINTS = 12;

  private static final int MOST_PLACES = 20;
  private static final int TRIES_AT_A_PLACE = 3;
  private static final int MOST_VAIN_PLACES = 4;
  private static final int MOST_RESTLESS_SCANS = 8;
  private static final double PAUSE_BEFORE_RETRY_S = 3;
  private static final double MENDING_S = 10;
  private static final double POOR_TAG_M = 0.2;
  private static final double NEW_PLACE_M = 0.4;
  private static final double PATIENCE_S = 300;

  /** An installer who has enough points, and does not go on for this long, is done. */
  private static final double DONE_S = 60;

  private final Site site;
  private final ReceiverLog log;
  private final Reporter reporter;
  private final List<SurveyedHead> all;

  /** Those to calibrate that have not been given up. */
  private final List<SurveyedHead> heads;

  private final ToDoubleFunction<SurveyedHead> maxMissM;
  private final Consumer<String> say;
  private final List<Vec3> tried = new ArrayList<>();

  /** How many places in a row were chosen for a head, and did not find it. */
  private final Map<SurveyedHead, Integer> failures = new HashMap<>();

  private int kept;

  /**
   * @param all in the order of the site's beams
   * @param heads those of them to calibrate; the others only keep out of the way
   * @param say gets the lines for the installer
   */
  public Survey(
      Site site,
      ReceiverLog log,
      List<SurveyedHead> all,
      List<SurveyedHead> heads,
      ToDoubleFunction<SurveyedHead> maxMissM,
      Consumer<String> say) {
    this.site = site;
    this.log = log;
    reporter = new Reporter(site, log);
    this.all = all;
    this.heads = new ArrayList<>(heads);
    this.maxMissM = maxMissM;
    this.say = say;
  }

  /**
   * Walks until every head has a sure pose, or there is no hope of more.
   *
   * @return why it ended early, if it did
   */
  public Optional<String> run(double receiverHeightM) {
    say.accept(
        "unless its tag measures height, keep the receiver at a height of "
            + Text.number(receiverHeightM)
            + " m throughout");
    say.accept(
        "put the receiver down, facing up, at "
            + describe(NextPlace.first(heads.get(0).beam(), receiverHeightM))
            + ", and stand clear");
    try {
      for (int restless = 0; ; ) {
        Optional<Resting> receiver = awaitPlace();
        if (receiver.isEmpty()) {
          return haveAll(SurveyedHead.LEAST_POINTS)
              ? Optional.empty()
              : whyNot("the receiver was not put down at a new place");
        }
        if (tried.isEmpty()) {
          prepare(receiver.get());
        }
        int keptBefore = kept;
        if (!visit(receiver.get())) {
          if (++restless > MOST_RESTLESS_SCANS) {
            return Optional.of("the receiver does not lie still, or its tag is too noisy");
          }
          continue;
        }
        restless = 0;
        tried.add(receiver.get().user().position());
        String result =
            kept > keptBefore
                ? "kept as point " + kept + describeMiss()
                : "nothing here can be kept as point " + (kept + 1);
        if (heads.isEmpty()) {
          return whyNot("the receiver was not found at " + MOST_VAIN_PLACES + " places in a row");
        } else if (haveAll(ENOUGH_POINTS) || tried.size() == MOST_PLACES) {
          say.accept(result + "; that is the last place");
          return Optional.empty();
        }
        say.accept(result + "; carry the receiver on to " + describe(next()));
      }
    } catch (ScanException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private Optional<String> whyNot(String otherwise) {
    return tried.isEmpty()
        ? Optional.of(otherwise)
        : log.describeNoReports().or(() -> Optional.of(otherwise));
  }

  private Optional<Resting> awaitPlace() throws ScanException {
    Predicate<Vec3> isNew =
        place ->
            tried.isEmpty()
                || place.horizontalDistanceTo(tried.get(tried.size() - 1)) >= NEW_PLACE_M;
    boolean isUnheard = !tried.isEmpty() && log.describeNoReports().isPresent();
    boolean mayEnd = isUnheard || haveAll(SurveyedHead.LEAST_POINTS);
    return Resting.await(site, log, isNew, mayEnd ? DONE_S : PATIENCE_S, say);
  }

  /** Returns false if the receiver did not stay, and nothing was kept. */
  private boolean visit(Resting receiver) throws ScanException {
    SurveyedHead leader = leader();
    Map<SurveyedHead, SurveyedHead.Found> found = new LinkedHashMap<>();
    try {
      for (SurveyedHead head : heads) {
        if (!isSure(head, ENOUGH_POINTS)) {
          find(head, receiver).ifPresent(scan -> found.put(head, scan));
        }
      }
    } catch (ScanException e) {
      if (e.remedy() != Remedy.AWAIT_REST) {
        throw e;
      }
      say.accept(String.valueOf(e.getMessage()));
      return false;
    } finally {
      // Someone is about to bend over the receiver, in light that they cannot see.
      darken(receiver.user().position());
    }
    kept += found.isEmpty() ? 0 : 1;
    failures.merge(leader, 1, Integer::sum);
    failures.keySet().removeAll(found.keySet());
    // A dead head would have every place chosen for it, and be searched for at each.
    if (failures.getOrDefault(leader, 0) == MOST_VAIN_PLACES) {
      heads.remove(leader);
      tell(leader, "given up, after " + MOST_VAIN_PLACES + " places in a row without a point");
    }
    found.forEach(
        (head, scan) ->
            head.keep(scan)
                .ifPresent(
                    place ->
                        tell(
                            head,
                            "point "
                                + place
                                + " does not fit the others, and is dropped; the tag may be off there")));
    return true;
  }

  private void prepare(Resting receiver) {
    if (receiver.errorM() > POOR_TAG_M) {
      say.accept(
          "  the tag's stated error is "
              + Text.number(receiver.errorM())
              + " m, which may be too much for a sure pose; see the feed's error_m");
    }
    if (reporter.isTalking()) {
      listenInTheDark(receiver.user().position());
    }
  }

  private void listenInTheDark(Vec3 place) {
    darken(place);
    reporter
        .learnDark()
        .ifPresent(
            levelDb ->
                say.accept(
                    String.format(
                        Locale.ROOT,
                        "  the receiver reports %.0f dB without our light, from its noise or another lamp, so only more than that counts",
                        levelDb)));
  }

  private void darken(Vec3 place) {
    try {
      site.shine(all.stream().map(head -> head.averted(place)).toList());
    } catch (DeviceException e) {
      // The next scan names the fault, and closing the rig names any light that it left on.
    }
  }

  private Optional<SurveyedHead.Found> find(SurveyedHead head, Resting receiver)
      throws ScanException {
    Vec3 place = receiver.user().position();
    List<BeamSetting> others =
        all.stream().map(it -> it == head ? it.beam().parked() : it.averted(place)).toList();
    Function<BeamSetting, List<BeamSetting>> withOthers =
        lit ->
            IntStream.range(0, all.size())
                .mapToObj(i -> all.get(i) == head ? lit : others.get(i))
                .toList();
    for (int tries = 1; ; tries++) {
      var light = new Pointing(site, log, reporter, receiver, head, withOthers);
      try {
        tell(head, "looking for the receiver at " + describe(place));
        SpotSearch.run(light, head, place, log, text -> tell(head, text));
        tell(head, "found its signal; scanning");
        SpotScan.Peak peak = SpotScan.run(light, head, text -> tell(head, text));
        return Optional.of(
            new SurveyedHead.Found(
                kept + 1,
                receiver.point(),
                receiver.errorM(),
                light.scan(),
                peak.fit(),
                peak.axes()));
      } catch (ScanException e) {
        if (e.remedy() == Remedy.NONE
            || e.remedy() == Remedy.AWAIT_REST
            || (e.remedy() == Remedy.MEND_DEVICE && tries == TRIES_AT_A_PLACE)) {
          throw e;
        }
        tell(head, String.valueOf(e.getMessage()));
        if (e.remedy() == Remedy.OTHER_PLACE || tries == TRIES_AT_A_PLACE) {
          return Optional.empty();
        }
        site.pause(e.remedy() == Remedy.MEND_DEVICE ? MENDING_S : PAUSE_BEFORE_RETRY_S);
      }
    }
  }

  /** The head that has the furthest to go, for which the places are chosen. */
  private SurveyedHead leader() {
    return heads.stream()
        .filter(it -> !isSure(it, ENOUGH_POINTS))
        .min(Comparator.comparingInt(it -> it.points().size()))
        .orElseThrow();
  }

  /** After a failure it is half way back to the middle. */
  private Vec3 next() {
    SurveyedHead head = leader();
    boolean found = !failures.containsKey(head);
    Vec3 present = tried.get(tried.size() - 1);
    Vec3 far = NextPlace.after(head, tried, present, log::covers);
    Vec3 nearer = far.plus(NextPlace.first(head.beam(), present.z())).times(0.5);
    return found || nearer.horizontalDistanceTo(present) < NextPlace.LEAST_STEP_M ? far : nearer;
  }

  private boolean haveAll(int points) {
    return heads.stream().allMatch(head -> isSure(head, points));
  }

  private boolean isSure(SurveyedHead head, int points) {
    return head.points().size() >= points
        && head.poseSoFar()
            .filter(fit -> fit.expectedMissM() <= maxMissM.applyAsDouble(head))
            .isPresent();
  }

  private String describeMiss() {
    return heads.stream().allMatch(head -> head.poseSoFar().isPresent())
        ? String.format(
            Locale.ROOT,
            ", with a miss of up to %.0f cm so far",
            100
                * heads.stream()
                    .mapToDouble(head -> head.poseSoFar().orElseThrow().expectedMissM())
                    .max()
                    .orElseThrow())
        : "";
  }

  private void tell(SurveyedHead head, String text) {
    say.accept("  " + head.beam().id() + ": " + text);
  }

  private static String describe(Vec3 place) {
    return String.format(Locale.ROOT, "about (%.1f, %.1f)", place.x(), place.y());
  }
}
