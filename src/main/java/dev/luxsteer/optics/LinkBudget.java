package dev.luxsteer.optics;

/**
 * The one model of the channel and of rates: a {@link BeamShape}, the line of sight, and a modem.
 * Reflections and shadows are not modelled, so every rate is an estimate.
 *
 * @param totalPowerW the budget that all beams share
 * @param fovDeg the half angle of a receiver's field of view, up to 90°
 */
public record LinkBudget(
    double bandwidthHz,
    double noiseA2PerHz,
    double receiverAreaM2,
    double responsivityAPerW,
    double totalPowerW,
    double fovDeg,
    Modem modem) {

  /** The paper's parameters, which are also the defaults. */
  public static final LinkBudget PAPER =
      new LinkBudget(20e6, 2.5e-20, 1e-4, 1, 1, 90, Modem.SHANNON);

  /** The Lambertian index of the paper's unsteered LED. */
  public static final double UNSTEERED_DIRECTIVITY = 5;

  /** The far-field model means nothing closer than this, and its gain would grow without bound. */
  private static final double NEAREST_M = 1e-3;

  public LinkBudget withTotalPowerW(double budgetW) {
    return new LinkBudget(
        bandwidthHz, noiseA2PerHz, receiverAreaM2, responsivityAPerW, budgetW, fovDeg, modem);
  }

  public LinkBudget withNoiseA2PerHz(double noise) {
    return new LinkBudget(
        bandwidthHz, noise, receiverAreaM2, responsivityAPerW, totalPowerW, fovDeg, modem);
  }

  public LinkBudget withFovDeg(double halfAngleDeg) {
    return new LinkBudget(
        bandwidthHz,
        noiseA2PerHz,
        receiverAreaM2,
        responsivityAPerW,
        totalPowerW,
        halfAngleDeg,
        modem);
  }

  public LinkBudget withModem(Modem newModem) {
    return new LinkBudget(
        bandwidthHz,
        noiseA2PerHz,
        receiverAreaM2,
        responsivityAPerW,
        totalPowerW,
        fovDeg,
        newModem);
  }

  public double noiseA2() {
    return noiseA2PerHz * bandwidthHz;
  }

  /** The cosine of {@link #fovDeg}. No light is received from further off the normal. */
  public double leastCosIncidence() {
    return fovDeg >= 90 ? 0 : Math.cos(Math.toRadians(fovDeg));
  }

  /** The part of the gain that steering cannot change: A·r·cos θ / (2π d²), in A/W. */
  public double pathGain(Vec3 source, User user) {
    Vec3 ray = user.position().minus(source);
    double distance = ray.norm();
    double cosIncidence = -ray.dot(user.normal()) / distance;
    return cosIncidence > leastCosIncidence() ? pathGain(cosIncidence, distance) : 0;
  }

  /** The same for light that arrives within the field of view. */
  public double pathGain(double cosIncidence, double distanceM) {
    return distanceM < NEAREST_M
        ? 0
        : receiverAreaM2 * responsivityAPerW * cosIncidence / (2 * Math.PI * distanceM * distanceM);
  }

  /**
   * The paper's equation (4), h = (γ + 1)/(2π) · A·r · cos^γ φ · cos θ / d² in A/W, with the beam's
   * own shape.
   */
  public double gain(Beam beam, BeamSetting setting, User user) {
    double cos = user.position().minus(beam.position()).unit().dot(setting.aim());
    return beam.shape().lobe(cos, setting.directivity()) * pathGain(beam.position(), user);
  }

  /** Received electrical power over noise, (p·h)² / (N₀·B), by the geometry alone. */
  public double modelSnr(Beam beam, BeamSetting setting, User user) {
    double currentA = setting.powerW() * gain(beam, setting, user);
    return currentA * currentA / noiseA2();
  }

  /** The same with the user's gain factor for that beam. */
  public double snr(Beam beam, BeamSetting setting, User user) {
    double factor = user.links().gainFactor(beam.id());
    return factor * factor * modelSnr(beam, setting, user);
  }

  /**
   * What the fair score adds to every rate, so that one user in the dark cannot zero it. It is 0.1
   * Mbit/s for the paper's 20 MHz and for 802.11bb's table, and scales with the modem.
   */
  public double floorBps() {
    return modem.hasTable() ? modem.table().get(0).rateBps() / 86 : bandwidthHz / 200;
  }

  /**
   * A user's demand as plans count it. Even to someone who wants nothing, a link is worth a little.
   */
  public double wantedBps(User user) {
    return Math.max(user.demandBps(), floorBps() / 10);
  }

  /** Whether a user wants more than a call takes: over 5 Mbit/s, where the floor is 0.1. */
  public boolean isBusy(User user) {
    return user.demandBps() > 50 * floorBps();
  }

  /**
   * The rate of a user who has the whole frame: the best row of the modem's table that the SINR
   * meets, or without a table B·log₂(1 + SINR), the paper's equation (6).
   */
  public double rateBps(double sinr) {
    if (!modem.hasTable()) {
      return bandwidthHz * nats(sinr) / Math.log(2);
    }
    int row = modem.row(sinr);
    return row == Modem.NO_ROW ? 0 : modem.table().get(row).rateBps();
  }

  /** ln(1 + SINR). {@link Math#log1p} is a native call on Java 17, and several times slower. */
  public static double nats(double sinr) {
    return sinr < 1e-4 ? sinr * (1 - sinr * (0.5 - sinr / 3)) : Math.log(1 + sinr);
  }
}
