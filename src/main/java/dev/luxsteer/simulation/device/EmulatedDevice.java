package dev.luxsteer.simulation.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Map.entry;

import dev.luxsteer.input.InputException;
import dev.luxsteer.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An emulated serial device on a pseudo-terminal, reached through a symbolic link. Linux only. */
public final class EmulatedDevice implements AutoCloseable {
  private static final Map<String, Function<Consumer<String>, Firmware>> FIRMWARE =
      Map.ofEntries(
          entry("optotune-mre", v -> new MreFirmware(v, true)),
          entry("optotune-mre-no-status", v -> new MreFirmware(v, false)),
          entry("optotune-lens", v -> new LensFirmware(v, LensFirmware.Variant.USUAL)),
          entry("optotune-lens-limited", v -> new LensFirmware(v, LensFirmware.Variant.LIMITED)),
          entry(
              "optotune-lens-no-sensor", v -> new LensFirmware(v, LensFirmware.Variant.NO_SENSOR)),
          entry("pi-gcs", v -> new GcsFirmware(v, GcsFirmware.Stage.S335)),
          entry("pi-gcs-s330", v -> new GcsFirmware(v, GcsFirmware.Stage.S330)),
          entry("thorlabs-mdt693", v -> new MdtFirmware(v, false)),
          entry("thorlabs-mdt693-1.06", v -> new MdtFirmware(v, true)),
          entry("pololu-maestro", MaestroFirmware::new),
          entry("dynamixel", DynamixelFirmware::new));
  private static final int MAX_COMMAND_BYTES = 1024;
  private static final int MAX_VIOLATIONS = 100;
  private static final int POLL_MS = 100;

  /**
   * A command that the device received.
   *
   * @param arrivedNanos {@link System#nanoTime} at its first byte
   * @param text without its line ending; in hexadecimal if the protocol is binary
   */
  public record Command(long arrivedNanos, String text) {}

  /** What is wrong with the device. One that has no way to report a fault does not show it. */
  public enum Fault {
    NONE,
    /** It hears nothing and says nothing. */
    SILENT,
    /** Its replies are noise. */
    GARBLED,
    /** It reports an error that may pass. */
    ERROR,
    /** It reports overheating, or the gravest fault that it knows. */
    OVERHEATED,
    /** It switches its own drive off, as for an unstable loop or an overload. */
    TRIPPED,
    /** It never reports that it is on target. */
    RESTLESS,
    /** Something holds its shaft fast. */
    JAMMED,
    /** Its supply has sagged, but not so far that it restarts. */
    LOW_VOLTAGE
  }

  private final Function<Consumer<String>, Firmware> model;
  private final Path link;
  private final List<Consumer<Command>> listeners = new CopyOnWriteArrayList<>();
  private final List<Consumer<Command>> orderListeners = new CopyOnWriteArrayList<>();
  private final List<String> violations = new CopyOnWriteArrayList<>();
  private volatile Function<String, Fault> faultAt = command -> Fault.NONE;
  private @Nullable Thread thread;

  private EmulatedDevice(Function<Consumer<String>, Firmware> model, Path link) {
    this.model = model;
    this.link = link;
  }

  /**
   * The names that {@link #start} takes: the serial drivers', and some variants of their devices.
   */
  public static Set<String> drivers() {
    return new TreeSet<>(FIRMWARE.keySet());
  }

  /** Starts the device of a driver, and makes {@code link} point at its port. */
  public static EmulatedDevice start(String driver, Path link) {
    var model = FIRMWARE.get(driver);
    if (model == null) {
      throw new InputException(
          "no emulator for " + Text.quote(driver) + "; " + Text.suggestion(driver, drivers()));
    }
    var device = new EmulatedDevice(model, link);
    device.plug();
    return device;
  }

  /** Adds a listener, which is called on the emulator's thread before each reply. */
  public void onCommand(Consumer<Command> listener) {
    listeners.add(listener);
  }

  /** Like {@link #onCommand}, without the queries, which a driver repeats all the time. */
  public void onOrder(Consumer<Command> listener) {
    orderListeners.add(listener);
  }

  /** Makes the device misbehave until {@link Fault#NONE} is injected. */
  public void inject(Fault fault) {
    inject(fault, command -> true);
  }

  /**
   * The same for some commands alone, such as those to one servo.
   *
   * @param commands is asked once for each, with its {@link Command#text}
   */
  public void inject(Fault fault, Predicate<String> commands) {
    faultAt = command -> commands.test(command) ? fault : Fault.NONE;
  }

  /** The first hundred things that it was sent and a driver must never send. */
  public List<String> violations() {
    return List.copyOf(violations);
  }

  /** Connects it, freshly switched on, unless it is connected. */
  public synchronized void plug() {
    if (thread != null) {
      return;
    }
    try {
      Pty pty = linkedPty();
      thread = new Thread(() -> serve(pty), "emulator " + link.getFileName());
      thread.setDaemon(true);
      thread.start();
    } catch (IOException e) {
      throw InputException.of(link, e);
    }
  }

  /** Takes the port and the link away, as pulling a USB cable does. */
  public synchronized void unplug() {
    if (thread == null) {
      return;
    }
    try {
      thread.interrupt();
      Files.deleteIfExists(link);
      thread.join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      thread = null;
    }
  }

  @Override
  public void close() {
    unplug();
  }

  private Pty linkedPty() throws IOException {
    // Only what a killed emulator left behind is replaced, never a file or a real device's link.
    if (Files.isSymbolicLink(link)
        && Files.readSymbolicLink(link).startsWith("/dev/pts")
        && !Files.exists(link)) {
      Files.delete(link);
    }
    var pty = new Pty();
    try {
      Files.createSymbolicLink(link, pty.path());
      return pty;
    } catch (IOException e) {
      pty.close();
      throw e;
    }
  }

  private void serve(Pty pty) {
    Firmware firmware = model.apply(this::noteViolation);
    var received = new StringBuilder();
    long firstByteNanos = 0;
    try (pty) {
      while (!Thread.currentThread().isInterrupted()) {
        if (!pty.awaitInput(POLL_MS)) {
          continue;
        }
        long nowNanos = System.nanoTime();
        for (byte next : pty.read()) {
          firstByteNanos = received.isEmpty() ? nowNanos : firstByteNanos;
          String command = received.append((char) (next & 0xFF)).toString();
          if (firmware.isComplete(command) || command.length() >= MAX_COMMAND_BYTES) {
            received.setLength(0);
            pty.write(answer(firmware, command, firstByteNanos).getBytes(ISO_8859_1));
          }
        }
      }
    }
  }

  private String answer(Firmware firmware, String command, long arrivedNanos) {
    var shown = new Command(arrivedNanos, firmware.show(command));
    Fault present = faultAt.apply(shown.text());
    if (present == Fault.SILENT) {
      return "";
    }
    String reply = firmware.answer(command, present, arrivedNanos);
    listeners.forEach(listener -> listener.accept(shown));
    if (!firmware.isQuery(shown.text())) {
      orderListeners.forEach(listener -> listener.accept(shown));
    }
    return present == Fault.GARBLED ? reply.replaceAll("(?s)[^\r\n]", "þ") : reply;
  }

  private void noteViolation(String what) {
    if (violations.size() < MAX_VIOLATIONS) {
      violations.add(what);
    }
  }
}
