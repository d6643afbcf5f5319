package dev.luxsteer.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighbourhoodTest {
  @ParameterizedTest
  @CsvSource({"3, 10, 8", "64, 10, 2", "3, 200, 2", "17, 0, 7"})
  void plansAroundAsManyNeighboursAsFitTheLimits(int beams, int users, int neighbours) {
    List<PeerState> heard = IntStream.range(0, 12).mapToObj(n -> peer(n, beams, users)).toList();

    assertThat(Neighbourhood.toPlanAround(heard)).isEqualTo(heard.subList(0, neighbours));
  }

  private static PeerState peer(int n, int beams, int users) {
    var position = new Vec3(n, 0, 3);
    var beam = new Beam("b", position, Vec3.DOWN, 50, new Interval(1, 15), new Interval(0, 1));
    var claim =
        new PeerState.Owned(User.facingUp("u", n, 0, 1), Claim.pending(1), Optional.empty());
    return new PeerState(
        "ap" + n,
        "boot",
        1,
        0,
        position,
        1,
        Collections.nCopies(beams, new PeerState.Light(beam, beam.resting(), true)),
        Collections.nCopies(users, claim),
        Set.of(),
        Map.of(),
        Map.of(),
        List.of());
  }
}
