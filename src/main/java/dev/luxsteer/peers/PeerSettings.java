package dev.luxsteer.peers;

import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.tracking.ServiceArea;
import dev.luxsteer.tracking.TrackingSettings;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The {@code peers} section, with who and where we are.
 *
 * @param group access points of one group on one broker cooperate
 * @param margin the least gain that earns a handover, as a part of one user's rate
 * @param handoverS how long a client has no link when it changes access point
 * @param dwellS how long after a handover a user may not go back, unless their light is blocked
 * @param silenceS how long our neighbours should wait for us before they take our users
 */
public record PeerSettings(
    String id,
    Vec3 position,
    String group,
    double margin,
    double handoverS,
    double dwellS,
    double silenceS) {
  /** The most users that one access point of a floor may track, and so name in a message. */
  public static final int MAX_USERS = 200;

  /** A dead neighbour's users wait this long. */
  private static final double LONGEST_SILENCE_S = 2;

  private static final Interval ANSWER_GAP_S = new Interval(0.15, 0.45);

  /** At four times its height to the side, a head's light arrives 76° off the vertical. */
  private static final double REACH_PER_HEIGHT = 4;

  private static final Interval REACH_M = new Interval(3, 24);

  /** Empty if the config has no such section. */
  public static Optional<PeerSettings> read(
      Section root, String id, Vec3 position, int keepAliveS) {
    return root.optional("peers").map(value -> of(value.section(), id, position, keepAliveS));
  }

  /**
   * The tracking of an access point on a floor. Its area gets a radius if it has none, or people
   * from all over the building would take up its places.
   */
  public static TrackingSettings limit(Section root, TrackingSettings tracking) {
    if (tracking.maxUsers() > MAX_USERS) {
      throw root.section("tracking")
          .error("max_users", "can be " + MAX_USERS + " at most with peers");
    }
    ServiceArea area = tracking.area();
    double heightM = tracking.accessPoint().z() - TrackingSettings.receiverHeightM(root);
    double radiusM =
        Double.isFinite(area.radiusM())
            ? area.radiusM()
            : REACH_M.clamp(REACH_PER_HEIGHT * heightM);
    return new TrackingSettings(
        tracking.accessPoint(),
        tracking.storey(),
        new ServiceArea(
            area.xM(), area.yM(), area.zM(), area.centre(), radiusM, area.hysteresisM()),
        tracking.maxUsers(),
        tracking.leadS());
  }

  /**
   * When a search may next answer a neighbour's move. Neighbours that answered together would each
   * plan against light that is about to change, so the gap is random, but the same in a replay.
   */
  public long answerAtNanos(long searchedAtNanos) {
    var random = new SplittableRandom(31L * id.hashCode() + searchedAtNanos);
    return searchedAtNanos
        + Math.round(1e9 * random.nextDouble(ANSWER_GAP_S.min(), ANSWER_GAP_S.max()));
  }

  public PeerTopics topics() {
    return new PeerTopics(group);
  }

  private static PeerSettings of(Section peers, String id, Vec3 position, int keepAliveS) {
    Value group = peers.required("group");
    if (!PeerCodec.isPlainId(group.text())) {
      throw group.error("a group names topics; use up to 64 of A-Z a-z 0-9 _ . -");
    }
    return new PeerSettings(
        id,
        position,
        group.text(),
        peers.number("margin", 0.2, Bounds.of(0.01, 100)),
        peers.number("handover_ms", 200, Bounds.of(0, 60_000)) / 1000,
        peers.number("dwell_ms", 1000, Bounds.of(0, 3_600_000)) / 1000,
        Math.min(LONGEST_SILENCE_S, 0.7 * keepAliveS));
  }

  long silenceNanos() {
    return Math.round(silenceS * 1e9);
  }

  /** Several may be lost before a neighbour gives us up. */
  long heartbeatNanos() {
    return silenceNanos() / 4;
  }

  long dwellNanos() {
    return Math.round(dwellS * 1e9);
  }
}
