package dev.luxsteer.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs other programs. */
public final class Shell {
  /** How a program ended, with stdout and stderr together. */
  public record Result(int code, String output) {}

  private Shell() {}

  public static List<String> words(Object... command) {
    return Arrays.stream(command).map(String::valueOf).toList();
  }

  /** A daemon keeps its state in the test's directory, and never in the user's. */
  static ProcessBuilder builder(Path directory, List<String> command) {
    var builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().put("STATE_DIRECTORY", directory.resolve("state").toString());
    return builder;
  }

  public static Result attempt(Path directory, Object... command) {
    try {
      Process process = builder(directory, words(command)).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Result(process.onExit().join().exitValue(), output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The output of a program that must succeed. */
  public static String run(Path directory, Object... command) {
    Result result = attempt(directory, command);
    assertThat(result.code()).as("%s: %s", words(command), result.output()).isZero();
    return result.output();
  }

  /** Puts a FIFO in a file's place. Whoever opens it waits, as for a disk that hangs. */
  public static void makeFifo(Path file) throws IOException {
    Files.deleteIfExists(file);
    run(file.getParent(), "mkfifo", file);
  }

  static void signal(Process process, String name) {
    run(Path.of("/"), "kill", "-" + name, process.pid());
  }
}
