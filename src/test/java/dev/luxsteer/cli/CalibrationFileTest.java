package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.luxsteer.calibration.signal.VirtualWalk;
import dev.luxsteer.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"missing/b1.yaml", "site.yaml/b1.yaml"})
  void aPlaceThatCannotHoldTheFileIsRefusedBeforeTheWalk(String output, @TempDir Path directory)
      throws IOException {
    Config config =
        Config.load(Files.writeString(directory.resolve("site.yaml"), VirtualWalk.MIRROR));

    assertThatThrownBy(
            () -> CalibrationFile.of(config, "b1", Optional.of(directory.resolve(output))))
        .hasMessageContaining("cannot write there");
  }
}
