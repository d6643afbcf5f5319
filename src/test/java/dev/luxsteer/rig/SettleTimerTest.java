package dev.luxsteer.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.SettlingRule;
import org.junit.jupiter.api.Test;

class SettleTimerTest {
  private static final long MS = 1_000_000;

  @Test
  void theFloorHoldsWhateverTheDeviceSays() throws DeviceException {
    var timer = new SettleTimer(SettlingRule.after(5));
    timer.start(100 * MS);

    assertThat(timer.untilFirstPollNanos(101 * MS)).isEqualTo(4 * MS);
    assertThat(timer.report(Arrival.of(true), 105 * MS - 1)).isEqualTo(1);
    assertThat(timer.report(Arrival.of(true), 105 * MS)).isZero();
  }

  @Test
  void aFlickerOfTheStableFlagStartsItsTimeAgain() throws DeviceException {
    var timer = new SettleTimer(SettlingRule.stableFor(5, 5));
    timer.start(0);

    assertThat(timer.untilFirstPollNanos(0)).isZero();
    assertThat(timer.report(Arrival.of(true), MS)).isPositive();
    assertThat(timer.report(Arrival.of(false), 4 * MS)).isPositive();
    assertThat(timer.report(Arrival.of(true), 5 * MS)).isPositive();
    assertThat(timer.report(Arrival.of(true), 9 * MS)).isPositive();
    assertThat(timer.report(Arrival.of(true), 10 * MS)).isZero();
  }

  @Test
  void theTimeOutCountsFromTheEndOfTheFloor() throws DeviceException {
    var timer = new SettleTimer(new SettlingRule(400, 0, 100));
    timer.start(0);

    assertThat(timer.report(Arrival.of(false), 500 * MS)).isPositive();
    assertThatThrownBy(() -> timer.report(Arrival.of(false), 501 * MS))
        .hasMessage("not on target 100 ms after its settling time");
  }

  @Test
  void aCorrectionWaitsOutTheFloorAndEarnsNoMoreTime() throws DeviceException {
    var timer = new SettleTimer(new SettlingRule(50, 20, 100));
    var beside = new Arrival(true, "servo 2 is 3.1° from its goal");
    timer.start(0);

    assertThat(timer.report(beside, 30 * MS)).isPositive();
    assertThat(timer.report(beside, 50 * MS)).isZero();
    timer.startAgain(120 * MS);
    assertThat(timer.floorLeftNanos(120 * MS)).isEqualTo(50 * MS);
    assertThatThrownBy(() -> timer.report(beside, 151 * MS))
        .hasMessage("not on target 100 ms after its settling time: servo 2 is 3.1° from its goal");
  }
}
