package dev.luxsteer.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.study.paper.SolverChoice;
import dev.luxsteer.study.plot.Statistic;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** One user stands 3 m straight below one beam, which aims at where they are reported to be. */
class DeliveredRatesTest {
  private static final double DROP_M = 3;
  private static final double DIRECTIVITY = 200;
  private static final double ERROR_M = 0.3;
  private static final int SCENES = 1000;
  private static final double SNR_ON_AXIS =
      Math.pow((DIRECTIVITY + 1) * 1e-4 / (2 * Math.PI * DROP_M * DROP_M), 2) / 5e-13;

  private static DeliveredRates delivered(Modem modem, Interval directivity, int count) {
    var ceiling = new Vec3(0, 0, DROP_M);
    var beam = new Beam("b", ceiling, Vec3.DOWN, 70, directivity, new Interval(0, 1));
    var spot = new Room(Interval.point(0), Interval.point(0), 0);
    var site =
        new StudyRoom(
            spot,
            ceiling,
            LinkBudget.PAPER.withModem(modem),
            List.of(beam),
            PlannerSettings.DEFAULT);
    var settings = new StudySettings(1, count, 1, 1, 1, 0, Set.of(), SolverChoice.FAST);
    var scenes = new RandomScenes(1, count, batch -> {});
    return new DeliveredRates(site, settings, scenes, new TrialRunner(site, settings, scenes));
  }

  /** The miss on the floor has Rayleigh's distribution; this is the SNR at a quantile of it. */
  private static double snrAtQuantile(double quantile) {
    double missM2 = -2 * ERROR_M * ERROR_M * Math.log(1 - quantile);
    return SNR_ON_AXIS * Math.pow(1 + missM2 / (DROP_M * DROP_M), -DIRECTIVITY);
  }

  @Test
  void ratesAreThoseAtTheTruePosition() {
    double meanMbps = 0;
    double meanLog = 0;
    for (int i = 0; i < 1000; i++) {
      double mbps = 20 * Math.log1p(snrAtQuantile((i + 0.5) / 1000)) / Math.log(2);
      meanMbps += mbps / 1000;
      meanLog += Math.log(mbps + 0.1) / 1000;
    }

    RateSummary found =
        delivered(Modem.SHANNON, Interval.point(DIRECTIVITY), SCENES)
            .assumingExact(PlannerKind.PAPER, ERROR_M, 1);

    assertAgrees(found.sumRate(), meanMbps);
    assertAgrees(found.fairScore(), Math.exp(meanLog));
  }

  private static void assertAgrees(Statistic found, double expected) {
    assertThat(found.standardError()).isLessThan(0.05 * expected);
    assertThat(found.value()).isCloseTo(expected, within(3 * found.standardError()));
  }

  @Test
  void aPlannerThatKnowsTheErrorWidensTheBeamAndDeliversMore() {
    DeliveredRates delivered = delivered(Modem.SHANNON, new Interval(1, 500), 100);

    RateSummary told = delivered.knowingError(PlannerKind.JOINT, ERROR_M, 1);
    RateSummary notTold = delivered.assumingExact(PlannerKind.JOINT, ERROR_M, 1);

    assertThat(told.fairScore().value()).isGreaterThan(2 * notTold.fairScore().value());
    assertThat(told.cutOff()).isLessThan(notTold.cutOff());
  }

  @Test
  void aMissBelowTheModemsFirstRowCutsTheUserOff() {
    var modem = new Modem(List.of(new Modem.Row(snrAtQuantile(0.7), 50e6)), 0);

    RateSummary found =
        delivered(modem, Interval.point(DIRECTIVITY), SCENES)
            .assumingExact(PlannerKind.PAPER, ERROR_M, 1);

    assertThat(found.cutOff()).isCloseTo(0.3, within(3 * Math.sqrt(0.3 * 0.7 / SCENES)));
    assertThat(found.sumRate().value()).isCloseTo(50 * (1 - found.cutOff()), within(1e-9));
  }
}
