package dev.luxsteer.feed;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.feed.decoder.DropException;
import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.feed.decoder.Members;
import dev.luxsteer.feed.decoder.NativeDecoder;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.LimitedReader;
import dev.luxsteer.input.TextFiles;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import dev.luxsteer.tracking.TrackingSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads scenes in the native format. Unlike a feed, it stops at the first fault. */
public final class SceneReader {
  private static final int MAX_SCENE_CHARACTERS = 1 << 20;
  private static final double FARTHEST_M = 1e8;

  private SceneReader() {}

  /**
   * Streams one JSON scene or JSON Lines from a file, or from standard input for {@code -}.
   *
   * @param heightM of a user who has no z
   */
  public static void read(Path file, double heightM, Consumer<List<User>> eachScene) {
    String name = TextFiles.name(file);
    try (var text =
            new LimitedReader(TextFiles.open(file), MAX_SCENE_CHARACTERS, SceneReader::tooLong);
        JsonParser json = Json.MAPPER.createParser(text)) {
      json.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      if (readAll(name, text, json, scene -> eachScene.accept(users(scene, heightM))) == 0) {
        throw new InputException(name + ": holds no scene; expected {\"users\":[...]}");
      }
    } catch (IOException e) {
      throw InputException.of(name, e);
    }
  }

  private static long readAll(
      String name, LimitedReader text, JsonParser json, Consumer<JsonNode> eachScene)
      throws IOException {
    long scenes = 0;
    int line = 1;
    try {
      for (; json.nextToken() != null; scenes++) {
        line = json.currentTokenLocation().getLineNr();
        eachScene.accept(Json.MAPPER.readTree(json));
        text.renew();
      }
      return scenes;
    } catch (DropException e) {
      throw InputException.at(name, line, e.detail());
    } catch (JsonEOFException e) {
      throw InputException.at(name, line, "the file ends in the middle of this scene");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() == null ? json.currentLocation() : e.getLocation();
      throw InputException.at(name, at.getLineNr(), Json.describe(e));
    }
  }

  private static List<User> users(JsonNode scene, double heightM) {
    if (scene.isObject() && !scene.has("users") && !scene.has("id")) {
      throw DropReason.MALFORMED.because(
          "expected a scene, {\"users\":[...]}, but users is missing");
    }
    Map<String, User> users = new LinkedHashMap<>();
    int number = 0;
    for (JsonNode fix : NativeDecoder.fixes(scene)) {
      number++;
      try {
        if (NativeDecoder.read(fix) instanceof Reading.Position position
            && users.put(position.id(), user(position, heightM).withErrorM(errorM(fix))) != null) {
          throw DropReason.DUPLICATE.because(
              "the id " + Text.quote(position.id()) + " is used twice");
        }
      } catch (DropException e) {
        throw e.reason().because("user " + number + " of this scene: " + e.detail());
      }
    }
    if (users.size() > TrackingSettings.USER_CEILING) {
      throw DropReason.USER_LIMIT.because(
          "the scene has more than the limit of " + TrackingSettings.USER_CEILING + " users");
    }
    return List.copyOf(users.values());
  }

  private static User user(Reading.Position fix, double heightM) {
    var position = new Vec3(fix.x(), fix.y(), fix.z().orElse(heightM));
    if (!(position.norm() <= FARTHEST_M)) {
      throw DropReason.OUT_OF_RANGE.because("x, y and z must be numbers of metres, at most 1e8");
    }
    if (fix.hasBadDemand()) {
      throw DropReason.OUT_OF_RANGE.because(NativeDecoder.BAD_DEMAND);
    }
    Vec3 normal = fix.normal();
    return new User(fix.id(), position, normal == null ? Vec3.UP : normal)
        .withDemandBps(fix.demandBps().orElse(User.UNLIMITED));
  }

  private static double errorM(JsonNode fix) {
    JsonNode member = fix.path("error_m");
    double errorM = Members.isAbsent(member) ? 0 : Members.number(member, "error_m");
    if (!FeedSettings.ERROR_M.contains(errorM)) {
      throw DropReason.OUT_OF_RANGE.because(
          "error_m is "
              + Text.printable(member.toString())
              + "; use "
              + FeedSettings.ERROR_M.describe());
    }
    return errorM;
  }

  private static DropException tooLong() {
    return DropReason.TOO_LARGE.because(
        "a scene is longer than the limit of " + MAX_SCENE_CHARACTERS + " characters");
  }
}
