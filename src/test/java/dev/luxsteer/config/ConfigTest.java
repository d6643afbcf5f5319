package dev.luxsteer.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.Vec3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConfigTest {
  private static final String LEAST = "position: [4, 4, 4]\nbeams:\n- id: b1\n";

  private static Config parse(String yaml) {
    return Config.parse(Path.of("a.yaml"), yaml);
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("config"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleIsFitToRun(Path example) {
    Config config = Config.load(example);
    config.rig().requireDevices();
    assertThat(Config.load(example)).as("a reload sees no change").isEqualTo(config);
  }

  @Test
  void theFirstExampleShowsTheDefaults() {
    Config least = parse(LEAST);
    Config shown = Config.load(Path.of("config/luxsteer.yaml"));
    assertThat(shown)
        .usingRecursiveComparison()
        .ignoringFields("file", "text", "rig")
        .withEqualsForFields(Object::equals, "feeds")
        .isEqualTo(least);
    assertThat(shown.beams().get(0)).isEqualTo(least.beams().get(0));
    assertThat(least.room()).isEqualTo(Room.PAPER);
  }

  @Test
  void aBeamMayHaveItsOwnPlaceAndLimits() {
    String beam =
        "  position: [1, 2, 3]\n  rest: [3, 0, -4]\n  max_tilt_deg: 20\n  directivity: 9\n  min_power_w: 0.1\n  max_power_w: 0.5";
    assertThat(parse(LEAST + beam).beams())
        .containsExactly(
            new Beam(
                "b1",
                new Vec3(1, 2, 3),
                new Vec3(0.6, 0, -0.8),
                20,
                Interval.point(9),
                new Interval(0.1, 0.5)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          "  max_tilt: 30"                           | 4: beams[0].max_tilt: unknown key; did you mean 'max_tilt_deg'?
          "  max_tilt_deg: 120"                      | 4: beams[0].max_tilt_deg: 120 is out of range; use 0 to 90
          "  directivity: [15, 1]"                   | 4: beams[0].directivity: write the smaller number first
          "  spill: 48"                              | 4: beams[0].spill: 48 is out of range; use 0 to 0.9
          "  spill: -0.1"                            | 4: beams[0].spill: -0.1 is out of range; use 0 to 0.9
          "  serves: u1, u2"                         | 4: beams[0].serves: list 1 to 64 users, like [u1, u2]
          "  serves: anyone"                         | 4: beams[0].serves: list 1 to 64 users, like [u1, u2], or leave it out
          "  serves: [u1, '']"                       | 4: beams[0].serves[1]: the id is empty
          "  rest: [0, 0, 0]"                        | 4: beams[0].rest: has no direction
          - id: b1                                   | 4: beams[1].id: another beam is called b1
          "  min_power_w: 1~- {id: b, min_power_w: 1}" | 5: beams[1].min_power_w: the floors add up
          id: a/b                                    | 4: id: 'a/b' cannot be an id
          planner: {objective: sumrate}              | 4: planner.objective: unknown value 'sumrate'; did you mean 'sum-rate'?
          triger: {}                                 | 4: triger: unknown key; did you mean 'trigger'?
          id:\u00a0ap2                               | 4: this line has a no-break space
          mqtt: {url: localhost}                     | 4: mqtt.url: expected a URL like
          mqtt: {tls: {ca_file: a}}                  | 4: mqtt.tls: has no effect on this url
          mqtt: {password_file: a}                   | 4: mqtt.username: is required
          http: {listen: 8080}                       | 4: http.listen: '8080': expected HOST:PORT
          """)
  void mistakesAreNamedWithTheirLineAndFix(String more, String message) {
    assertThatThrownBy(() -> parse(LEAST + more.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("a.yaml:" + message);
  }

  @ParameterizedTest
  @CsvSource({"url: tcp://me:hunter2@host", "password: hunter2", "url: \"hunter2"})
  void noErrorRepeatsAPassword(String line) {
    assertThatThrownBy(() -> parse(LEAST + "mqtt:\n  " + line))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void warnsOfUsersWhoAreListedWithoutCommas() {
    Config config = parse(LEAST + "  serves: [u1 u2, u3;u4, 'Jo pad', 007]");

    assertThat(config.beams().get(0).serves()).containsOnly("u1 u2", "u3;u4", "Jo pad", "007");
    assertThat(config.warnings())
        .satisfiesExactly(
            text -> assertThat(text).contains("serves[0]: 'u1 u2' is read as one id"),
            text -> assertThat(text).contains("serves[1]: 'u3;u4' is read as one id"));
  }

  @Test
  void onlySomeChangesNeedARestart() {
    assertThat(reload(LEAST, LEAST + "trigger: {distance_m: 1}\nplanner: {noma: false}").waiting())
        .isEmpty();
    assertThat(reload(LEAST, LEAST + "  max_tilt_deg: 9\nhttp: {listen: off}").waiting())
        .containsExactly("beams and devices", "http");
  }

  @Test
  void whatIsReadAgainstAKeyThatWaitsKeepsToItsRunningValue() {
    String rest = "\nbeams: [{id: b1}]\ntracking: {area: {radius_m: 2}}";
    Config running = parse("position: [4, 4, 4]" + rest);

    Reload reload = Reload.of(running, parse("position: [40, 4, 4]" + rest));

    assertThat(reload.waiting()).contains("position");
    assertThat(reload.settings()).isEqualTo(running.accessPoint());
    assertThat(reload.room()).isEqualTo(running.room());
  }

  @Test
  void powerLimitsFallAtOnceAndRiseNoHigherThanAtTheStart() {
    String dimmable = LEAST + "  power: {driver: simulated}\n";
    String started = dimmable + "  max_power_w: 0.5\n";

    Reload lower = reload(started, dimmable + "  max_power_w: 0.2\n");
    assertThat(lower.waiting()).isEmpty();
    assertThat(lower.settings().control().beams().get(0).powerW().max()).isEqualTo(0.2);

    Reload budget = reload(started, started + "link: {total_power_w: 0.3}");
    assertThat(budget.waiting()).isEmpty();
    assertThat(budget.settings().control().link().totalPowerW()).isEqualTo(0.3);
    assertThat(budget.settings().control().beams().get(0).powerW().max()).isEqualTo(0.3);

    Reload higher = reload(started, dimmable + "  max_power_w: 0.8\n");
    assertThat(higher.waiting()).containsExactly("beams and devices");
    assertThat(higher.settings().control().beams().get(0).powerW().max()).isEqualTo(0.5);
  }

  @Test
  void aNewSpillWaitsForARestartEvenBesideALowerCap() {
    String dimmable = LEAST + "  power: {driver: simulated}\n";

    Reload reload =
        reload(dimmable + "  spill: 0.3", dimmable + "  spill: 0.5\n  max_power_w: 0.2");

    assertThat(reload.waiting()).containsExactly("beams and devices");
    Beam running = reload.settings().control().beams().get(0);
    assertThat(running.shape().spill()).isEqualTo(0.3);
    assertThat(running.powerW().max()).isEqualTo(0.2);
  }

  private Reload reload(String started, String next) {
    return Reload.of(parse(started), parse(next));
  }

  @ParameterizedTest
  @CsvSource({"625, 0", "626, 1"})
  void warnsOfMoreUsersThanItsBeamsCanFollowPromptly(int users, int warnings) {
    String beams = IntStream.range(0, 16).mapToObj(n -> "{id: b" + n + "}").toList().toString();
    String yaml =
        "position: [4, 4, 4]\nbeams: %s\ntracking: {max_users: %d}".formatted(beams, users);

    assertThat(Config.parse(Path.of("ap.yaml"), yaml).warnings())
        .filteredOn(
            text -> text.startsWith("ap.yaml:3: tracking.max_users: " + users + " users under 16"))
        .hasSize(warnings);
  }
}
