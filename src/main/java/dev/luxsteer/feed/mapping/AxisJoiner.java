package dev.luxsteer.feed.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.luxsteer.feed.decoder.PositionBuilder;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.feed.decoder.Topic;
import dev.luxsteer.optics.Vec3;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins coordinates that arrive apart. A radar sends all that it sees in one burst, and leaves out
 * what has not changed. So each coordinate waits a moment for the rest of its burst, and is joined
 * with an older one only if none comes.
 *
 * @param <M> the message that a coordinate came in
 */
public final class AxisJoiner<M> {
  private static final long BURST_NANOS = Duration.ofMillis(50).toNanos();

  /** A tag with only one new coordinate waits longer, in case the other is just late. */
  private static final long PARTNER_NANOS = Duration.ofMillis(150).toNanos();

  private static final int MAX_TAGS = 1000;

  /** About as far as someone walks between two bursts, which may be a second apart. */
  private static final double SAME_PERSON_M = 1.5;

  private static final double JUMP_M = 1;

  /** A reading, and the last message that went into it. */
  public record Joined<M>(Reading reading, M message) {}

  private final AxisDecoder decoder;

  /** Least recently heard first. */
  private final Map<String, Slot> slots = new LinkedHashMap<>();

  public AxisJoiner(AxisDecoder decoder) {
    this.decoder = decoder;
  }

  public void add(Topic topic, String payload, M message, long nowNanos) {
    AxisDecoder.Coordinate coordinate = decoder.coordinate(topic, payload);
    Slot slot =
        Objects.requireNonNullElseGet(
            slots.remove(coordinate.id()), () -> new Slot(coordinate.id()));
    slot.take(coordinate, message, nowNanos);
    slots.put(slot.id, slot);
    if (slots.size() > MAX_TAGS) {
      slots.remove(slots.keySet().iterator().next());
    }
  }

  /** How long until {@link #take} has something; empty if nothing waits. */
  public OptionalLong waitNanos(long nowNanos) {
    return waiting().mapToLong(slot -> slot.waitNanos(nowNanos)).min();
  }

  /** Once one tag is due, all that are whole come with it, so that nobody drops out in between. */
  public List<Joined<M>> take(long nowNanos) {
    if (waitNanos(nowNanos).orElse(1) > 0) {
      return List.of();
    }
    List<Slot> due =
        waiting().filter(slot -> slot.isWhole() || slot.waitNanos(nowNanos) == 0).toList();
    List<Joined<M>> joined = new ArrayList<>();
    for (Slot slot : due) {
      M message = Objects.requireNonNull(slot.message);
      if (slot.isEmpty() || hasChangedHands(slot)) {
        joined.add(new Joined<>(new Reading.Gone(slot.id), message));
      }
      if (slot.hasFix()) {
        joined.add(new Joined<>(slot.fix(), message));
      }
    }
    due.forEach(Slot::finish);
    return joined;
  }

  /**
   * When someone leaves, a radar may move another into their slot. That starts a new track, since
   * the old one would hold the jump back as an outlier. The slot that they come from may be heard
   * of only later, if the burst is slow.
   */
  private boolean hasChangedHands(Slot slot) {
    double jumpM = distanceM(slot.point(), slot.lastFix);
    double nearM = Math.min(SAME_PERSON_M, jumpM / 2);
    return slot.hasFix()
        && jumpM > JUMP_M
        && slots.values().stream()
            .anyMatch(other -> distanceM(slot.point(), other.lastFix) < nearM);
  }

  /** NaN if there is no last fix. */
  private double distanceM(Vec3 point, @Nullable Vec3 lastFix) {
    return lastFix == null ? Double.NaN : point.distanceTo(lastFix) * decoder.metresPerUnit();
  }

  private Stream<Slot> waiting() {
    return slots.values().stream().filter(slot -> slot.message != null);
  }

  /** One tag's newest coordinates. */
  private final class Slot {
    final String id;
    final double[] values = {Double.NaN, Double.NaN, Double.NaN};
    final boolean[] fresh = new boolean[3];
    @Nullable M message;
    @Nullable Vec3 lastFix;
    boolean hadZero;
    long sinceNanos;

    Slot(String id) {
      this.id = id;
    }

    void take(AxisDecoder.Coordinate coordinate, M newest, long nowNanos) {
      sinceNanos = message == null ? nowNanos : sinceNanos;
      message = newest;
      values[coordinate.axis()] = coordinate.value();
      fresh[coordinate.axis()] = true;
    }

    long waitNanos(long nowNanos) {
      return Math.max(0, (isWhole() ? BURST_NANOS : PARTNER_NANOS) - (nowNanos - sinceNanos));
    }

    boolean isWhole() {
      return (fresh[0] && fresh[1]) || isEmpty();
    }

    boolean isEmpty() {
      return (fresh[0] && Double.isNaN(values[0]))
          || (fresh[1] && Double.isNaN(values[1]))
          || (decoder.zeroIsGone() && values[0] == 0 && values[1] == 0);
    }

    boolean hasFix() {
      return point().isFinite() && !isEmpty() && !mayBeHalfEmpty();
    }

    /** A new zero may be the first half of an empty slot, until anything else has come after it. */
    boolean mayBeHalfEmpty() {
      return decoder.zeroIsGone() && values[0] * values[1] == 0 && !isWhole() && !hadZero;
    }

    Vec3 point() {
      return new Vec3(values[0], values[1], 0);
    }

    Reading fix() {
      JsonNode z =
          Double.isNaN(values[2]) ? MissingNode.getInstance() : DoubleNode.valueOf(values[2]);
      return new PositionBuilder(id, DoubleNode.valueOf(values[0]), DoubleNode.valueOf(values[1]))
          .z(z)
          .build();
    }

    void finish() {
      if (isEmpty()) {
        lastFix = null;
        Arrays.fill(values, Double.NaN);
      } else if (hasFix()) {
        lastFix = point();
      }
      hadZero = values[0] == 0 || values[1] == 0;
      Arrays.fill(fresh, false);
      message = null;
    }
  }
}
