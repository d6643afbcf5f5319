package dev.luxsteer.release;

import java.nio.file.Path;

/** The frozen releases. The README beside their fixtures says how those were made. */
enum Release {
  V0_1_0("0.1.0"),
  V0_2_0("0.2.0");

  private final String number;

  Release(String number) {
    this.number = number;
  }

  Path file(String name) {
    return Path.of("src/test/resources/released", number, name).toAbsolutePath();
  }

  @Override
  public String toString() {
    return number;
  }
}
