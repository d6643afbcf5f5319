package dev.luxsteer.peers;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import dev.luxsteer.text.LogLimit;
import dev.luxsteer.text.Text;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Checks the neighbours' messages as they arrive, and counts those that it drops. Safe for use from
 * several threads.
 */
public final class PeerInbox {
  private static final long PROBLEM_NANOS = Duration.ofSeconds(30).toNanos();

  /** One sighting is the process before us, and two may be that and a broker's old store. */
  private static final int SIGHTINGS_OF_A_TWIN = 3;

  /** Why a message was not used. The names are published. */
  private enum Refusal {
    RETAINED,
    MALFORMED,
    NEWER_VERSION,
    OUT_OF_ORDER,
    TOO_MANY_PEERS,
    DUPLICATE_ID
  }

  /**
   * Counts since the start.
   *
   * @param drops by reason; only reasons that have occurred
   */
  public record Counts(long messages, SortedMap<String, Long> drops, List<String> problems) {}

  private record Complaint(String text, long atNanos) {}

  private final String ownId;
  private final String ownBoot;
  private final Consumer<String> warnings;
  private final PeerTable table;
  private final SortedMap<String, Long> drops = new TreeMap<>();
  private final Map<Refusal, Complaint> complaints = new EnumMap<>(Refusal.class);
  private final LogLimit logLimit = new LogLimit();
  private long messages;
  private int twinSightings;
  private long twinSightedAtNanos;

  public PeerInbox(PeerSettings settings, String ownBoot, Consumer<String> warnings) {
    ownId = settings.id();
    table = new PeerTable(settings);
    this.ownBoot = ownBoot;
    this.warnings = warnings;
  }

  /** Never throws. Returns whether it is news that a cycle should see at once. */
  public boolean accept(String topic, byte[] payload, boolean retained, long nowNanos) {
    String id = PeerTopics.sender(topic);
    count();
    if (retained) {
      // We never retain ours, so this one is of unknown age.
      return drop(Refusal.RETAINED);
    }
    try {
      JsonNode json = Json.MAPPER.readTree(payload);
      if (json.path("version").asInt() > PeerCodec.VERSION) {
        String advice = " speaks a newer protocol and is not cooperated with; upgrade this one";
        return complain(Refusal.NEWER_VERSION, Text.quote(id) + advice, nowNanos);
      }
      if (json.path("version").asInt() != PeerCodec.VERSION || !PeerCodec.isPlainId(id)) {
        throw new InputException("it has no version, or its topic ends in no id");
      }
      return keep(new Peer(PeerReader.read(id, json, nowNanos), nowNanos));
    } catch (InputException | IOException e) {
      String cause = e instanceof InputException ? e.getMessage() : "it is not JSON";
      return complain(
          Refusal.MALFORMED, "a message of " + Text.quote(id) + " is dropped: " + cause, nowNanos);
    }
  }

  /**
   * Notes which process last connected under our id. A broker lets only one be connected at a time,
   * so twins never hear each other, but each keeps finding the other's trace.
   */
  public synchronized void sawBoot(String boot, long nowNanos) {
    if (!boot.equals(ownBoot)) {
      twinSightings = nowNanos - twinSightedAtNanos < PROBLEM_NANOS ? twinSightings + 1 : 1;
      twinSightedAtNanos = nowNanos;
      if (twinSightings >= SIGHTINGS_OF_A_TWIN) {
        String text = "duplicate id: another access point is also called " + ownId + "; rename one";
        complain(Refusal.DUPLICATE_ID, text, nowNanos);
      }
    }
  }

  public synchronized Roster roster(long nowNanos) {
    return table.roster(nowNanos);
  }

  public synchronized Counts counts(long nowNanos) {
    complaints.values().removeIf(complaint -> nowNanos - complaint.atNanos() > PROBLEM_NANOS);
    return new Counts(
        messages, new TreeMap<>(drops), complaints.values().stream().map(Complaint::text).toList());
  }

  private synchronized boolean keep(Peer peer) {
    PeerState state = peer.state();
    long nowNanos = peer.heardAtNanos();
    if (peer.id().equals(ownId)) {
      if (state.boot().equals(ownBoot)) {
        table.echo(peer);
      }
      sawBoot(state.boot(), nowNanos);
      return false;
    } else if (!table.hasRoomFor(peer.id())) {
      return complain(
          Refusal.TOO_MANY_PEERS, "more than " + PeerTable.MAX_PEERS + " are in range", nowNanos);
    }
    return table.keep(peer) ? table.concernsUs(state) : drop(Refusal.OUT_OF_ORDER);
  }

  private synchronized void count() {
    messages++;
  }

  private synchronized boolean complain(Refusal reason, String text, long nowNanos) {
    complaints.put(reason, new Complaint(text, nowNanos));
    logLimit.admit("Peers: " + text, nowNanos).ifPresent(warnings);
    return drop(reason);
  }

  private synchronized boolean drop(Refusal reason) {
    drops.merge(reason.name().toLowerCase(Locale.ROOT), 1L, Long::sum);
    return false;
  }
}
