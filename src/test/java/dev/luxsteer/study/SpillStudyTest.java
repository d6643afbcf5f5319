package dev.luxsteer.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.paper.Clusters;
import dev.luxsteer.study.paper.PaperPipeline;
import dev.luxsteer.study.paper.SolverChoice;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's room, with beams that spill. */
class SpillStudyTest {
  private static final StudyRoom PLAIN = StudyRoom.PAPER;
  private static final StudyRoom SPILLING =
      new StudyRoom(
          Room.PAPER,
          PLAIN.position(),
          LinkBudget.PAPER,
          PLAIN.beams().stream().map(beam -> beam.withShape(new BeamShape(0.48))).toList(),
          PlannerSettings.DEFAULT);
  private static final List<User> USERS =
      new RandomScenes(1, 1, batch -> {}).users(0, Room.PAPER, 10);

  private static Trial trial(StudyRoom site, List<User> users) {
    return new Trial(site, new PaperPipeline(site.link(), SolverChoice.FAST), users);
  }

  /** The peak is 0.52·(γ + 1) + 0.48·(γ / 5.6 + 1), and the LED's stays γ + 1. */
  @ParameterizedTest
  @CsvSource({
    "NO_STEERING, 6",
    "SBS, 4.028571",
    "GENIE, 4.028571",
    "SBSF, 10.085714",
    "SBSF_SINGLE_STREAM, 10.085714",
    "SBSF_FAIR_POWER, 10.085714",
    "GENIE_FOCUS, 10.085714",
    "PAPER, 10.085714",
    "JOINT, 10.085714",
  })
  void someoneStraightBelowGetsThePeakOfTheBeamsShape(Scheme scheme, double peak) {
    Trial trial = trial(SPILLING.withBeams(1), List.of(User.facingUp("u", 4, 4, 0.85)));

    double snr = Math.pow(peak * 1e-4 / (2 * Math.PI * 3.15 * 3.15), 2) / 5e-13;
    assertThat(trial.ratesBps(scheme)[0])
        .isCloseTo(20e6 * Math.log1p(snr) / Math.log(2), withinPercentage(0.01));
  }

  @ParameterizedTest(name = "power by MM: {0}")
  @ValueSource(booleans = {false, true})
  void thePapersPipelineChoosesAsIfThereWereNoSpill(boolean mmPower) {
    SolverChoice fast = SolverChoice.FAST;
    var solvers =
        new SolverChoice(fast.steering(), fast.stepDeg(), fast.directivityStep(), mmPower, false);
    var pipeline = new PaperPipeline(LinkBudget.PAPER, solvers);

    assertThat(choose(pipeline, SPILLING.beams())).isEqualTo(choose(pipeline, PLAIN.beams()));
  }

  private static Clusters choose(PaperPipeline pipeline, List<Beam> beams) {
    return pipeline.allocatePower(beams, USERS, pipeline.cluster(beams, USERS), Objective.FAIR);
  }

  @Test
  void onlyTheJointPlannerAnswersTheSpill() {
    Trial plain = trial(PLAIN, USERS);
    Trial spilling = trial(SPILLING, USERS);

    assertThat(spilling.plan(PlannerKind.PAPER, Objective.FAIR).settings())
        .isEqualTo(plain.plan(PlannerKind.PAPER, Objective.FAIR).settings());
    assertThat(spilling.plan(PlannerKind.JOINT, Objective.FAIR).settings())
        .isNotEqualTo(plain.plan(PlannerKind.JOINT, Objective.FAIR).settings());
  }
}
