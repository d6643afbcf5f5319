package dev.luxsteer.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's Mosquitto on two loopback ports: one for the test, and one for the daemon. */
public final class Mosquitto implements AutoCloseable {
  private final Path directory;
  private final int openPort = Ports.next();
  private final int daemonPort = Ports.next();
  private String daemonListener = "allow_anonymous true";
  private Process process;

  Mosquitto(Path directory) throws IOException {
    this.directory = directory;
  }

  int openPort() {
    return openPort;
  }

  public int daemonPort() {
    return daemonPort;
  }

  /** Sets the rules of the daemon's port, from the next start on. */
  public Mosquitto demanding(String... lines) {
    daemonListener = String.join("\n", lines);
    return this;
  }

  public void start() throws IOException {
    Path config =
        Files.writeString(
            directory.resolve("mosquitto.conf"),
            """
            user %s
            per_listener_settings true
            listener %d 127.0.0.1
            socket_domain ipv4
            %s
            listener %d 127.0.0.1
            allow_anonymous true
            """
                .formatted(System.getProperty("user.name"), daemonPort, daemonListener, openPort));
    Path log = directory.resolve("mosquitto.log");
    process =
        new ProcessBuilder("/usr/sbin/mosquitto", "-c", config.toString())
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Lab.eventually()
        .failFast(() -> assertThat(process.isAlive()).as("%s", Files.readString(log)).isTrue())
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), openPort).close());
  }

  /** Leaves its connections open and unanswered. */
  public void freeze() {
    Shell.signal(process, "STOP");
  }

  public void thaw() {
    Shell.signal(process, "CONT");
  }

  /** Kills it, so that it forgets everything retained. */
  public void stop() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() {
    stop();
  }
}
