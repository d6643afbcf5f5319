package dev.luxsteer.calibration.signal;

import dev.luxsteer.config.Config;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.settings.BeamDevices;
import dev.luxsteer.simulation.AskewHead;
import dev.luxsteer.simulation.Installer;
import dev.luxsteer.simulation.ReceiverModem;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A whole walk on a virtual clock, under heads that hang askew. */
public final class VirtualWalk implements Site {
  private static final double TICK_S = 0.025;

  /** Down and up again, at the default ramp. */
  private static final double DIMMING_S = 0.2;

  public static final String MIRROR =
      """
      position: [4, 4, 4]
      beams:
        - id: b1
          directivity: 100
          max_power_w: 0.1
          aim: {driver: optotune-mre, port: mirror}
          power: {driver: pwm, pwm_channel: 0, table_percent: [[0, 0], [0.1, 100]]}
      """;

  /** One head of the Dynamixel build, whose light cannot be dimmed. */
  public static final String SERVOS =
      """
      position: [4, 4, 4]
      modem: {rates: 802.11bb}
      beams:
        - id: b1
          max_tilt_deg: 55
          directivity: 31
          min_power_w: 0.05
          max_power_w: 0.05
          aim: {driver: dynamixel, port: bus, pan: {id: 1, travel_deg: 120}, tilt: {id: 2, travel_deg: 120}}
      """;

  public final Config config;
  public final List<AskewHead> real = new ArrayList<>();
  public final List<SurveyedHead> heads = new ArrayList<>();
  public final List<SurveyedHead> wanted = new ArrayList<>();
  public final List<String> lines = new ArrayList<>();
  public final Installer installer;

  /** What is left of the signal at a time, as a ratio. */
  public DoubleUnaryOperator shade = timeS -> 1;

  public Predicate<Message> network = message -> true;

  /** What the receiver sends in place of a report of its modem. */
  public UnaryOperator<String> reporter = report -> report;

  public Consumer<String> reader;
  public Optional<String> deviceFault = Optional.empty();

  /** The SINR in dB that the modem claims while it has no light. */
  public Supplier<OptionalDouble> inTheDark = OptionalDouble::empty;

  /** No light falls further from the first head's axis than this, in half angles. */
  public double edge = Double.POSITIVE_INFINITY;

  public Vec3 tagShift = Vec3.ZERO;
  public int mostLitAtOnce;

  private final ReceiverModem modem;
  private final ReceiverLog log;
  private final List<Axes> axes = new ArrayList<>();
  private final double[] powersW;
  private double nowS;

  public VirtualWalk(String yaml, ReceiverModem.Timing timing, long seed) {
    config = Config.parse(Path.of("walk.yaml"), yaml);
    var random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (BeamDevices devices : config.rig().devices()) {
      real.add(
          AskewHead.draw(devices.beam(), devices.aim().orElseThrow().head().kinematics(), random));
      heads.add(new SurveyedHead(devices, config.link(), devices.beam().powerW().max()));
      axes.add(Axes.CENTRE);
    }
    wanted.addAll(heads);
    powersW = new double[heads.size()];
    installer = new Installer(new Vec3(4, 4, 0.85), 1, random);
    reader = installer::hear;
    modem = new ReceiverModem(config.link(), timing, random);
    log = new ReceiverLog(Installer.RECEIVER, config.accessPoint(), lines::add);
  }

  /** See {@link Survey#run}. */
  public Optional<String> run() {
    return new Survey(
            this,
            log,
            heads,
            wanted,
            SurveyedHead::usualMaxMissM,
            line -> {
              lines.add(String.format(Locale.ROOT, "%.1f %s", nowS, line));
              reader.accept(line);
            })
        .run(0.85);
  }

  /** Of one head, over the 4 m square under the access point. */
  public double missOverSquareM(int head) {
    return real.get(head).worstMissM(heads.get(head).pose().after(), new Vec3(4, 4, 0.85), 4);
  }

  /** The same on the rim of its reach. */
  public double missOverReachM(int head) {
    Calibration pose = heads.get(head).pose().after();
    return IntStream.range(0, 72)
        .mapToObj(
            i ->
                pose.mounting()
                    .headToRoom()
                    .apply(Vec3.fromAngles(heads.get(head).beam().maxTiltDeg() - 90, 5 * i)))
        .map(aim -> pose.position().plus(aim.times((0.85 - pose.position().z()) / aim.z())))
        .mapToDouble(point -> real.get(head).missM(pose, point))
        .filter(Double::isFinite)
        .reduce(missOverSquareM(head), Math::max);
  }

