package dev.luxsteer.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The packaged program, started through its launcher. */
public final class DaemonProcess implements AutoCloseable {
  /** {@code -Dluxsteer.launcher=PATH} runs the tests on another build. */
  public static final Path LAUNCHER =
      Path.of(System.getProperty("luxsteer.launcher", "bin/luxsteer")).toAbsolutePath();

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Pattern PAGE = Pattern.compile("Live page at (\\S+)");

  private final Path log;
  private final Process process;

  DaemonProcess(Path directory, List<String> command) throws IOException {
    log = Files.createTempFile(directory, "daemon", ".log");
    process =
        Shell.builder(directory, command)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  public String log() {
    return read(log);
  }

  public void awaitLog(String text) {
    Lab.eventually().untilAsserted(() -> assertThat(log()).contains(text));
  }

  public void signal(String name) {
    Shell.signal(process, name);
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Sends SIGTERM, and returns the exit code. */
  public int terminate() {
    process.destroy();
    return awaitExit();
  }

  public int awaitExit() {
    Lab.eventually().until(() -> !process.isAlive());
    return process.exitValue();
  }

  public URI page() {
    awaitLog("Live page at");
    Matcher url = PAGE.matcher(log());
    assertThat(url.find()).isTrue();
    return URI.create(url.group(1));
  }

  public HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return HTTP.send(request.timeout(Lab.PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
  }

  public HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return send(HttpRequest.newBuilder(page().resolve(path)));
  }

  public JsonNode state() throws IOException, InterruptedException {
    return Json.MAPPER.readTree(get("/api/state").body());
  }

  /** Changes the demo's world, and returns the HTTP status. */
  public int act(String json) throws IOException, InterruptedException {
    return send(HttpRequest.newBuilder(page().resolve("/api/demo"))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json)))
        .statusCode();
  }

  /** What each simulated dimmer was told last, to the milliwatt. */
  public List<Double> dimmersW() throws IOException, InterruptedException {
    return state().findValuesAsText("output").stream()
        .filter(output -> output.startsWith("watts="))
        .map(output -> Double.valueOf(output.substring("watts=".length())))
        .toList();
  }

  /** A file of this process under {@code /proc}. */
  public Path proc(String name) {
    return Path.of("/proc", String.valueOf(process.pid()), name);
  }

  public long pid() {
    return process.pid();
  }

  public double residentMb() {
    return statusField("VmRSS") * 1024 / 1e6;
  }

  public double peakResidentMb() {
    return statusField("VmHWM") * 1024 / 1e6;
  }

  public long threads() {
    return statusField("Threads");
  }

  public List<String> threadNames() throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> tasks = Files.list(proc("task"))) {
      for (Path task : tasks.toList()) {
        try {
          names.add(Files.readString(task.resolve("comm")).strip());
        } catch (IOException ended) {
          // It ended while we looked.
        }
      }
    }
    return names;
  }

  public long openFiles() throws IOException {
    try (Stream<Path> descriptors = Files.list(proc("fd"))) {
      return descriptors.count();
    }
  }

  public double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private long statusField(String name) {
    return read(proc("status"))
        .lines()
        .filter(line -> line.startsWith(name + ":"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
