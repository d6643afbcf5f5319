package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @Test
  void aTornLineIsAWarningAtTheEndAndAnErrorBefore() throws IOException {
    String torn = line(0, "a", 2) + line(1, "a", 3).substring(0, 50);
    ReplayRun atEnd = replay(torn);
    assertThat(atEnd.story()).containsExactly("0.0 a@2.0,3.0");
    assertThat(atEnd.err()).contains("warning", "input:2: the last line is torn");
    ReplayRun before = replay(torn + "\n" + line(2, "a", 3));
    assertThat(before.code()).isEqualTo(2);
    assertThat(before.err()).contains("input:2: not one JSON object");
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
          t,x,y~13/2/26 0:00,1,1~2/14/26 0:00,1,1~ | input:3: time is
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