  public boolean isLit() {
    return Arrays.stream(powersW).anyMatch(watts -> watts > 0);
  }

  @Override
  public double nowS() {
    return nowS;
  }

  @Override
  public void pause(double seconds) {
    for (double endS = nowS + seconds; nowS < endS; ) {
      nowS += TICK_S;
      installer
          .step(TICK_S)
          .ifPresent(fix -> send("luxsteer/positions", Installer.message(fix.plus(tagShift))));
      double sinr = offAxisDeg() > edge * Math.toDegrees(real.get(0).halfAngleRad()) ? 0 : sinr();
      double leastSinr = inTheDark.get().stream().map(db -> Math.pow(10, db / 10)).sum();
      if (leastSinr > 0) {
        reportAlways(Math.max(leastSinr, sinr));
        continue;
      }
      modem.step(TICK_S, sinr).forEach(report -> send("luxsteer/ap1/link", reporter.apply(report)));
    }
  }

  /** Servos take the time of the driver's default profile. */
  @Override
  public void shine(List<BeamSetting> beams) throws DeviceException {
    if (deviceFault.isPresent()) {
      throw new DeviceException(deviceFault.get());
    }
    List<Axes> from = List.copyOf(axes);
    List<Axes> to = new ArrayList<>();
    double seconds = TICK_S;
    boolean movesDark = false;
    for (int i = 0; i < beams.size(); i++) {
      BeamDevices devices = config.rig().devices().get(i);
      Head head = devices.aim().orElseThrow().head();
      Vec3 aim = devices.beam().nearestAim(beams.get(i).aim());
      to.add(head.axes(aim, from.get(i)).orElse(from.get(i)));
      powersW[i] =
          devices.power().isPresent() ? beams.get(i).powerW() : devices.beam().powerW().max();
      movesDark |= powersW[i] > 0 && head.sweepDeg(from.get(i), to.get(i)) > devices.darkMoveDeg();
      if (devices.aim().get().part().driver().equals("dynamixel")) {
        seconds = Math.max(seconds, 0.25 + head.direction(from.get(i)).angleToDeg(aim) / 120);
      }
    }
    mostLitAtOnce =
        Math.max(mostLitAtOnce, (int) beams.stream().filter(beam -> beam.powerW() > 0).count());
    double[] litW = powersW.clone();
    if (movesDark) {
      Arrays.fill(powersW, 0);
      pause(DIMMING_S);
    }
    for (int step = 1, steps = (int) Math.ceil(seconds / TICK_S); step <= steps; step++) {
      for (int i = 0; i < beams.size(); i++) {
        double left = 1 - (double) step / steps;
        axes.set(i, to.get(i).minus(to.get(i).minus(from.get(i)).times(left, left)));
      }
      pause(TICK_S / 2);
    }
    System.arraycopy(litW, 0, powersW, 0, litW.length);
  }

  private void reportAlways(double sinr) {
    if (Math.round(nowS / TICK_S) % 20 == 0) {
      send(
          "luxsteer/ap1/link",
          Json.object()
              .put("id", Installer.RECEIVER)
              .put("sinr_db", 10 * Math.log10(sinr))
              .toString());
    }
  }

  /** How far the first head points from the receiver. */
  public double offAxisDeg() {
    AskewHead head = real.get(0);
    return installer
        .receiver()
        .position()
        .minus(head.position())
        .angleToDeg(head.head().direction(axes.get(0)));
  }

  /** The receiver links to the strongest beam, and the others disturb it. */
  private double sinr() {
    double[] powers =
        IntStream.range(0, real.size())
            .mapToDouble(
                i ->
                    Math.pow(
                        powersW[i]
                            * real.get(i).gain(axes.get(i), installer.receiver(), config.link()),
                        2))
            .sorted()
            .toArray();
    double strongest = powers[powers.length - 1];
    return shade.applyAsDouble(nowS)
        * strongest
        / (config.link().noiseA2() + Arrays.stream(powers).sum() - strongest);
  }

  private void send(String topic, String payload) {
    var message =
        new Message(topic, payload.getBytes(StandardCharsets.UTF_8), false, Instant.EPOCH);
    if (network.test(message)) {
      log.accept(message, nowS);
    }
  }
}
