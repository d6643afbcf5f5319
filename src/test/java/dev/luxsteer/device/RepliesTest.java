package dev.luxsteer.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.luxsteer.device.driver.optotune.LensFocus;
import dev.luxsteer.device.driver.optotune.MreAim;
import dev.luxsteer.device.driver.physikinstrumente.GcsAim;
import dev.luxsteer.device.driver.thorlabs.MdtAim;
import dev.luxsteer.device.serial.Line;
import dev.luxsteer.device.serial.SerialLink;
import dev.luxsteer.input.Section;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replies that real devices are known to give, and that the emulators do not. */
class RepliesTest {
  private static final String READY = "\u00B1\n";
  private static final String MDT_ID = "*Model MDT693B\rFirmware Version: 1.05\rSerial#:1\r";

  private static <T> T read(String keys, Function<Section, T> reader) {
    return Settings.read(Path.of(""), "port: none, " + keys, reader);
  }

  private static Device greet(Output<?> output, String... replies) throws DeviceException {
    Deque<String> left = new ArrayDeque<>(List.of(replies));
    var wire = new ScriptedWire(command -> left.isEmpty() ? "" : left.remove());
    return ((SerialLink) output.link()).greet(new Line(wire));
  }

  private static String bytes(String hex) {
    return new String(HexFormat.of().parseHex(hex), ISO_8859_1);
  }

  private static Aim mirror() {
    return read("", MreAim::read);
  }

  private static Aim piezo() {
    return read("travel_mrad: 2, range_v: [0, 100]", MdtAim::read);
  }

  private static Focus lens() {
    return read("table_ma: [[1, 0], [15, 50]]", s -> LensFocus.read(s, Settings.DIRECTIVITY));
  }

  @ParameterizedTest
  @CsvSource({
    "0000000000, true",
    "0x00000000, true",
    "0x00000010, false",
    "0000000010, false",
    "0x00000020, false",
    "0x00003F80, true",
    "Status: 0x00000010, false"
  })
  void aMirrorsStatusComesInSeveralForms(String status, boolean stable) throws DeviceException {
    Device mre = greet(mirror(), "OK\r\n", status + "\r\n");

    assertThat(mirror().on(mre).arrival().onTarget()).isEqualTo(stable);
  }

