package dev.luxsteer.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.optics.Vec3;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PeerTableTest {
  private static final long MS = 1_000_000;

  private final PeerTable table =
      new PeerTable(new PeerSettings("us", new Vec3(0, 0, 3), "floor", 0.2, 0.2, 1, 2));

  private static Peer peer(String id, String boot, long sequence, long atMs) {
    var state =
        new PeerState(
            id,
            boot,
            sequence,
            2000 * MS,
            new Vec3(4, 0, 3),
            1,
            List.of(),
            List.of(),
            Set.of(),
            Map.of(),
            Map.of(),
            List.of());
    return new Peer(state, atMs * MS);
  }

  private void echoes(long fromMs, long toMs) {
    for (long ms = fromMs; ms <= toMs; ms += 500) {
      table.echo(peer("us", "own", ms, ms));
    }
  }

  private List<String> alive(long atMs) {
    return table.roster(atMs * MS).peers().stream().map(Peer::id).toList();
  }

  @Test
  void repeatsOlderMessagesAndThoseOfTheProcessBeforeAreRefused() {
    assertThat(table.keep(peer("ap", "first", 5, 0))).isTrue();
    assertThat(table.keep(peer("ap", "first", 5, 1))).isFalse();
    assertThat(table.keep(peer("ap", "first", 4, 2))).isFalse();
    assertThat(table.keep(peer("ap", "second", 1, 3))).isTrue();
    assertThat(table.keep(peer("ap", "first", 6, 4))).isFalse();
  }

  @Test
  void anAbsurdNumberShutsANeighbourOutOnlyUntilItCountsAsSilent() {
    table.keep(peer("ap", "first", 1_000_000, 0));

    assertThat(table.keep(peer("ap", "first", 7, 2000))).isFalse();
    assertThat(table.keep(peer("ap", "first", 8, 2001))).isTrue();
  }

  @Test
  void aSilentNeighbourIsGivenUpWhileOurOwnMessagesComeBack() {
    table.keep(peer("ap", "first", 1, 0));
    echoes(0, 2000);

    assertThat(alive(2000)).containsExactly("ap");
    assertThat(alive(2001)).isEmpty();
  }

  @Test
  void afterASilentBrokerANeighbourHasFiveSecondsToReconnect() {
    echoes(0, 0);
    table.keep(peer("ap", "first", 1, 0));
    assertThat(table.roster(60_000 * MS).deaf()).isTrue();

    echoes(60_000, 64_500);
    assertThat(alive(64_999)).containsExactly("ap");
    assertThat(alive(65_000)).isEmpty();
  }

  @Test
  void weHaveListenedOnceEveryNeighbourHasHadAHeartbeat() {
    assertThat(table.roster(0).hasListened()).isFalse();
    echoes(1000, 1500);

    assertThat(table.roster(1624 * MS).hasListened()).isFalse();
    assertThat(table.roster(1625 * MS).hasListened()).isTrue();
  }
}
