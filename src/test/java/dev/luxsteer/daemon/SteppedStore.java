package dev.luxsteer.daemon;

import dev.luxsteer.config.Config;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.safety.Leftovers;
import java.nio.file.Path;
import java.util.Map;

/** The daemon's own state file, written when the caller says so rather than by a thread. */
public final class SteppedStore {
  private final LeftoverStore store;

  public SteppedStore(Config config, Path directory) {
    store = new LeftoverStore(config, environment(directory));
  }

  public static Path file(Config config, Path directory) {
    String owner = config.file().toAbsolutePath().normalize().toString();
    return StateFile.of(config.id(), owner, environment(directory)).path();
  }

  public Leftovers found() {
    return store.found();
  }

  /** Returns whether a park is on disk. */
  public boolean keep(boolean parked, RigState rig) {
    return store.keep(store.leftoversOf(parked, rig)) && parked;
  }

  public void keepAtEnd(boolean deliberate, boolean parked, RigState closed) {
    store.keep(store.leftoversAtEnd(deliberate, parked, closed));
  }

  private static Map<String, String> environment(Path directory) {
    return Map.of("STATE_DIRECTORY", directory.toString());
  }
}
