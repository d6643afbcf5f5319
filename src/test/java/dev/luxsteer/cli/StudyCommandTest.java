package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.study.Figure;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int study(String options, String... more) {
    var arguments = new ArrayList<>(List.of("study", "--out", folder.resolve("out").toString()));
    arguments.addAll(List.of(options.split(" ", -1)));
    arguments.addAll(List.of(more));
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(arguments.toArray(String[]::new));
  }

  private String config(String yaml) throws IOException {
    return Files.writeString(folder.resolve("room.yaml"), yaml).toString();
  }

  private List<String> csv(String figure) throws IOException {
    return Files.readAllLines(folder.resolve("out").resolve(figure + ".csv"));
  }

  private double lastValue(String figure) throws IOException {
    List<String> rows = csv(figure);
    return Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[2]);
  }

  @Test
  void writesEveryFigureAsCsvAndChart() throws IOException {
    assertThat(study("--scenes 4 --users 5 --max-beams 2")).isZero();

    for (Figure figure : Figure.values()) {
      assertThat(csv(figure.toString()))
          .hasSizeGreaterThan(2)
          .allMatch(row -> row.split(",", -1).length == 4)
          .noneMatch(row -> row.contains("NaN"));
      assertThat(ImageIO.read(folder.resolve("out/" + figure + ".png").toFile())).isNotNull();
    }
    assertThat(csv("beams").get(0)).isEqualTo("series,beams,sum_rate_mbps,standard_error");
    assertThat(err.toString()).contains("[1/17] search-space", "[17/17] position-error");
  }

  @Test
  void aRoomCanBeSizedForSomeUsersBeingBusy() throws IOException {
    String sizing = "--scenes 8 --users 6 --max-beams 1 --figures sizing";
    assertThat(study(sizing)).isZero();
    double allBusyMbps = Double.parseDouble(csv("sizing").get(1).split(",", -1)[2]);

    assertThat(study(sizing + " --busy 2")).isZero();

    assertThat(Double.parseDouble(csv("sizing").get(1).split(",", -1)[2]))
        .isGreaterThan(2 * allBusyMbps);
    assertThat(out.toString()).contains("6 users, 2 busy", "those of the busy users");
    assertThat(study(sizing + " --busy 7")).isEqualTo(2);
  }

  @Test
  void oneUserInOneSceneLeavesTheNomaFiguresEmpty() throws IOException {
    assertThat(study("--scenes 1 --users 1 --figures noma-split,noma-sum-cdf,noma-gain")).isZero();

    assertThat(csv("noma-sum-cdf")).hasSize(1);
    assertThat(csv("noma-gain")).contains("noma-fair-own-slots,1,,");
  }

  /** Steering is compared on one beam, because a coarse grid can tip VUC into other clusters. */
  @ParameterizedTest
  @CsvSource({
    "single-beam, sbsf, --steering-solver grid --grid-step-deg 4",
    "single-beam, sbsf, --steering-solver hull",
    "single-beam, sbsf, --steering-solver mm",
    "power-users, sbsf-fair-power, --power-solver mm",
    "noma-gain, sbsf, --noma-solver mm",
  })
  void thePapersSolversGiveNearlyTheSameFigures(String figure, String scheme, String solver)
      throws IOException {
    String options = "--scenes 3 --users 5 --figures " + figure + " --schemes " + scheme;
    study(options);
    double fast = lastValue(figure);

    assertThat(study(options + " " + solver)).isZero();

    assertThat(lastValue(figure)).isCloseTo(fast, withinPercentage(3));
    if (solver.contains("steering")) {
      assertThat(lastValue(figure)).isNotEqualTo(fast);
    }
  }

  @Test
  void sizesTheConfiguredRoomAsFarAsThePowerFloorsAllow() throws IOException {
    String room =
        config(
            """
            position: [0, 0, 2.85]
            room: {x_m: [-0.001, 0.001], y_m: [-0.001, 0.001]}
            beams:
              - {id: a, directivity: 15, min_power_w: 0.4, max_power_w: 0.5}
            """);

    assertThat(study("--scenes 2 --users 1 --figures sizing --config", room)).isZero();

    // 20 MHz · log₂(1 + (p·(γ+1)·1e-4 / (2π·2²))² / 5e-13), for 0.5 W at γ = 5 and at 15,
    // and then for the 1 W of two beams at γ = 5.
    assertThat(out.toString())
        .containsPattern("unsteered +163.2 .*\n +1 +219.7 .*\nunsteered +203.1 .*\n +2 .*\n$");
    assertThat(err.toString()).contains("Beam counts stop at 2");
  }

  private String sizing(String yaml, String moreOptions) throws IOException {
    out.getBuffer().setLength(0);
    String options = "--scenes 20 --users 1 --max-beams 1 --figures sizing " + moreOptions;
    assertThat(study(options + "--config", config(yaml))).isZero();
    return out.toString();
  }

  @Test
  void sizesForTheRoughestFeedUnlessToldOtherwise() throws IOException {
    String room = "position: [0, 0, 3]\nbeams: [{id: a, directivity: 100}]\n";
    String feeds = "feeds: [{format: pozyx}, {name: phones, error_m: 0.7}]";

    String exact = sizing(room, "");
    String rough = sizing(room + feeds, "");

    assertThat(err.toString()).containsPattern("0.7 m of position error, as in feed .phones.");
    assertThat(rough).contains("position error 0.7 m");
    assertThat(sizing(room, "--error-m 0.7 ")).isEqualTo(rough);
    assertThat(sizing(room + feeds, "--error-m 0 ")).isEqualTo(exact);
    assertThat(sumRateOfOneBeam(rough)).isLessThan(0.8 * sumRateOfOneBeam(exact));
  }

  private static double sumRateOfOneBeam(String table) {
    return Double.parseDouble(table.lines().toList().get(4).trim().split(" +", -1)[1]);
  }

  @Test
  void sizesWithTheModemsTableAndTheFieldOfView() throws IOException {
    // The users stand 45° off the vertical.
    String room =
        """
        position: [0, 0, 2.85]
        room: {x_m: [1.99, 2.01], y_m: [-0.01, 0.01]}
        beams: [{id: a}]
        modem: {rates: [[0, 10e6], [20, 70e6]]}
        """;

    assertThat(sizing(room + "link: {fov_deg: 50}", ""))
        .containsPattern("unsteered +10.0 +10.00 +10.00 +0.0 %")
        .containsPattern("\n +1 +70.0 +70.00 +70.00 +0.0 %");
    assertThat(sizing(room + "link: {fov_deg: 40}", ""))
        .containsPattern("\n +1 +0.0 +0.00 +0.00 +100.0 %");
  }

  @Test
  void sizingShowsWhoIsCutOffWithExactPositionsToo() throws IOException {
    // The users stand 45° off the vertical, and the beam cannot turn to them.
    String room =
        """
        position: [0, 0, 2.85]
        room: {x_m: [1.99, 2.01], y_m: [-0.01, 0.01]}
        beams: [{id: a, directivity: 200, max_tilt_deg: 10}]
        """;

    assertThat(sizing(room, "")).containsPattern("\n +1 +0.0 +0.00 +0.00 +100.0 %");
  }

  @Test
  void everyFigureCopesWithUsersWhoHaveNoLink() throws IOException {
    String room =
        config(
            """
            position: [4, 4, 4]
            beams: [{id: a}, {id: b}]
            link: {fov_deg: 50}
            modem: {rates: 802.11bb, sic_residual: 0.02}
            """);

    assertThat(study("--scenes 3 --users 5 --max-beams 2 --error-m 0.4 --config", room)).isZero();

    assertThat(csv("fair-rate").get(0)).contains("fair_score_mbps");
    assertThat(lastValue("fair-rate")).isGreaterThan(0.1);
    assertThat(out.toString()).contains("yours, 0.4 m").doesNotContain("NaN", "Infinity");
  }

  @Test
  void narrowBeamsNeedUwb() throws IOException {
    String room =
        config(
            "{position: [0, 0, 3], room: {x_m: [-1, 1], y_m: [-1, 1]}, beams: [{id: a, directivity: 100}]}");

    assertThat(study("--scenes 40 --users 1 --figures position-error --config", room)).isZero();

    assertThat(out.toString()).contains("UWB, 0.1 m", "BLE, 1 m", "You need UWB");
    assertThat(csv("position-error").stream().map(row -> row.split(",", -1)[0]).distinct())
        .containsExactly("series", "joint", "joint-assuming-exact", "paper", "no-steering");
  }

  @Test
  void dimBeamsAreSetAgainstAnLedAsDimAsAllOfThem() throws IOException {
    String room =
        config(
            """
            position: [0, 0, 2.85]
            room: {x_m: [-0.001, 0.001], y_m: [-0.001, 0.001]}
            beams:
              - {id: a, directivity: 100, max_power_w: 0.02}
              - {id: b, directivity: 100, max_power_w: 0.03}
            """);

    assertThat(study("--scenes 20 --users 1 --figures position-error --config", room)).isZero();

    // 20 MHz · log₂(1 + (0.05 W · 6e-4 / (2π·2²))² / 5e-13).
    assertThat(out.toString()).containsPattern("unsteered +38.99 +38.9 ").contains("You need UWB");
  }

  @Test
  void keepsTheNumbersWhenAChartCannotBeWritten() throws IOException {
    Files.createDirectories(folder.resolve("out/users.png"));

    assertThat(study("--scenes 1 --users 2 --schemes sbs --figures users,rate-cdf")).isEqualTo(1);

    assertThat(csv("users")).hasSize(3);
    assertThat(csv("rate-cdf")).hasSize(102);
    assertThat(err.toString()).contains("users.png", "The CSV files are complete");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--scenes 0 | --scenes: 0 is out of range; use 1 to 20000",
        "--users 101 | --users: 101 is out of range",
        "--threads 0 | --threads: 0 is out of range",
        "--grid-step-deg NaN | --grid-step-deg: nan is out of range",
        "--error-m -0.1 | --error-m: -0.1 is out of range; use 0 to 100",
        "--figures user | noma-split",
        "--config missing.yaml | missing.yaml: no such file",
      })
  void refusesBadOptionsBeforeWritingAnything(String options, String message) {
    assertThat(study(options)).isEqualTo(2);

    assertThat(err.toString()).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void refusesConfigsThatCannotBeStudied() throws IOException {
    assertThat(study("--config", config("{position: [0, 0, 0.5], beams: [{id: a}]}"))).isEqualTo(2);
    String narrow = config("{position: [0, 0, 3], beams: [{id: a, directivity: [1, 5000]}]}");
    assertThat(study("--steering-solver grid --config", narrow)).isEqualTo(2);

    assertThat(err.toString()).contains("no beam is above the receivers", "use at least 5");
  }

  @Test
  void showsABarOnATerminal() {
    try (var progress = new StudyProgress(2, new PrintWriter(err, true), true)) {
      progress.start(Figure.BEAMS);
      progress.batch("10 users, 3 beams");
      progress.finish();
    }

    assertThat(err.toString()).startsWith("\r").contains("1/2", "beams: 10 users, 3 beams");
  }

  @Test
  void aSlowModemLowersTheRateThatCountsAsCutOff() throws IOException {
    String room =
        config(
            """
            position: [0, 0, 2.85]
            room: {x_m: [-0.001, 0.001], y_m: [-0.001, 0.001]}
            beams: [{id: a}]
            modem: {rates: [[0, 86e3]]}
            """);

    assertThat(study("--scenes 2 --users 1 --figures position-error --config", room)).isZero();

    assertThat(out.toString())
        .containsPattern(" 0 m +0.09 +0.1 +0.09 +0.09 +0.0 %")
        .contains("less than 0.001 Mbit/s count as cut off");
  }
}
