package dev.luxsteer.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

class PeerCodecTest {
  private static PeerState read(String moreOfTheBeam) throws IOException {
    String message =
        """
        {"version":1,"boot":"a","sequence":1,"silence_ms":5000,"total_power_w":1,
         "position":[2,2,3],"sees":[],"users":[],"handovers":[],
         "beams":[{"id":"b1","serves":true,"position":[2,2,3],"aim":[0,0,-1],"rest":[0,0,-1],
           "directivity":15,"power_w":1,"max_tilt_deg":50,"directivity_range":[1,15],
           "power_range_w":[0,1]%s}]}"""
            .formatted(moreOfTheBeam);
    return PeerReader.read("ap2", Json.MAPPER.readTree(message), 0);
  }

  @Test
  void aMessageCarriesTheSpill() throws IOException {
    PeerState state = read(",\"spill\":0.48");

    assertThat(state.beams().get(0).beam().shape().spill()).isEqualTo(0.48);
    assertThat(PeerCodec.write(state, 0).at("/beams/0/spill").asDouble()).isEqualTo(0.48);
  }

  @Test
  void aMessageCarriesWhomABeamIsTiedTo() throws IOException {
    PeerState state = read(",\"only\":[\"u2\",\"u1\"]");

    assertThat(state.beams().get(0).beam().serves()).containsExactlyInAnyOrder("u1", "u2");
    assertThat(PeerCodec.write(state, 0).at("/beams/0/only")).hasToString("[\"u1\",\"u2\"]");
  }

  @Test
  void withoutSpillThereIsNoSuchMember() throws IOException {
    PeerState state = read("");

    assertThat(state.beams().get(0).beam().shape().spill()).isZero();
    assertThat(PeerCodec.write(state, 0).at("/beams/0").fieldNames())
        .toIterable()
        .contains("id")
        .doesNotContain("spill");
  }

  @Test
  void aSpillOutOfRangeIsRefused() {
    assertThatThrownBy(() -> read(",\"spill\":1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("spill");
  }

  /** A neighbour of that release drops a message that lacks any of its members. */
  @Test
  void whatRelease020SentIsPassedOnWithEveryMemberAndMeaning() throws IOException {
    Path frozen = Path.of("src/test/resources/released/0.2.0/floor/peer-message.json");
    JsonNode message =
        Json.MAPPER.readTree(Json.MAPPER.readTree(frozen.toFile()).path("payload").asText());

    ObjectNode ours = PeerCodec.write(PeerReader.read("ap2", message, 0), 0);

    assertThat(ours.remove("announced").toString()).isEqualTo("{\"u1\":1}");
    Comparator<JsonNode> rounded =
        (a, b) ->
            a.equals(b)
                    || (a.isNumber()
                        && b.isNumber()
                        && Math.abs(a.asDouble() - b.asDouble()) < 1e-5)
                ? 0
                : 1;
    assertThat(ours.equals(rounded, message)).as("%s", ours).isTrue();
  }
}
