package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DemoLinesTest {
  private static final Config AP1 = config("ap1");
  private static final Config AP2 = config("ap2");
  private static final User OPEN = User.facingUp("u1", 0, 0, 0.85);
  private static final User BLOCKED = OPEN.withGainFactors(Map.of("a", 0.0, "b", 0.0));

  private final StringWriter text = new StringWriter();
  private final DemoLines lines = new DemoLines(new PrintWriter(text, true), true);

  private static Config config(String id) {
    return Config.parse(
        Path.of("demo"), "{id: " + id + ", position: [0, 0, 3], beams: [{id: a}, {id: b}]}");
  }

  private void inForce(Config config, boolean moved, String reason, User... users) {
    Plan plan =
        new Planner(config.link(), PlannerSettings.DEFAULT).plan(config.beams(), List.of(users));
    lines.inForce(config, new Decision(1, config.beams(), plan, List.of(users), moved, reason));
  }

  /** Without times and rates. Lines come in order, so a last one shows that all have come. */
  private List<String> printed() {
    lines.switched("last", false);
    Lab.eventually().until(() -> text.toString().contains("last  is switched off"));
    return text.toString()
        .lines()
        .filter(line -> !line.contains("switched off"))
        .map(line -> line.replaceAll("^.*? s  | +steered .*", ""))
        .toList();
  }

  @Test
  void aSignalThatIsLostOrBackGetsALineThoughNothingMoves() {
    inForce(AP1, false, "the rates changed", OPEN);
    inForce(AP1, false, "u1 is blocked", BLOCKED);
    inForce(AP1, false, "the rates changed", BLOCKED);
    inForce(AP1, false, "u1 has a signal again", OPEN);

    assertThat(printed()).containsExactly("ap1  u1 reports no signal", "ap1  u1 is served again");
  }

  @Test
  void itFollowsTheLineOfAMove() {
    inForce(AP1, true, "u1 arrived", BLOCKED);

    assertThat(printed()).containsExactly("ap1  u1 arrived", "ap1  u1 reports no signal");
  }

  @Test
  void someoneWhoIsNoLongerBlockedIsBackOnlyOnceTheyHaveARate() {
    inForce(AP1, false, "u1 is blocked", BLOCKED);
    inForce(AP1, false, "u1 has a signal again", OPEN.facing(Vec3.UP.times(-1)));
    inForce(AP1, true, "u1 tilted 180 degrees", OPEN);

    assertThat(printed())
        .containsExactly(
            "ap1  u1 reports no signal", "ap1  u1 tilted 180 degrees", "ap1  u1 is served again");
  }

  @Test
  void oneBeamInShadowBlocksNobody() {
    inForce(AP1, false, "u1 measures otherwise", OPEN.withGainFactors(Map.of("a", 0.0)));

    assertThat(printed()).isEmpty();
  }

  @Test
  void someoneWhoIsHandedOverComesBackWithTheNewOwner() {
    inForce(AP1, false, "u1 is blocked", BLOCKED);
    inForce(AP2, true, "u1 arrived", OPEN);
    inForce(AP1, false, "u1 left");

    assertThat(printed())
        .containsExactly("ap1  u1 reports no signal", "ap2  u1 arrived", "ap2  u1 is served again");
  }
}
