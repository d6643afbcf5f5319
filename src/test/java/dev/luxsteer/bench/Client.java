package dev.luxsteer.bench;

import dev.luxsteer.simulation.Delivery;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A user's modem. It is with one access point at a time, and has no link while it changes. */
final class Client {
  /** The default of {@code peers.handover_ms}. */
  private static final long CHANGE_NANOS = 200_000_000;

  private static final long RETURN_NANOS = 5_000_000_000L;

  private final Map<String, Long> leftAtNanos = new HashMap<>();
  private String accessPoint = "";
  private long linkAtNanos;
  private String told = "";

  /** A handover was announced. */
  void tell(String newOwner) {
    told = newOwner;
  }

  /**
   * Goes where it was told to, and by itself only if its access point has no slot for it.
   *
   * @param offered what each access point with a slot for it would deliver
   */
  Optional<Delivery> receive(List<Delivery> offered, long nowNanos, FloorRun.Score score) {
    Optional<Delivery> chosen =
        from(told, offered)
            .or(() -> from(accessPoint, offered))
            .or(() -> offered.stream().findFirst());
    chosen.ifPresent(delivery -> join(delivery.from().id(), nowNanos, score));
    return chosen.filter(any -> nowNanos >= linkAtNanos);
  }

  private void join(String next, long nowNanos, FloorRun.Score score) {
    if (!accessPoint.isEmpty() && !next.equals(accessPoint)) {
      score.handovers++;
      score.returns +=
          nowNanos - leftAtNanos.getOrDefault(next, -RETURN_NANOS) < RETURN_NANOS ? 1 : 0;
      leftAtNanos.put(accessPoint, nowNanos);
      linkAtNanos = nowNanos + CHANGE_NANOS;
    }
    accessPoint = next;
  }

  private static Optional<Delivery> from(String id, List<Delivery> offered) {
    return offered.stream().filter(delivery -> delivery.from().id().equals(id)).findFirst();
  }
}
