package dev.luxsteer.simulation.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.ScriptedWire;
import dev.luxsteer.device.serial.Line;
import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import dev.luxsteer.simulation.device.SerialSubjects.Subject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every serial driver through its whole life, with each of its replies lost or damaged in turn. */
class LostReplyTest {
  static Stream<Subject<?>> subjects() {
    return SerialSubjects.ALL.stream();
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void oneLostOrDamagedReplyFaultsNothing(Subject<?> subject) throws DeviceException {
    List<UnaryOperator<String>> damages =
        List.of(reply -> "", reply -> reply.replaceAll("(?s)[^\r\n]", "þ"));
    for (UnaryOperator<String> damage : damages) {
      int replies = serveWith(subject, -1, damage);
      assertThat(replies).isPositive();
      for (int spoilt = 0; spoilt < replies; spoilt++) {
        int reply = spoilt;
        assertThatCode(() -> serveWith(subject, reply, damage))
            .as("reply %d", reply)
            .doesNotThrowAnyException();
      }
    }
  }

  @Test
  void aLateReplyIsNotTakenForTheNext() throws DeviceException {
    Deque<String> replies = new ArrayDeque<>(List.of("", "first\nfirst\n", "second\n"));
    var line = new Line(new ScriptedWire(command -> replies.remove()));
    Line.Exchange<String> ask =
        () -> {
          line.send("?");
          return line.readUntil("?", text -> text.endsWith("\n"));
        };

    assertThat(List.of(line.retried(ask), line.retried(ask)))
        .containsExactly("first\n", "second\n");
  }

  @Test
  void aStageWhoseLoopTripsLatchesThoughTheReplyThatSaidSoIsLost() throws DeviceException {
    var stage = new Stage();
    stage.fault = Fault.TRIPPED;
    stage.lose = "506\n";

    assertLatches(stage.device::check, "the reply that said why was lost");
  }

  @Test
  void aTripThatFirstShowsWhilePoweringDownLatches() throws DeviceException {
    var stage = new Stage();
    stage.fault = Fault.TRIPPED;

    assertLatches(() -> stage.actuator.powerDown(250), "error 506");
  }

  /** Returns how many replies there were after powering up. */
  private static <T> int serveWith(Subject<T> subject, int spoilt, UnaryOperator<String> damage)
      throws DeviceException {
    List<String> violations = new ArrayList<>();
    Firmware firmware = subject.firmware().apply(violations::add);
    var replies = new AtomicInteger(Integer.MIN_VALUE);
    Device device =
        subject.greet(
            command -> {
              String reply = firmware.answer(command, Fault.NONE, System.nanoTime());
              return !reply.isEmpty() && replies.getAndIncrement() == spoilt
                  ? damage.apply(reply)
                  : reply;
            });
    Actuator<T> actuator = subject.output().on(device);
    actuator.powerUp();
    replies.set(0);

    actuator.set(subject.setpoint());
    actuator.arrival();
    device.check();

    assertThat(violations).isEmpty();
    return replies.get();
  }

  private static void assertLatches(ThrowingCallable call, String cause) {
    assertThatThrownBy(call)
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(DeviceException.class, e -> assertThat(e.latches()).isTrue());
  }

  /** A piezo stage with its loops closed. */
  private static final class Stage {
    final Device device;
    final Actuator<?> actuator;
    Fault fault = Fault.NONE;
    String lose = "";

    Stage() throws DeviceException {
      Firmware firmware = SerialSubjects.STAGE.firmware().apply(violation -> {});
      device =
          SerialSubjects.STAGE.greet(
              command -> {
                String reply = firmware.answer(command, fault, System.nanoTime());
                return reply.equals(lose) ? "" : reply;
              });
      actuator = SerialSubjects.STAGE.output().on(device);
      actuator.powerUp();
    }
  }
}