  @ParameterizedTest
  @CsvSource({
    "0x00000001, false, not connected",
    "0x00000002, true, head board is too hot",
    "0x00000004, true, mirror is too hot",
    "0x00000008, false, EEPROM",
    "0x00000040, true, mean coil current",
    "ERROR, false, reported an error",
    "NO, false, did not recognise",
    "OK, false, garbled",
  })
  void aMirrorsFaultsAreNamed(String status, boolean latches, String cause) throws DeviceException {
    Device mre = greet(mirror(), "OK\r\n", "0\r\n", status + "\r\n");
    mre.check();

    assertThatThrownBy(mre::check)
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            DeviceException.class, e -> assertThat(e.latches()).isEqualTo(latches));
  }

  @ParameterizedTest
  @CsvSource({"OU, above its range", "OL, below its range"})
  void aMoveThatTheMirrorTrimsIsAFault(String reply, String cause) throws DeviceException {
    Device mre = greet(mirror(), "OK\r\n", reply + "\r\n");

    assertThatThrownBy(() -> mirror().on(mre).set(Axes.CENTRE)).hasMessageContaining(cause);
  }

  @Test
  void aMirrorMayNeedASecondStartAndKnowNoId() throws DeviceException {
    assertThat(greet(mirror(), "NO\r\n", "OK\r\n", "NO\r\n").identify()).contains("gives no id");
  }

  @Test
  void aMirrorWhoseStatusIsProseStillSteers() throws DeviceException {
    String prose = "Board: fine\r\nMirror: fine\r\n";
    Device mre = greet(mirror(), "OK\r\n", prose, prose, "OK\r\n");

    mre.check();

    assertThat(mirror().on(mre).set(Axes.CENTRE)).isEqualTo("xy=0.0000;0.0000");
    assertThat(mre.warnings()).singleElement().asString().contains("overheating goes unseen");
    assertThatThrownBy(mre::check).hasMessage("no reply to 'start'");
  }

  @Test
  void oneStrayReplyDoesNotCostAMirrorItsStatus() throws DeviceException {
    Device mre = greet(mirror(), "OK\r\n", "OK\r\n", "0x00000004\r\n");

    assertThatThrownBy(mre::check).hasMessage("the mirror is too hot");
  }

  @ParameterizedTest
  @CsvSource({
    "98, true, auto-zero failed",
    "333, true, hardware fault",
    "506, true, unstable",
    "603, true, temperature",
    "655, true, overcurrent",
    "656, true, overcurrent",
    "304, false, overflow",
    "4711, false, see the GCS manual"
  })
  void aGcsErrorIsNamed(int code, boolean latches, String name) throws DeviceException {
    Device gcs = greet(read("travel_mrad: 2", GcsAim::read), "", "0\n", code + "\n");

    assertThatThrownBy(gcs::check)
        .hasMessageContainingAll("error " + code, name)
        .isInstanceOfSatisfying(
            DeviceException.class, e -> assertThat(e.latches()).isEqualTo(latches));
  }

  @Test
  void aGcsTripFromBeforeWeConnectedIsNotLost() throws DeviceException {
    Device gcs = greet(read("travel_mrad: 2", GcsAim::read), "", "506\n", "0\n");

    assertThatThrownBy(gcs::check).hasMessageContainingAll("error 506", "before we connected");
  }

  @Test
  void aLensThatLosesItsSensorLatches() throws DeviceException {
    Device lens =
        greet(lens(), "Ready\r\n", bytes("5300000000840c0d0a"), bytes("530000000145cc0d0a"));
    lens.check();

    assertThatThrownBy(lens::check)
        .hasMessageContaining("was it unplugged?")
        .isInstanceOfSatisfying(DeviceException.class, e -> assertThat(e.latches()).isTrue());
  }

  @Test
  void aLensDriverThatKnowsNoSoftwareLimitsHasItsFullScale() throws DeviceException {
    String unknown = bytes("450372910d0a");
    Device lens =
        greet(
            lens(),
            "Ready\r\n",
            bytes("5300000000840c0d0a"),
            bytes("434d41727426300d0a"),
            unknown,
            unknown);

    assertThat(lens.warnings()).isEmpty();
  }

  @Test
  void aGcsReplyMayRunOverLines() throws DeviceException {
    Aim stage = read("travel_mrad: 2", GcsAim::read);

    assertThat(greet(stage, "", "2\n", "PI \nE-727\n", "1=S-330\n").identify())
        .isEqualTo("PI \nE-727; stage S-330");
  }

  @Test
  void aGcsNumberTooLargeForADoubleIsGarbled() throws DeviceException {
    Aim stage = read("travel_mrad: 2", GcsAim::read);
    Device gcs =
        greet(
            stage,
            "",
            "0\n",
            READY,
            "0\n",
            "1=S-335\n",
            "1=mrad\n",
            "1=0\n",
            "1=" + "9".repeat(400) + "\n");

    assertThatThrownBy(stage.on(gcs)::powerUp).hasMessageContaining("garbled reply to 'TMX? 1'");
  }

  @Test
  void anOldMdt693MaySendASecondPrompt() throws DeviceException {
    Device mdt = greet(piezo(), "!", MDT_ID, "*[Echo Off]\r*", "*[ 100]\r*", "**", "*");

    assertThat(piezo().on(mdt).set(Axes.CENTRE)).isEqualTo("xvoltage=50.00 yvoltage=50.00");
  }

  @Test
  void anMdt693IsBroughtOutOfCompatibilityModeAndItsLimitIsHeeded() throws DeviceException {
    Device mdt = greet(piezo(), "!", "!", "*", MDT_ID, "*[Echo Off]\r", "*[  75]\r");

    assertThatThrownBy(piezo().on(mdt)::powerUp)
        .hasMessage("the rear switch limits it to 75 V, but the config uses 100 V");
  }

  @ParameterizedTest
  @CsvSource({
    "4e0d0a, refused a frame: bad checksum",
    "450372910d0a, refused a frame: unknown command",
    "530000000000000d0a, garbled",
    "5300, garbled"
  })
  void aLensRefusalOrABadChecksumIsAFault(String hex, String cause) throws DeviceException {
    Device lens = greet(lens(), "Ready\r\n", bytes(hex));

    assertThatThrownBy(lens::check).hasMessageContaining(cause);
  }

  @Test
  void endlessRepliesAreCutShort() {
    assertThatThrownBy(() -> greet(mirror(), "x".repeat(100_000)))
        .hasMessageContaining("right port");
    assertThatThrownBy(() -> greet(piezo(), "x".repeat(100_000)))
        .hasMessageContaining("right port");
  }
}
