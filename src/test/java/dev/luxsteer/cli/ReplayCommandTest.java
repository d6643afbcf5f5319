package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.lab.Lab;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayCommandTest {
  private static final Path RECORDINGS = Path.of("src/test/resources/recordings");
  private static final String TRACE = "time,id,x,y\n0,a,2,3\n2,a,6,3\n2,b,1,1.5\n";

  @TempDir Path directory;
  private String settings = "";

  private ReplayRun replay(String text, String... options) throws IOException {
    return replay(Files.writeString(directory.resolve("input"), text), options);
  }

  private ReplayRun replay(Path file, String... options) throws IOException {
    String yaml = "position: [4, 4, 4]\nbeams: [{id: b1}, {id: b2}]\n" + settings;
    Path config = Files.writeString(directory.resolve("ap.yaml"), yaml);
    return ReplayRun.of(config, file, options);
  }

  private static String line(double timeS, String id, double x) {
    return String.format(
        Locale.ROOT,
        "{\"tst\":%.3f,\"topic\":\"luxsteer/positions\",\"payload\":{\"id\":\"%s\",\"x\":%s,\"y\":3}}%n",
        1767261600 + timeS,
        id,
        x);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    [{id: b1}, {id: b2}]                           | 0    | 2
    [{id: b1}, {id: b2}]                           | 1000 | 0
    [{id: b1, serves: [a]}, {id: b2}]              | 0    | 0
    """)
  void countsTheChangesOfBeamOfTwoWhoSwapSeats(String beams, int switchMs, int changes)
      throws IOException {
    Path config =
        Files.writeString(
            directory.resolve("swap.yaml"),
            "position: [4, 4, 4]\nbeams: %s\nmodem: {switch_ms: %d}\n%s"
                .formatted(beams, switchMs, Lab.EXACT));
    Path trace =
        Files.writeString(
            directory.resolve("swap.csv"), "time,id,x,y\n0,a,2,4\n0,b,6,4\n20,a,6,4\n20,b,2,4\n");

    assertThat(ReplayRun.of(config, trace).err()).contains("Changes of beam   " + changes + " (");
  }

  @Test
  void headsThatStandApartKeepTheirUsersWhileOthersTakeTurns() throws IOException {
    var rows = new StringBuilder("time,id,x,y\n");
    for (int second = 0; second <= 90; second++) {
      for (String seat : List.of("u1,2,2", "u2,6,2", "u3,2,6", "u4,6,6", "u5,4,4.5", "u6,3,5")) {
        rows.append(second).append(',').append(seat).append('\n');
      }
    }
    Path trace = Files.writeString(directory.resolve("seated.csv"), rows);

    ReplayRun run = ReplayRun.of(Path.of("config/build-dynamixel.yaml"), trace);

    assertThat(run.plans()).hasSizeGreaterThan(8);
    assertThat(run.err()).contains("Changes of beam   0 (");
  }

  @ParameterizedTest
  @CsvSource({"a, b2", "b, b1"})
  void aBeamThatNamesItsUsersTakesNobodyElse(String named, String beamOfB) throws IOException {
    Path config =
        Files.writeString(
            directory.resolve("tied.yaml"),
            "position: [4, 4, 4]\nbeams: [{id: b1, serves: [%s]}, {id: b2}]".formatted(named));
    Path trace =
        Files.writeString(
            directory.resolve("tied.csv"), "time,id,x,y\n0,a,3,4\n0,b,3.5,4\n0,c,5,4\n");

    JsonNode users = ReplayRun.of(config, trace).plans().get(0).path("users");

    assertThat(users.findValuesAsText("beam"))
        .containsExactly(beamOfB.equals("b1") ? "b2" : "b1", beamOfB, "b2");
  }

  @Test
  void aLongReasonStandsApartFromItsCount() throws IOException {
    Path config =
        Files.writeString(
            directory.resolve("reports.yaml"),
            "position: [4, 4, 4]\nbeams: [{id: b1}]\nmodem: {reports: true}");
    Path recording =
        Files.writeString(
            directory.resolve("reports.jsonl"),
            """
            {"tst":1767261600,"topic":"luxsteer/positions","payload":{"id":"a","x":3,"y":4}}
            {"tst":1767261601,"topic":"luxsteer/ap1/link","payload":{"id":"a","traffic_bps":0,"access_point":"ap2"}}
            """);

    assertThat(ReplayRun.of(config, recording).err()).contains("  other_access_point 1\n");
  }

  @Test
  void aClockThatIsSetInTheMiddleOfATraceIsRefused() throws IOException {
    String trace =
        IntStream.rangeClosed(0, 40)
            .mapToObj(n -> (n < 20 ? 20 + n : 1767261600 + n) + "," + (2 + n / 20.0) + ",3\n")
            .collect(Collectors.joining("", "time,x,y\n", ""));

    ReplayRun run = replay(trace);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("as if a clock had been set");
  }

  @Test
  void aRecordingOfTheFirstReleaseStillReplays() throws IOException {
    settings = "feeds: [{}, {format: pozyx}]";
    ReplayRun run = replay(RECORDINGS.resolve("luxsteer-0.1.0.jsonl"));
    List<String> story = run.story();
    assertThat(story).hasSize(3);
    assertThat(story.get(1)).endsWith(" 26911@2.418,5.071 Zoë@6.0,2.5");
    assertThat(story.get(2)).endsWith(" 26911@2.418,5.071");
    assertThat(run.err()).containsPattern("stale_retained +1").containsPattern("binary +1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json"})
  void bothFormsOfMosquittoSubReplay(String form) throws IOException {
    ReplayRun run = replay(RECORDINGS.resolve("mosquitto-2.0.11-" + form + ".jsonl"));
    assertThat(run.story()).last().asString().endsWith(" 7@3.0,3.0 Zoë 💡@2.5,5.125 b@6.0,2.0");
    assertThat(run.err()).containsPattern("stale_retained +1");
  }

  @Test
  void payloadsThatMosquittoSubCutShortAreStillCalledBinary() throws IOException {
    assertThat(replay(RECORDINGS.resolve("mosquitto-2.0.11-text.jsonl")).err())
        .containsPattern("binary +2")
        .containsPattern("no_feed +1")
        .contains("no feed listens to 'espresense/companion/p'");
  }

  @Test
  void timeOutsHappenBetweenRecordsHoweverLongTheGap() throws IOException {
    assertThat(replay(line(0, "a", 2) + line(1e9, "b", 5)).story())
        .containsExactly("0.0 a@2.0,3.0", "10.0", "1.0E9 b@5.0,3.0");
  }

  @Test
  void aClockThatStepsBackIsAWarning() throws IOException {
    ReplayRun run = replay(line(0, "a", 2) + line(-3600, "a", 2) + line(-3598, "a", 6));
    assertThat(run.story()).containsExactly("0.0 a@2.0,3.0", "2.0 a@6.0,3.0");
    assertThat(run.err()).contains("the clock stepped back");
  }

  @Test
  void theLastFixTakesEffectAlthoughItWasHeldBack() throws IOException {
    assertThat(replay(line(0, "a", 2) + line(0.1, "a", 2) + line(0.2, "a", 7)).story())
        .containsExactly("0.0 a@2.0,3.0", "0.8 a@7.0,3.0");
  }

  @Test
  void theLastMoveIsMadeWhenItsIntervalEnds() throws IOException {
    settings = "trigger: {min_interval_ms: 60000}\nfeeds: [{smoothing: false}]";
    List<JsonNode> plans = replay(line(0, "a", 2) + line(1, "a", 3)).plans();
    assertThat(plans)
        .filteredOn(plan -> plan.path("moved").asBoolean())
        .extracting(plan -> plan.path("t").asDouble())
        .containsExactly(0.0, 60.0);
  }

  static Stream<String> formsOfOneWalk() {
    String fix = "{'id':'a','x':@,'y':3,'time':176726160@}".replace('\'', '"');
    return Stream.of(
        "time,id,x,y~176726160@,a,@,3",
        "~{\"tst\":176726160@,\"topic\":\"luxsteer/positions\",\"payload\":" + fix + "}",
        "~" + fix,
        "~luxsteer/positions " + fix,
        "~[INFO] [listener]: heard " + fix,
        "~{\n  \"id\": \"a\",\n  \"x\": @,\n  \"y\": 3,\n  \"time\": 176726160@\n}",
        "~id: a\nx: @\ny: 3\ntime: 176726160@\n---");
  }

  /** Each form is a header, a tilde, and a message with @ for its x and its second. */
  @ParameterizedTest
  @MethodSource("formsOfOneWalk")
  void oneOddLineAnywhereCostsAtMostTwoMessages(String form) throws IOException {
    settings = "feeds: [{smoothing: false}]";
    String[] parts = form.split("~", -1);
    List<String> lines = new ArrayList<>(parts[0].lines().toList());
    IntStream.rangeClosed(1, 5)
        .forEach(x -> lines.addAll(parts[1].replace("@", "" + x).lines().toList()));
    String last = lines.get(lines.size() - 1);
    for (String odd :
        List.of(
            "Connecting...",
            "\0\u0001\uFFFD,\"",
            "{\"id\":\"a",
            "[1,",
            last.substring(last.length() / 3),
            last.substring(0, last.length() / 2))) {
      for (int at : new int[] {0, 1, lines.size() / 2, lines.size()}) {
        List<String> file = new ArrayList<>(lines);
        file.add(at, odd);

        ReplayRun run = replay(String.join("\n", file) + "\n");

        assertThat(run.err())
            .as("%s at %d", odd, at)
            .containsPattern("Replayed +[2-4].0 s, \\d messages, [3-6] fixes");
      }
    }
  }

  @Test
  void aFileOfMostlyBadLinesIsRefusedAndFewerAreCounted() throws IOException {
    assertThat(replay(TRACE + "3,a,1,5,2,5\n".repeat(20)).err())
        .contains("20 lines were skipped in all");

    ReplayRun run = replay(TRACE + "3,a,1,5,2,5\n".repeat(21));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("write decimals with a point", "21 of 24 lines");
  }

  @ParameterizedTest(name = "{0} from {1} in steps of {2}")
  @CsvSource({
    "ms, 0, 100",
    "ms, 50000, 10",
    "us, 1500000000, 100000",
    "ns, 112300000000, 100000000",
    "ns, 4000000000000000, 20000000"
  })
  void aUnitOfTimeThatCannotBeGuessedIsAskedForAndTheAdviceWorks(String unit, long start, long step)
      throws IOException {
    String trace =
        IntStream.rangeClosed(0, 100)
            .mapToObj(n -> (start + n * step) + "," + (2 + n / 100.0) + ",3\n")
            .collect(Collectors.joining("", "Time,x,y\n", ""));

    ReplayRun guessed = replay(trace);
    assertThat(guessed.code()).isEqualTo(2);
    assertThat(guessed.err()).contains("--columns time_ms=Time");
    assertThat(replay(trace, "--columns", "time_" + unit + "=Time").err())
        .containsPattern("Replayed +(1|2|10).0 s");
  }

  @ParameterizedTest
  @CsvSource({"1767261600, 261610 1620", "600, 1 2", "0, 317672616000001"})
  void tornTimesAreSkipped(long startS, String torn) throws IOException {
    List<String> rows =
        new ArrayList<>(
            IntStream.rangeClosed(0, 40)
                .mapToObj(n -> (startS + n / 10) + "." + n % 10 + ",2,3\n")
                .toList());
    Stream.of(torn.split(" ", -1)).forEach(time -> rows.add(30, time + ",2,3\n"));

    assertThat(replay("t,x,y\n" + String.join("", rows)).err())
        .contains("input:32: its time is far")
        .containsPattern("Replayed +4.0 s");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@ luxsteer/positions {\"id\":\"a\",\"x\":2,\"y\":3}",
        "{\"id\":\"a\",\"x\":2,\"y\":3,\"time\":@}"
      })
  void soAreThoseOfSavedMessages(String form) throws IOException {
    String log =
        Stream.concat(Stream.of(261_600), IntStream.rangeClosed(1767261600, 1767261609).boxed())
            .map(time -> form.replace("@", "" + time) + "\n")
            .collect(Collectors.joining("", "", form.replace("@", "12.5") + "\n"));

    assertThat(replay(log).err())
        .contains("input:1: its time is far", "input:12: its time is far")
        .containsPattern("Replayed +9.0 s, 10 messages");
  }

  @Test
  void payloadsThatAreGroupedByTagAreOneRunHoweverMuchChatterIsBetween() throws IOException {
    String fix = "ping\npong\n{\"id\":\"%s\",\"x\":2,\"y\":3,\"time\":176726160%d}\n";
    String log =
        IntStream.range(0, 20)
            .mapToObj(n -> fix.formatted(n < 10 ? "a" : "b", n % 10))
            .collect(Collectors.joining());

    assertThat(replay(log).err()).containsPattern("Replayed +9.0 s, 20 messages");
  }

  /** Microseconds since a boot 20 minutes ago look like a date in seconds. */
  @ParameterizedTest
  @CsvSource({"0, 100", "1200000000, 100000"})
  void soIsThatOfAPayload(long start, long step) throws IOException {
    String payloads =
        IntStream.range(1, 9)
            .mapToObj(
                n -> "{\"id\":\"a\",\"x\":1,\"y\":1,\"time\":%d}\n".formatted(start + n * step))
            .collect(Collectors.joining());

    assertThat(replay(payloads).err())
        .contains(step + " s apart", "--rate 10")
        .doesNotContain("Replayed");
    assertThat(replay(payloads, "--rate=10").err()).containsPattern("Replayed +0.7 s");
  }

  @ParameterizedTest
  @CsvSource({"1.76726E+12, 1.76726E+12", "2026-01-31 10:00, 2026-01-31 10:01"})
  void timesThatASpreadsheetHasRoundedAreRefused(String first, String second) throws IOException {
    String trace =
        IntStream.rangeClosed(0, 40)
            .mapToObj(n -> (n < 20 ? first : second) + "," + (2 + n / 20.0) + ",3\n")
            .collect(Collectors.joining("", "time,x,y\n", ""));

    ReplayRun run = replay(trace);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("the same time", "--columns time=- and give --rate");
    assertThat(replay(trace, "--columns=time=-", "--rate=10").err())
        .containsPattern("Replayed +4.0 s");
  }

  @Test
  void aSlowTagsSecondsAreStillSeconds() throws IOException {
    assertThat(replay("t,x,y\n0,1,1\n10,1,1\n20,4,1\n30,4,1\n40,4,5\n50,4,5\n").err())
        .containsPattern("Replayed +50.0 s")
        .doesNotContain("warning");
  }

  @Test
  void timesThatCannotBeReadCanBePassedOver() throws IOException {
    String trace = "time,x,y\nnoon,2,3\nlater,6,3\n";

    assertThat(replay(trace).err()).contains("--columns time=- and give --rate");
    assertThat(replay(trace, "--columns=time=-", "--rate=0.5").story())
        .containsExactly("0.0 tag@2.0,3.0", "2.0 tag@6.0,3.0");
  }

  @Test
  void payloadsOfTextPlayAsTheAdviceSays() throws IOException {
    settings =
        "feeds: [{format: json, topic: uwb/+, pattern: 'x=(?P<x>\\S+) y=(?P<y>\\S+)', fields: {x: /x, y: /y}}]";

    assertThat(replay("#POS x=2 y=3\n#POS x=6 y=3\n", "--topic=uwb/a", "--rate=0.5").story())
        .containsExactly("0.0 a@2.0,3.0", "2.0 a@6.0,3.0");
  }

  @Test
  void oneTitleIsNotTwoCoordinates() throws IOException {
    assertThat(replay(TRACE, "--columns=x=y,y=y").err()).contains("two coordinates have one title");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TRACE,
        "id,x,y,time\nb,1,1.5,1767261602000\na,2,3,1767261600000\na,6,3,1767261602000\n",
        "Time (ms);Tag;X (cm);Y (cm)\n500;a;200;300\n2500;a;600;300\n2500;b;100;150,0\n",
        "id;x;y;z;time\na;2;3;;2019-05-16 23:59:59.5\na;6;3;;2019-05-17 00:00:01.5\nb;1;1.5;;2019-05-17 00:00:01.5",
        "# framerate: 25.00\n\n# PersID\tFrame\tX\tY\na\t98\t2\t3\na\t148\t6\t3\nb\t148\t1\t1.5\n",
        "time,id,x,y\n4 Mar 2026 10:00:00,a,2,3\n04.03.2026 10:00:02,a,6,3\n4-MAR-26 10:00:02 AM,b,1,1.5\n",
        "time,id,x,y\n03/04/2026 10:00:00,a,2,3\n03/04/2026 10:00:02,a,6,3\n3/4/26 10:00:02,b,1,1.5\n",
        "time,id,x,y\n3/12/2026 11:59:59 PM,a,2,3\n3/13/2026 12:00:01 AM,a,6,3\n3/13/2026 0:00:01,b,1,1.5\n",
        "date;time;id;x;y\n12/3/2026;23:59:59;a;2;3\n13/3/2026;0:00:01;a;6;3\n13/3/2026;0:00:01;b;1;1,5\n",
        "time,id,x,y\n23:59:59.5,a,2,3\n00:00:01.5,a,6,3\n00:00:01.5,b,1,1.5\n",
        "time,id,x,y\nms,,[mm],[mm]\n0,a,2000,3000\n2000,a,6000,3000\n2000,b,1000,1500\n",
        "# accuracy 10 cm, antenna offset 5 cm\n" + TRACE,
        "---\nroom: lab\ntags:\nday: 1\nby: ap\nrun: 2\n---\n" + TRACE,
        "time\tid\tx\ty\tanchors\n0\ta\t2\t3\t[1,2]\n2\ta\t6\t3\t[1,2]\n2\tb\t1\t1.5\t[1]\n",
        "Time (msec),id,x,y\n0,a,2,3\n2000,a,6,3\n2000,b,1,1.5\n",
        "# gives x and y of each\n# in metres\n" + TRACE,
        TRACE + "2,c,NaN,\n2,a,6,3\n2.1,a,4"
      })
  void theSameTraceInManyForms(String trace) throws IOException {
    assertThat(replay(trace).story()).containsExactly("0.0 a@2.0,3.0", "2.0 a@6.0,3.0 b@1.0,1.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1.0", "true", "\"1\""})
  void everySpellingOfRetainedIsUnderstood(String flag) throws IOException {
    ReplayRun run = replay(line(0, "a", 2).replace("{\"tst", "{\"retain\":" + flag + ",\"tst"));
    assertThat(run.err()).containsPattern("stale_retained +1");
  }

  @Test
  void flagsSayWhatATraceDoesNot() throws IOException {
    ReplayRun run =
        replay("frame,id,x,y\n0,a,2000,3000\n30,a,6000,3000\n", "--units=mm", "--frame-rate=10");
    assertThat(run.story()).containsExactly("0.0 a@2.0,3.0", "3.0 a@6.0,3.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                    | input: is empty
          time,id,x,y                           | a header but no rows
          time,id,x~0,a,1                       | input:1: expected a header row with the columns time, id, x, y; this one lacks y
          frame,id,x,y~0,a,1,1                  | --frame-rate
          time,id,x,y~noon,a,1,1                | input:2: time is 'noon'
          t,x,y~1/2/26 23:59,1,1~2/2/26 0:00,1,1 | --date-order dmy
          POS x=1 y=2~POS x=2 y=2               | looks like payloads of text
          uwb/a 1,2~uwb/a 2,2                   | no feed of the config listens to those topics
          #ROSBAG V2.0~time,x,y                 | is a ROS 1 bag
          1.5 2.5~1.6 2.5                       | --columns time,id,x,y
          x,y~1,1                               | --rate 10
          t,id,x,y~46053.4,a,1,1~46053.5,a,2,1  | a spreadsheet's day numbers
          time,id,x_mm,y_m~0,a,1,1              | different units
          time,id,x,y~0,a,1,1~9e10,a,1,1~       | more than 200 years
          [{"tst":0}]                           | no feed of the config finds a position
          {"id":"a","x":1,"y":1}                | input:1: these messages have no times
          {"tst":0,"topic":"t"}                 | input:1: a record needs tst, topic and payload
          {"tst":"noon","topic":"t","payload":1} | input:1: tst is 'noon'
          """)
  void badInputIsRefusedWithItsCause(String text, String message) throws IOException {
    ReplayRun run = replay(text.replace('~', '\n'));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void theSummaryOfOneStillUserHasThePlansRateAndTheUnsteeredOne() throws IOException {
    ReplayRun run = replay("time,id,x,y\n0,a,4,4\n5,a,4,4\n");
    // Straight below at 3.15 m with γ = 5: 20 MHz × log₂(1 + (6e-4 / 2π / 3.15²)² / 5e-13).
    assertThat(run.err()).contains("against 150.8 under an unsteered LED");
    double printed = Double.parseDouble(run.err().replaceAll("(?s).*Sum rate +(\\S+).*", "$1"));
    assertThat(printed)
        .isCloseTo(run.plans().get(0).path("sum_rate_bps").asDouble() / 1e6, within(0.05));
  }

  @Test
  void everyRunGivesTheSameOutputAndCanDrawIt() throws IOException {
    Path charts = directory.resolve("charts");
    assertThat(replay(TRACE, "--charts", "" + charts)).isEqualTo(replay(TRACE));
    for (String name : List.of("rates.png", "re-steers.png", "drops.png")) {
      assertThat(ImageIO.read(charts.resolve(name).toFile()).getWidth()).isGreaterThan(500);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          time,x,y~0,2,3~2,6,3                            |
          %time,field.pose.position.x,field.pose.position.y~1767261600000000000,2,3~1767261602000000000,6,3 |
          // saved by hand~{"tst":10,"topic":"luxsteer/positions","payload":{"id":"tag","x":2,"y":3}}~{"tst":12,"topic":"luxsteer/positions","payload":{"id":"tag","x":6,"y":3}} |
          2 3~6 3                                         | --columns=x,y --rate=0.5
          # walk~10 tag 2 0 3 9~15 tag 6 0 3 9            | --columns=frame,id,x,-,y --rate=2.5
          a;b;c~0;2000,0;3000~2000;6000;3000              | --columns=time_ms,x_mm,y_mm
          when,East,North~0,2,3~2000,6,3                  | --columns=time_ms=when,x=East,y=North
          t,x,y~2/1/26 23:59:59,2,3~2/2/26 0:00:01,6,3    | --date-order=mdy
          {"id":"tag","x":6,"y":3,"time":12}~{"id":"tag","x":2,"y":3,"time":10} |
          [{"id":"tag","x":2,"y":3,"time":10},{"id":"tag","x":6,"y":3,"time":12}] |
          [~{"id":"tag",~"x":2,"y":3,"time":10},~{"id":"tag","x":6,"y":3,"time":12},~{"id":"t |
          [{"id":"tag","x":2,"y":3}]~[{"id":"tag","x":6,"y":3}] | --rate=0.5
          [{"tst":10,"topic":"luxsteer/positions","payload":{"id":"tag","x":2,"y":3}},{"tst":12,"topic":"luxsteer/positions","payload":{"id":"tag","x":6,"y":3}}] |
          luxsteer/positions {"id":"tag","x":2,"y":3}~luxsteer/positions {"id":"tag","x":6,"y":3} | --rate=0.5
          10 luxsteer/positions {"id":"tag","x":2,"y":3}~12 luxsteer/positions {"id":"tag","x":6,"y":3} |
          Received {"id":"tag","x":2,"y":3,"time":10}~Received {"id":"tag","x":6,"y":3,"time":12} |
          1: {"id":"tag","x":2,"y":3,"time":1767261600}~9: {"id":"tag","x":6,"y":3,"time":1767261602} |
          2026-01-01 10:00:00 {"id":"tag","x":2,"y":3}~2026-01-01 10:00:02 {"id":"tag","x":6,"y":3} |
          """)
  void theSameWalkAsPeopleSaveIt(String text, @Nullable String options) throws IOException {
    ReplayRun run =
        replay(text.replace('~', '\n'), options == null ? new String[0] : options.split(" "));
    assertThat(run.story()).containsExactly("0.0 tag@2.0,3.0", "2.0 tag@6.0,3.0");
  }

  @Test
  void aTraceInWindows1252IsReadWithAWarning() throws IOException {
    byte[] trace = "time,id,x,y\n0,Zoë,2,3\n".getBytes(Charset.forName("windows-1252"));
    ReplayRun run = replay(Files.write(directory.resolve("input"), trace));
    assertThat(run.story()).containsExactly("0.0 Zoë@2.0,3.0");
    assertThat(run.err()).contains("read as Windows-1252");
  }

  @Test
  void anOverlongRowNamesTheLimit() throws IOException {
    assertThat(replay(TRACE + "3," + "a".repeat(3 << 20) + ",1,1\n").err())
        .contains("input:5: this row is longer than the limit of 2097152");
  }

  @Test
  void anUnknownColumnThatMayBeTheIdIsPointedOut() throws IOException {
    assertThat(replay("time,who,x,y\n0,a,2,3\n").err()).contains("--columns id=TITLE");
  }

  @Test
  void aDamagedFirstRowIsNoTitle() throws IOException {
    assertThat(replay("about 2,3\n6,3\n", "--columns=x,y", "--rate=1").err())
        .contains("input:1: x is 'about 2'");
  }

  @Test
  void anOptionWithoutEffectIsRefused() throws IOException {
    assertThat(replay(line(0, "a", 2), "--units=mm").err())
        .contains("--units does not apply to a recording");
  }
}
