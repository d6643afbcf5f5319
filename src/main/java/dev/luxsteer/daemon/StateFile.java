package dev.luxsteer.daemon;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A small JSON file that outlives the process, and is replaced whole or not at all. */
record StateFile(Path path) {
  private static final int MAX_CHARACTERS = 1 << 16;

  /**
   * In systemd's state directory for the service, or else the user's.
   *
   * @param owner tells it from other files of that name, such as the path of a config
   */
  static StateFile of(String name, String owner, Map<String, String> environment) {
    String home = environment.getOrDefault("HOME", "/nonexistent");
    String base = environment.getOrDefault("XDG_STATE_HOME", home + "/.local/state");
    String directories = environment.getOrDefault("STATE_DIRECTORY", base + "/luxsteer");
    String digest = HexFormat.of().toHexDigits(owner.hashCode());
    return new StateFile(Path.of(directories.split(":", -1)[0], name + "-" + digest + ".json"));
  }

  /** Empty only if it is known that there is none. */
  Optional<JsonNode> read() throws IOException {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      if (!file.isRegularFile() || file.size() > MAX_CHARACTERS) {
        throw new IOException(file.isRegularFile() ? "too large" : "not a file");
      }
      if (Json.MAPPER.readTree(Files.readAllBytes(path)) instanceof ObjectNode json) {
        return Optional.of(json);
      }
      throw new IOException("not a JSON object");
    } catch (NoSuchFileException none) {
      return Optional.empty();
    } catch (JsonProcessingException e) {
      throw new IOException("not a JSON object", e);
    }
  }

  /** Returns once it would survive a power cut. */
  void write(JsonNode json) throws IOException {
    Path directory = Objects.requireNonNull(path.toAbsolutePath().getParent());
    Files.createDirectories(directory);
    Path draft = directory.resolve(path.getFileName() + ".new");
    Files.writeString(draft, json + "\n");
    sync(draft);
    Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    sync(directory);
  }

  void delete() throws IOException {
    Files.deleteIfExists(path);
  }

  private static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      channel.force(true);
    }
  }
}
