package dev.luxsteer.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.feed.decoder.TopicFilter;
import dev.luxsteer.optics.Vec3;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class PeerTopicsTest {
  private final PeerTopics topics = new PeerTopics("floor");

  @Test
  void underAUsualCeilingItHearsOnlyTheSquaresAround() {
    assertThat(topics.filters(new Vec3(2, 2, 3), 8.6, 37))
        .contains("luxsteer-peers/floor/0/0/+", "luxsteer-peers/floor/-2/2/+")
        .doesNotContain("luxsteer-peers/floor/4/0/+")
        .noneMatch(filter -> filter.endsWith("+/+"));
  }

  @Property(seed = "20", tries = 300)
  void atAnyHeightFewSubscriptionsHearEveryoneWithinReach(
      @ForAll @DoubleRange(min = -50, max = 50) double xM,
      @ForAll @DoubleRange(min = -50, max = 50) double yM,
      @ForAll @DoubleRange(min = 3, max = 24) double reachM,
      @ForAll @DoubleRange(min = 0, max = 360) double bearingDeg) {
    var here = new Vec3(xM, yM, 3);
    String neighbour =
        topics.state("ap2", here.plus(Vec3.fromAngles(0, bearingDeg).times(1.24 * reachM)));

    List<String> filters = topics.filters(here, reachM, 36);

    assertThat(filters)
        .hasSizeLessThanOrEqualTo(36)
        .filteredOn(
            filter -> TopicFilter.of(filter).match(TopicFilter.split(neighbour)).isPresent())
        .hasSize(1);
    assertThat(topics.isFar(neighbour, here, reachM)).isFalse();
  }
}
