package dev.luxsteer.soak;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real state file, and the faults that can be caused in it. */
record Disk(Path file) {
  Path directory() {
    return file.getParent();
  }

  boolean works() {
    return !Files.isDirectory(draft());
  }

  /** A directory in the way of the draft stops even root from writing. */
  void setWorking(boolean working) {
    try {
      if (!working) {
        Files.createDirectories(draft());
      } else if (!works()) {
        Files.delete(draft());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void overwrite(String contents) {
    try {
      Files.createDirectories(directory());
      Files.writeString(file, contents);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path draft() {
    return file.resolveSibling(file.getFileName() + ".new");
  }
}
