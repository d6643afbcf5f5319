package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.lab.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small inputs in the shapes of public recordings and bug reports, each with its right result. */
class FieldCasesTest {
  private static final Path CASES = Path.of("src/test/resources/field-cases");

  @TempDir Path directory;

  private static ReplayRun replay(String name, String... options) throws IOException {
    return ReplayRun.of(CASES.resolve(name + "/config.yaml"), input(name), options);
  }

  private ReplayRun replayWith(String name, String feeds) throws IOException {
    String yaml = "position: [4, 4, 4]\nbeams: [{id: b1}, {id: b2}, {id: b3}]\nfeeds: " + feeds;
    return ReplayRun.of(Files.writeString(directory.resolve("ap.yaml"), yaml), input(name));
  }

  /** With more keys for the case's last feed, which is written as a block. */
  private ReplayRun replayAdding(String name, String keys) throws IOException {
    String yaml = Files.readString(CASES.resolve(name + "/config.yaml")) + "    " + keys + "\n";
    return ReplayRun.of(Files.writeString(directory.resolve("ap.yaml"), yaml), input(name));
  }

  private static Path input(String name) throws IOException {
    try (Stream<Path> files = Files.list(CASES.resolve(name))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("input"))
          .findAny()
          .orElseThrow();
    }
  }

  private static List<JsonNode> users(ReplayRun run) throws IOException {
    return run.plans().stream().flatMap(plan -> plan.path("users").valueStream()).toList();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          almost-origin        | phone:a,phone:a phone:b
          dwm-silence          | ab01
          error-units          | t
          espresense-anchored  | desk:a
          espresense-fallback  | phone:a
          espresense-upstairs  | phone:a
          frozen-position      | ab01
          list-without-ids     | r1 r1#2
          replay-no-id         | tag
          replay-payloads-only | 7
          ros-other-types      | a
          vda-same-serial      | 007,north/007 south/007
          vda-state-only       | 007
          """)
  void theRightPeopleAreServedThroughout(String name, String cast) throws IOException {
    assertThat(replay(name).cast()).containsExactly(cast.split(","));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          almost-origin        | zero_position +2
          frozen-position      | ab01. has had exactly the same position
          height-impossible    | warning.*set height_m
          omlox-zones          | set source to choose
          replay-mosquitto-v   | no times.*--rate 10.*mosquitto_sub -F %j
          replay-payloads-only | 0.2 s, 3 messages, 3 fixes used
          summary-ratio        | unsteered LED; the users are out of reach
          """)
  void theOperatorIsTold(String name, String pattern) throws IOException {
    assertThat(replay(name).err()).containsPattern(pattern);
  }

  @Test
  void aTagThatHopsAtRestIsNeitherChasedNorLed() throws IOException {
    ReplayRun run = replay("still-tag-lead");
    assertThat(run.moves()).isBetween(1L, 2L);
    assertThat(users(run))
        .allSatisfy(user -> assertThat(user.path("y").asDouble()).isBetween(3.87, 4.13));
  }

  @Test
  void aSlowFeedsFirstStepIsBelieved() throws IOException {
    ReplayRun run = replay("slow-feed-setting-off");
    assertThat(run.story().get(1)).startsWith("11.0 u@2.22,");
    assertThat(run.err()).doesNotContain("outlier");
  }

  @Test
  void aRunawayHeightIsNotFollowed() throws IOException {
    assertThat(users(replay("height-runaway")))
        .isNotEmpty()
        .allSatisfy(
            user -> {
              assertThat(user.path("z").asDouble()).isBetween(0.4, 1.3);
              assertThat(user.path("rate_bps").asDouble()).isPositive();
            });
  }

  @Test
  void aWanderingHeightIsNotChased() throws IOException {
    assertThat(replay("height-wander").moves()).isBetween(1L, 4L);
  }

  @Test
  void impossibleHeightsBecomeTheReceiverHeight() throws IOException {
    ReplayRun run = replay("height-impossible");
    assertThat(run.cast()).containsExactly("above below");
    assertThat(users(run)).extracting(user -> user.path("z").asDouble()).containsOnly(0.85);
  }

  @Test
  void anEmptySlotIsNobody() throws IOException {
    String feeds =
        "[{format: json, topic: radar/out, units: mm, zero_is_gone: true, fields: {x: /slot1/x, y: /slot1/y}}]";
    assertThat(replayWith("zero-without-z", feeds).story())
        .containsExactly("0.0 radar/out@0.6,2.9", "5.0");
  }

  @Test
  void anEndedTrackLeavesAtOnce() throws IOException {
    String feeds =
        "[{format: json, topic: cam/track, gone: [{field: /live, is: false}], fields: {id: /id, x: /x, y: /y}}]";
    assertThat(replayWith("json-leaving", feeds).story())
        .containsExactly("0.0 a@4.0,5.0", "2.0", "3.0 b@4.0,5.0");
  }

  @Test
  void aSourceAndAFloorSelectOneZone() throws IOException {
    assertThat(replayWith("omlox-zones", "[{format: omlox, source: zone-a}]").cast())
        .containsExactly("here");
    assertThat(replayWith("omlox-zones", "[{format: omlox, floor: 0}]").cast())
        .containsExactly("ground");
  }

  @Test
  void theExampleOfShapesReadsThemAll() throws IOException {
    assertThat(ReplayRun.of(Path.of("config/feeds-shapes.yaml"), input("cannot-express")).story())
        .endsWith(
            "0.11 71@3.0,2.0 72@5.0,6.0 array:t@2.5,3.5 cam:4@4.4,3.0 one@2.5,3.5 text:t@2.5,3.5");
  }

  @Test
  void linesOfMosquittoSubPlayAtAGivenRate() throws IOException {
    assertThat(replay("replay-mosquitto-v", "--rate=10").story())
        .containsExactly("0.0 ab01@1.0,2.0");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          console-log      | 0.9 s, 10 messages, 10 fixes | 101@3.0,5.0,0.9 |
          list-of-text     | 2.5 s, 6 messages, 12 fixes | 7@3.0,2.0,0.9 8@6.0,5.0,0.9 |
          list-outer-time  | 4.0 s, 9 messages, 18 fixes | 0@4.0,3.0,0.9 1@6.0,5.0,0.9 |
          mocap-preamble   | 1.0 s, 11 messages, 11 fixes | tag@3.0,5.0,0.9 | --columns=-,time,-,-,-,-,x,y,z
          mocap-unit-row   | 1.0 s, 11 messages, 11 fixes | tag@3.0,5.0,0.9 | --columns=frame,-,x,y,z --rate=10
          mocap-unit-row   | 1.0 s, 22 messages, 22 fixes | tag@3.0,5.0,0.9 tag#2@6.0,2.0,0.9 | --columns=frame,-,x,y,z,x,y,z --rate=10
          ros-sim-time     | 2.0 s, 21 messages, 21 fixes | tag@4.1,5.0,0.0 |
          ros-slash-date   | 2.0 s, 21 messages, 21 fixes | tag@4.1,5.0,0.9 |
          ros2-echo-yaml   | 2.0 s, 5 messages, 5 fixes | tag@3.8,5.0,0.0 |
          runs-in-one-file | 15.6 s, 41 messages, 40 fixes | p1@6.7,7.0,0.9 |
          slots-in-columns | 1.8 s, 30 messages, 20 fixes | tag@2.0,3.0,0.9 tag#2@6.0,5.0,0.9 | --units=mm --columns=time=wall_iso,x=x1,y=y1,x=x2,y=y2,x=x3,y=y3
          torn-first-line  | 1.0 s, 11 messages, 11 fixes | A0B1@3.0,5.0,0.9 | --rate=10 --columns=-,-,id,x,y,z
          valid-column     | 4.5 s, 10 messages, 9 fixes | tag@5.0,6.0,0.8 |
          """)
  void aFileIsPlayedForAsLongAsItLasts(
      String name, String summary, String last, @Nullable String options) throws IOException {
    ReplayRun run = replay(name, options == null ? new String[0] : options.split(" "));

    assertThat(run.err()).contains(" " + summary);
    assertThat(run.places()).last().isEqualTo(last);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          console-log      | input.txt:2: holds no message: 'Subscribed'
          history-long     | Home Assistant
          ids-per-sensor   | '1' comes from both .*ids_per_topic.*id_prefix
          mocap-unit-row   | more than one column is called x.*each further x and y is another person's
          runs-in-one-file | input.csv:22: the time starts again
          slots-in-columns | each further x and y is another person's
          """)
  void theWayForwardIsNamed(String name, String pattern) throws IOException {
    assertThat(replay(name).err()).containsPattern(pattern);
  }

  @Test
  void theAdviceForAHistoryWorks() throws IOException {
    String advice = replay("history-long").err().replaceFirst("(?s).*(awk .*) FILE.*", "$1");
    Path messages = directory.resolve("messages");
    Shell.run(
        directory,
        "sh",
        "-c",
        advice + " " + input("history-long").toAbsolutePath() + " >" + messages);

    ReplayRun run = ReplayRun.of(CASES.resolve("history-long/config.yaml"), messages);

    assertThat(run.err()).contains("4.0 s, 10 messages, 5 fixes");
    assertThat(run.places()).containsOnly("sensor.radar_target_1@5.0,3.0,0.9");
  }

  @Test
  void aPipeCanBeNamedAsTheFile() throws IOException {
    Path pipe = directory.resolve("pipe");
    Shell.run(directory, "mkfifo", pipe);
    Process writer =
        new ProcessBuilder("cp", input("pipe-as-file").toString(), pipe.toString()).start();
    try {
      assertThat(ReplayRun.of(CASES.resolve("pipe-as-file/config.yaml"), pipe).story())
          .containsExactly("0.0 p1@3.0,5.0");
    } finally {
      writer.destroy();
    }
  }

  @Test
  void aStateBesideAListEndsItsPeople() throws IOException {
    assertThat(replay("list-outer-state").story()).containsExactly("0.0 1@5.0,3.0", "5.0");
  }

  @Test
  void aCompleteListHasOnePersonAtATime() throws IOException {
    assertThat(replayAdding("list-emptied", "complete: true").story())
        .containsExactly("0.0 1@5.0,3.0", "4.0 2@5.0,3.0", "8.0");
  }

  @Test
  void twoSensorsCanEachGiveOutTheirOwnIds() throws IOException {
    ReplayRun run = replayAdding("ids-per-sensor", "ids_per_topic: true");

    assertThat(run.places()).last().isEqualTo("switch_a/1@2.0,3.0,0.9 switch_b/1@6.0,5.0,0.9");
    assertThat(run.err()).doesNotContain("outlier", "warning");
  }

  @Test
  void aPatternReadsAnyText() throws IOException {
    assertThat(replayAdding("key-value-text", "pattern: 'x=(?P<x>\\S+) y=(?P<y>\\S+)'").story())
        .containsExactly("0.0 tag1@3.0,5.0");

    String slots =
        "[{format: json, topic: radar/+/frame, pattern: '\\|(?P<x>-?\\d+),(?P<y>\\d+)', fields: {x: /x, y: /y}, units: mm, zero_is_gone: true, transform: {offset_m: [4, 0, 0]}}]";
    assertThat(replayWith("packed-slots", slots).story())
        .containsExactly("0.0 den@3.0,3.0 den#2@5.5,4.0");
  }

  @Test
  void coordinatesThatComeApartMakeNoHalfOldFix() throws IOException {
    assertThat(replay("split-axes-arrival").story())
        .containsExactly("2.05 target_1@5.5,4.0", "8.05", "12.05 target_1@2.0,5.0");
  }

  @Test
  void someoneWhoIsMovedToAnotherSlotStaysServed() throws IOException {
    assertThat(replay("split-axes-slot-shift").story())
        .containsExactly("0.05 target_1@2.0,1.5 target_2@6.0,5.0", "5.05 target_1@6.007,5.009");
  }

  @ParameterizedTest(name = "{0} s between coordinates, {1} mm a step")
  @CsvSource({"0.1, 0", "0.01, 700"})
  void soDoTheyIfTheBurstIsSlowOrTheyWalk(double apartS, int stepMm) throws IOException {
    var log = new StringBuilder();
    for (int second = 0; second < 7; second++) {
      int x = -1500 + stepMm * second;
      int[] burst = second < 5 ? new int[] {-2000, 1500, x, 5000} : new int[] {x, 5000, 0, 0};
      for (int i = 0; i < burst.length; i++) {
        log.append(
            "%s radar/sensor/target_%s_%s/state %s\n"
                .formatted(second + i * apartS, 1 + i / 2, "xy".charAt(i % 2), burst[i]));
      }
    }
    Path file = Files.writeString(directory.resolve("log"), log);

    ReplayRun run = ReplayRun.of(CASES.resolve("split-axes-slot-shift/config.yaml"), file);

    assertThat(run.err()).doesNotContain("outlier");
    assertThat(run.places()).last().asString().matches("target_1@[\\d.]+,5.0,0.9");
  }

  @Test
  void aBadFirstFixIsNotReturnedTo() throws IOException {
    assertThat(replay("bad-first-fix").places())
        .containsExactly("p1@0.0,0.0,0.9", "p1@20.0,3.0,0.9");
  }
}
