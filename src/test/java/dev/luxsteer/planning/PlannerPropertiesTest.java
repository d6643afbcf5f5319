package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.model.Samples;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** What must hold on every {@link HostileScene}. A failure names the scene's seed. */
@PropertyDefaults(tries = 300, shrinking = ShrinkingMode.OFF)
class PlannerPropertiesTest {
  @Property(seed = "1")
  void everyPlanObeysTheLimitsAndThePhysics(@ForAll long seed, @ForAll PlannerKind method) {
    var scene = HostileScene.small(seed);
    checkWarmPlans(scene, method, coldPlan(scene, method));
  }

  @Property(seed = "6", tries = 2)
  void soDoesAColdPlanOfManyBeams(@ForAll long seed) {
    coldPlan(HostileScene.large(seed), PlannerKind.JOINT);
  }

  @Property(seed = "7", tries = 20)
  void soDoWarmPlansOfManyBeams(@ForAll long seed) {
    var scene = HostileScene.large(seed);
    var planner = new Planner(scene.link, scene.settings(PlannerKind.JOINT));
    Plan first = planner.replan(scene.beams, scene.users, planner.plan(scene.beams, List.of()));

    physics(scene, PlannerKind.JOINT, scene.beams, scene.users).check(first);
    checkWarmPlans(scene, PlannerKind.JOINT, first);
  }

  private static Plan coldPlan(HostileScene scene, PlannerKind method) {
    var planner = new Planner(scene.link, scene.settings(method));
    Plan plan = planner.plan(scene.beams, scene.users);

    physics(scene, method, scene.beams, scene.users).check(plan);
    assertThat(planner.score(scene.beams, plan, scene.users)).isEqualTo(plan);
    return plan;
  }

  /** Every way to a plan from another, while users come and go and beams fail and return. */
  private static void checkWarmPlans(HostileScene scene, PlannerKind method, Plan first) {
    var planner = new Planner(scene.link, scene.settings(method));
    List<Beam> beamsLater = scene.beamsLater();
    List<User> users = scene.users();
    Physics physics = physics(scene, method, scene.beams, users);

    Plan scheduled = planner.schedule(scene.beams, first.settings(), users);
    physics.check(scheduled);
    assertThat(scheduled.settings()).isEqualTo(first.settings());

    Plan replanned = planner.replan(beamsLater, users, first);
    physics(scene, method, beamsLater, users).check(replanned);

    Plan followed = planner.follow(scene.beams, users, replanned);
    physics.check(followed);

    followed.users().stream()
        .filter(user -> user.rateBps() == 0)
        .limit(2)
        .forEach(
            user ->
                planner.admit(scene.beams, users, followed, user.id()).ifPresent(physics::check));

    planner
        .improve(scene.beams, users, new Progress(followed.settings(), 0, 0))
        .ifPresent(
            progress -> {
              assertThat(progress.logGain()).isNotNaN().isNotNegative();
              physics.check(planner.replan(scene.beams, users, progress.settings(), followed));
            });
  }

  private static Physics physics(
      HostileScene scene, PlannerKind method, List<Beam> beams, List<User> users) {
    return new Physics(scene.link, scene.settings(method), beams, users);
  }

  @Property(seed = "2")
  void jointIsNeverWorseThanPaper(@ForAll long seed) {
    var scene = HostileScene.small(seed);
    var joint = new Planner(scene.link, scene.settings(PlannerKind.JOINT));
    var paper = new Planner(scene.link, scene.settings(PlannerKind.PAPER));

    assertNoWorse(
        scene, joint.plan(scene.beams, scene.users), paper.plan(scene.beams, scene.users), 1e-9);
  }

  /** Under errors and tables a schedule is chosen by estimates, and may fall short. */
  @Property(seed = "3", tries = 600)
  void schedulingForAPlansOwnSettingsGivesItsMerit(@ForAll long seed, @ForAll PlannerKind method) {
    var scene = HostileScene.small(seed);
    Assume.that(scene.ideal);
    var planner = new Planner(scene.link, scene.settings(method));
    Plan plan = planner.replan(scene.beams, scene.users, planner.plan(scene.beams, scene.users()));

    Plan scheduled = planner.schedule(scene.beams, plan.settings(), scene.users);

    assertNoWorse(scene, scheduled, plan, 3e-3); // A split is only refined to 6 %.
  }

  @Property(seed = "4", tries = 100)
  void aUserOutOfReachChangesNothing(@ForAll long seed, @ForAll PlannerKind method) {
    var scene = HostileScene.small(seed);
    var planner = new Planner(scene.link, scene.settings(method));
    List<User> more = new ArrayList<>(scene.users);
    more.add(0, new User("far", new Vec3(1e9, 4, 0), Vec3.UP));
    more.add(new User("face-down", new Vec3(4, 4, -5), Vec3.DOWN));

    assertThat(planner.plan(scene.beams, more).beams())
        .isEqualTo(planner.plan(scene.beams, scene.users).beams());
  }

  @Property(seed = "5", tries = 100)
  void aPlannerRemembersNothing(@ForAll long seed, @ForAll PlannerKind method) {
    var scene = HostileScene.small(seed);
    var used = new Planner(scene.link, scene.settings(method));
    var fresh = new Planner(scene.link, scene.settings(method));
    Plan inForce = used.plan(scene.beams, scene.users());

    assertThat(used.replan(scene.beams, scene.users, inForce))
        .isEqualTo(fresh.replan(scene.beams, scene.users, inForce));
  }

  @Property(seed = "8")
  void theSolversSinrsAreThoseOfTheChannel(@ForAll long seed) {
    var hostile = HostileScene.small(seed);
    List<User> users = hostile.users;
    var scene = new Scene(hostile.link, hostile.beams, users);
    Quadrature rule = Quadrature.polygon(3);
    Samples samples =
        scene.samples(Collections.nCopies(users.size(), rule).toArray(new Quadrature[0]));
    var snrs = new SnrMatrix(scene, samples);

    for (int round = 0; round < 2; round++) {
      List<BeamSetting> settings = hostile.anySettings();
      var channel = new Channel(hostile.link, hostile.beams, settings);
      snrs.light(settings.toArray(new BeamSetting[0]));
      for (int k = 0; k < users.size(); k++) {
        for (int j = 0; j < rule.size(); j++) {
          for (int n = 0; n < settings.size(); n++) {
            double expected = channel.sinr(n, users.get(k), rule.position(users.get(k), j));
            // The solvers take the faintest light for darkness.
            assertThat(snrs.sinr(n, samples.pointsOf(k)[j]))
                .isCloseTo(expected, within(1e-5 * expected + 1e-6));
          }
        }
      }
    }
  }

  private static void assertNoWorse(HostileScene scene, Plan plan, Plan other, double tolerance) {
    var planner = new Planner(scene.link, scene.settings(PlannerKind.JOINT));
    assertThat(planner.merit(plan)).isGreaterThanOrEqualTo(planner.merit(other) * (1 - tolerance));
  }
}
