package dev.luxsteer.config;

import dev.luxsteer.input.Section;
import java.nio.file.Path;
import java.util.List;

/** Every key that the readers of a config look for. */
public final class AskedKeys {
  private AskedKeys() {}

  public static List<String> of(Path file, String yaml) {
    return Section.parse(
        file,
        yaml,
        root -> {
          Config.read(root, file, yaml);
          return root.askedKeys();
        });
  }
}
