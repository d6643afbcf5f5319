package dev.luxsteer.rig;

import dev.luxsteer.device.Board;
import dev.luxsteer.device.pi4j.Pi4jBoard;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.rig.safety.Interlock;
import dev.luxsteer.rig.safety.Leftovers;
import dev.luxsteer.rig.safety.Permit;
import dev.luxsteer.rig.settings.Part;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.rig.settings.Role;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every beam's devices, kept at their setpoints by one thread for each link, so that heads move
 * together and a stuck port stalls nobody else. All methods may be called from any thread.
 */
public final class Rig implements Devices, AutoCloseable {
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(5);

  private final RigSettings settings;
  private final Board board;
  private final SharedRigState shared;
  private final List<Ticker> tickers = new ArrayList<>();
  private final List<LinkWorker> workers = new ArrayList<>();
  private final List<LinkWorker> powerWorkers = new ArrayList<>();

  private Rig(RigSettings settings, Leftovers leftovers, Runnable onChange, Board board) {
    this.settings = settings;
    this.board = board;
    shared =
        new SharedRigState(
            settings,
            leftovers.lit(),
            onChange,
            optics -> (optics ? workers : powerWorkers).forEach(LinkWorker::wake));
    shared.outputs().stream()
        .collect(
            Collectors.groupingBy(
                output -> output.part().link(), LinkedHashMap::new, Collectors.toList()))
        .forEach((link, outputs) -> workers.add(new LinkWorker(link, outputs, shared, board)));
    workersOf(part -> part.role() == Role.POWER).forEach(powerWorkers::add);
    for (Leftovers.Latch latch : leftovers.latched()) {
      workersOf(part -> part.beam().equals(latch.beam()) && part.role().word().equals(latch.role()))
          .forEach(worker -> worker.latch(latch.cause()));
    }
    tickers.add(new Ticker("link watch", this::watch));
    if (settings.interlockGpio().isPresent()) {
      var interlock =
          new Interlock(
              settings.interlockGpio().get(),
              board,
              open -> shared.tellGuard(guard -> guard.interlock(open)));
      tickers.add(new Ticker("interlock", () -> interlock.poll(System.nanoTime())));
      tickers.add(new Ticker("interlock watch", () -> interlock.watch(System.nanoTime())));
    }
  }

  /**
   * Starts to connect, and returns at once. Beams rest and stay dark until the first command.
   *
   * @param onChange called, from any thread, when {@link #state} has changed in health, stranded
   *     power, interlock or settled sequence; it must not block
   */
  public static Rig start(
      RigSettings settings, Leftovers leftovers, Runnable onChange, Board board) {
    var rig = new Rig(settings, leftovers, onChange, board);
    rig.workers.forEach(LinkWorker::start);
    rig.tickers.forEach(Ticker::start);
    return rig;
  }

  /** The same on this machine's own board, with nothing left from an earlier run. */
  public static Rig start(RigSettings settings, Runnable onChange) {
    return start(settings, Leftovers.NONE, onChange, ownBoard());
  }

  /** This machine's pins and buses. Nothing is opened before it is used. */
  public static Board ownBoard() {
    return Pi4jBoard.onLinux();
  }

  /** Identifies each device without moving it. */
  public static List<ProbeResult> probe(RigSettings settings) {
    return ProbeAndPark.probe(settings, ownBoard());
  }

  /** Makes each device safe, light first, without powering any up: for use after a crash. */
  public static List<ProbeResult> park(RigSettings settings) {
    return ProbeAndPark.park(settings, ownBoard());
  }

  @Override
  public void command(RigCommand command) {
    shared.command(command);
  }

  /** For a person who steers by hand: under the configured limits, and with no need to renew. */
  public void command(long sequence, List<BeamSetting> beams) {
    List<Double> capsW = settings.beams().stream().map(beam -> beam.powerW().max()).toList();
    var permit = new Permit(0, capsW, settings.totalPowerW(), ChronoUnit.FOREVER.getDuration());
    command(new RigCommand(sequence, beams, permit));
  }

  @Override
  public RigState state() {
    return shared.state();
  }

  @Override
  public void reset(String beamId) {
    workersOf(part -> part.beam().equals(beamId)).forEach(LinkWorker::reset);
  }

  @Override
  public void parked(long parks) {
    shared.tellGuard(guard -> guard.parked(parks));
  }

  @Override
  public void end(String cause) {
    shared.tellGuard(guard -> guard.end(cause));
  }

  /**
   * Puts the light out, then parks and powers down. It waits five seconds at most beyond the
   * settling times, and {@link #state} then shows any light that it could not put out as stranded.
   */
  @Override
  public void close() {
    end("closed");
    workers.forEach(LinkWorker::stop);
    double settleMs =
        shared.outputs().stream().mapToDouble(o -> o.part().settling().floorMs()).max().orElse(0);
    long deadlineNanos = System.nanoTime() + CLOSE_LIMIT.toNanos() + Math.round(1e6 * settleMs);
    try {
      for (LinkWorker worker : workers) {
        worker.join(deadlineNanos);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    tickers.forEach(Ticker::stop);
    shared.abandon(shared.outputs());
    board.close();
  }

  private Stream<LinkWorker> workersOf(Predicate<Part<?>> test) {
    return workers.stream().filter(worker -> worker.serves(test));
  }

  /** Periods are counted, so a pause of the whole process is not a stalled cycle. */
  private long watch() {
    shared.age(LinkWatch.PERIOD);
    workers.forEach(LinkWorker::watch);
    return LinkWatch.PERIOD.toNanos();
  }
}
