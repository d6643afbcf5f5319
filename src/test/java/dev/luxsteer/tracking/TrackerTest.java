package dev.luxsteer.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.input.Section;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.tracking.Tracker.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackerTest {
  private static final Vec3 DESK = new Vec3(2, 3, 0.85);
  private static final Vec3 DOOR = new Vec3(6, 1, 1.1);
  private static final Vec3 MIRRORED_DESK = new Vec3(2, 3, 5.85);

  private Tracker tracker = tracker("");
  private long nowNanos = Long.MAX_VALUE - 2_000_000_000L;
  private boolean smoothing = true;
  private long timeoutNanos = 10_000_000_000L;

  private static Tracker tracker(String keys) {
    return new Tracker(
        Section.parse(
            Path.of("ap.yaml"),
            "tracking: {" + keys + "}",
            root -> TrackingSettings.read(root, new Vec3(4, 4, 4))));
  }

  private void pass(double seconds) {
    nowNanos += Math.round(seconds * 1e9);
  }

  private Outcome fix(String id, Vec3 position) {
    var user = new User(id, position, Vec3.UP);
    return tracker.update(new Fix(user, nowNanos, smoothing, timeoutNanos), nowNanos);
  }

  private void stay(Vec3 position, int fixes, double periodS) {
    for (int i = 0; i < fixes; i++) {
      pass(periodS);
      fix("a", position);
    }
  }

  private Vec3 position() {
    return tracker.snapshot(nowNanos).users().get(0).position();
  }

  private List<String> served() {
    return tracker.snapshot(nowNanos).users().stream().map(User::id).toList();
  }

  @Test
  void theFirstFixIsServedAtOnceAndUntilItsTimeOut() {
    assertThat(fix("a", DESK)).isEqualTo(Outcome.SERVED);
    assertThat(position()).isEqualTo(DESK);
    pass(9.999);
    assertThat(served()).containsExactly("a");
    pass(0.001);
    assertThat(served()).isEmpty();
  }

  @Test
  void withoutSmoothingEveryFixIsExact() {
    smoothing = false;
    for (Vec3 place : List.of(DESK, DOOR, MIRRORED_DESK, DESK.plus(new Vec3(0.01, 0, 0)))) {
      stay(place, 1, 0.001);
      assertThat(position()).isEqualTo(place);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0.4", "0.1, 0.4", "0.25, 0.8", "1, 4"})
  void aLoneFixBeyondWalkingReachIsIgnored(double periodS, double offM) {
    stay(DESK, 30, periodS);
    pass(periodS);
    assertThat(fix("a", DESK.plus(new Vec3(offM, 0, 0)))).isEqualTo(Outcome.OUTLIER);
    pass(periodS);
    assertThat(position()).isEqualTo(DESK);
    fix("a", DESK);
    assertThat(position()).isEqualTo(DESK);
  }

  @Test
  void aJumpIsAcceptedWhenThreeFixesAgree() {
    stay(DESK, 30, 0.1);
    stay(DOOR, 2, 0.1);
    assertThat(position().x()).isEqualTo(DESK.x());
    stay(DOOR, 1, 0.1);
    assertThat(position().distanceTo(DOOR)).isLessThan(0.01);
  }

  @Test
  void outliersThatDisagreeAreNoJump() {
    stay(DESK, 30, 0.1);
    for (int i = 0; i < 10; i++) {
      stay(new Vec3(i % 2 == 0 ? 5 : 8, i, 0.85), 1, 0.1);
      assertThat(position()).isEqualTo(DESK);
    }
  }

  @Test
  void itRecoversWhenTheFirstFixWasTheOutlier() {
    fix("a", new Vec3(7, 7, 5.85));
    stay(DESK, 2, 0.1);
    assertThat(position()).isEqualTo(DESK);
  }

  @Test
  void aBurstOfFlippedHeightsIsIgnoredWhileXAndYAreFollowed() {
    stay(DESK, 30, 0.1);
    stay(MIRRORED_DESK.plus(new Vec3(1, 0, 0)), 15, 0.1);
    assertThat(position().distanceTo(DESK.plus(new Vec3(1, 0, 0)))).isLessThan(0.01);
  }

  @Test
  void aSlowSendersFlippedHeightIsIgnoredToo() {
    stay(DESK, 5, 3);
    stay(MIRRORED_DESK, 1, 3);
    pass(3);
    assertThat(position()).isEqualTo(DESK);
  }

  @Test
  void aSlowSenderIsFollowedAtOnce() {
    stay(DESK, 5, 3);
    stay(DOOR, 1, 3);
    assertThat(position()).isEqualTo(DOOR);
  }

  @Test
  void oneFixAfterAMoveAndThenSilenceIsFollowed() {
    stay(DESK, 30, 0.1);
    stay(DOOR, 1, 0.1);
    pass(0.7);
    assertThat(position()).isEqualTo(DOOR);
  }

  @Test
  void aWalkerIsLedUntilTheFixesStop() {
    for (int i = 0; i <= 30; i++) {
      stay(new Vec3(0.1 * i, 3, 0.85), 1, 0.1);
    }
    assertThat(position().x()).isCloseTo(3 + tracker.settings().leadS(), within(0.02));
    Vec3 led = position();
    pass(1.4);
    assertThat(position()).as("nothing moves between fixes").isEqualTo(led);
    pass(0.2);
    assertThat(position().x()).isEqualTo(3);
  }

  @Property(seed = "1", tries = 200)
  void whateverCameBeforeExactFixesEndAtExactlyThatPlace(@ForAll long seed) {
    // An access point below the receivers tells nothing of the floor, so any height is possible.
    tracker =
        new Tracker(
            Section.parse(Path.of("ap.yaml"), "", root -> TrackingSettings.read(root, Vec3.ZERO)));
    timeoutNanos = 60_000_000_000L;
    var random = new Random(seed);
    Vec3 place = DESK;
    for (int i = 0; i < 40; i++) {
      double reachM = Math.pow(10, 3 * random.nextDouble() - 2);
      place = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      place = DESK.plus(place.times(reachM));
      stay(place, 1, random.nextInt(4) * Math.pow(random.nextDouble(), 3));
      assertThat(position().isFinite()).isTrue();
    }
    if (random.nextBoolean()) {
      stay(place, 55, 0.1);
    } else {
      pass(12.1); // Four of the longest gaps.
    }
    assertThat(position().distanceTo(place)).isLessThan(0.01);
  }

  @Test
  void theEdgeOfTheAreaHasHysteresis() {
    smoothing = false;
    tracker = tracker("area: {x_m: [0, 8], radius_m: 5}");
    assertThat(fix("a", new Vec3(8.1, 4, 1))).isEqualTo(Outcome.OUTSIDE_AREA);
    assertThat(fix("a", new Vec3(7.9, 4, 1))).isEqualTo(Outcome.SERVED);
    assertThat(fix("a", new Vec3(8.4, 4, 1))).isEqualTo(Outcome.SERVED);
    assertThat(fix("a", new Vec3(4, 9.4, 1))).isEqualTo(Outcome.SERVED);
    assertThat(fix("a", new Vec3(4, 9.6, 1))).isEqualTo(Outcome.LEFT_AREA);
    assertThat(fix("a", new Vec3(4, 9.4, 1))).isEqualTo(Outcome.OUTSIDE_AREA);
    assertThat(served()).isEmpty();
  }

  @Test
  void anOutlierCrossesTheEdgeOfTheAreaOnlyIfNothingContradictsIt() {
    tracker = tracker("area: {x_m: [4, 8]}");
    stay(DESK, 30, 0.1);
    stay(DOOR, 1, 0.1);
    assertThat(served()).isEmpty();
    pass(0.7);
    assertThat(served()).containsExactly("a");
  }

  @Test
  void thoseOverTheLimitWaitInOrderOfArrival() {
    tracker = tracker("max_users: 2");
    List.of("d", "c", "b").forEach(id -> fix(id, DESK));
    assertThat(fix("a", DESK)).isEqualTo(Outcome.OVER_LIMIT);
    assertThat(tracker.snapshot(nowNanos).leftOut()).containsExactly("b", "a");
    tracker.remove("d");
    assertThat(served()).containsExactly("b", "c");
  }

  @Test
  void aFloodOfIdsPushesNobodyOutAndLeavesNothingBehind() {
    fix("zoe", DESK);
    for (int i = 0; i < 20_000; i++) {
      fix("flood-" + i, DOOR);
    }
    Presence flooded = tracker.snapshot(nowNanos);
    assertThat(served()).hasSize(100).contains("zoe");
    assertThat(flooded.leftOut()).hasSize(20);
    assertThat(flooded.leftOutCount()).isEqualTo(Tracker.MAX_BYSTANDERS);
    pass(10);
    assertThat(tracker.snapshot(nowNanos)).isEqualTo(new Presence(List.of(), List.of(), 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 9})
  void onASlowFeedEveryStepOfAWalkIsBelieved(double periodS) {
    stay(DESK, 10, periodS);
    for (int step = 1; step <= 3; step++) {
      Vec3 place = DESK.plus(new Vec3(1.2 * periodS * step, 0, 0));
      stay(place, 1, periodS);
      assertThat(position().distanceTo(place)).isLessThan(0.01);
    }
  }

  @Test
  void aRunOfFarFixesIsIgnoredUnlessItLasts() {
    Vec3 far = DESK.plus(new Vec3(25, 0, 0));
    stay(DESK, 100, 0.1);
    stay(far, 45, 0.1);
    assertThat(position()).isEqualTo(DESK);
    stay(far, 10, 0.1);
    assertThat(position()).isEqualTo(far);
    stay(DESK, 3, 0.1);
    assertThat(position()).isEqualTo(DESK);
  }

  @Test
  void aVehicleIsFollowedAtSpeed() {
    for (int i = 0; i <= 30; i++) {
      stay(new Vec3(0.6 * i, 3, 0.85), 1, 0.1);
    }
    assertThat(position().x()).isCloseTo(18.5, within(0.02));
  }

  @Test
  void aSmallMoveAtANoisyDeskIsFollowedWithinSeconds() {
    var random = new Random(1);
    Vec3 moved = DESK.plus(new Vec3(0.3, 0, 0));
    for (int i = 0; i < 650; i++) {
      Vec3 noise = new Vec3(random.nextGaussian(), random.nextGaussian(), 0).times(0.05);
      stay((i < 600 ? DESK : moved).plus(noise), 1, 0.1);
    }
    assertThat(position().distanceTo(moved)).isLessThan(0.04);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyAWalkersErrorGrowsWithTheHorizon(boolean smooth) {
    for (int i = 0; i <= 40; i++) {
      pass(0.1);
      for (User user :
          List.of(User.facingUp("a", 0.1 * i, 3, 1), User.facingUp("b", 2, 2 + i % 2 * 0.2, 1))) {
        tracker.update(new Fix(user.withErrorM(0.1), nowNanos, smooth, timeoutNanos), nowNanos);
      }
    }
    List<User> users = tracker.snapshot(nowNanos, 0.6).users();
    assertThat(users.get(0).errorM()).isCloseTo(Math.sqrt(0.01 + 0.36 / 6), within(0.005));
    assertThat(users.get(1).errorM()).isEqualTo(0.1);
  }

  @Test
  void aSlowWalkerIsNotCarriedPastATurn() {
    for (int step = 0; step <= 20; step++) {
      pass(0.4);
      var place = new Vec3(0.5 * Math.min(step, 20 - step), 3, 0.85);
      tracker.update(
          new Fix(new User("a", place, Vec3.UP).withErrorM(0.1), nowNanos, true, timeoutNanos),
          nowNanos);
      if (step > 2) {
        assertThat(position()).isEqualTo(place);
      }
    }
  }

  @Test
  void aSlowAndNoisyTagComesToRestAfterAWalk() {
    var random = new Random(1);
    for (int walk = 1; walk <= 8; walk++) {
      int moves = 0;
      for (int second = 1; second <= 120; second++) {
        pass(1);
        double wayM = Math.min(second, 8);
        Vec3 place = DESK.plus(new Vec3(walk % 2 == 0 ? wayM : 8 - wayM, 0, 0));
        Vec3 fix = place.plus(new Vec3(random.nextGaussian(), random.nextGaussian(), 0));
        Vec3 before = second > 60 ? position() : null;
        tracker.update(
            new Fix(new User("a", fix, Vec3.UP).withErrorM(1), nowNanos, true, timeoutNanos),
            nowNanos);
        moves += before != null && position().distanceTo(before) > 0.25 ? 1 : 0;
      }
      assertThat(moves).as("in the second minute after walk %d", walk).isLessThanOrEqualTo(3);
    }
  }

  @Test
  void aFeedThatIsFarQuieterThanItStatesIsFollowedClosely() {
    var random = new Random(1);
    for (int step = -150; step <= 20; step++) {
      pass(0.2);
      Vec3 place = DESK.plus(new Vec3(0.2 * Math.max(0, step), 0, 0));
      Vec3 fix = place.plus(new Vec3(random.nextGaussian(), random.nextGaussian(), 0).times(0.05));
      tracker.update(
          new Fix(new User("a", fix, Vec3.UP).withErrorM(1), nowNanos, true, timeoutNanos),
          nowNanos);
      assertThat(position().distanceTo(place)).isLessThan(1);
    }
  }
}
