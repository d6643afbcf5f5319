package dev.luxsteer.daemon;

import dev.luxsteer.device.Board;
import dev.luxsteer.rig.Rig;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * What a daemon takes from the process and the computer that it runs on.
 *
 * @param logLinesLost because the log was not read fast enough
 */
record Machine(Map<String, String> environment, Board board, LongSupplier logLinesLost) {
  static Machine own(LongSupplier logLinesLost) {
    return new Machine(System.getenv(), Rig.ownBoard(), logLinesLost);
  }
}
