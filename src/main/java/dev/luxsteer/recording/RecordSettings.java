package dev.luxsteer.recording;

import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The {@code record} section.
 *
 * @param peers whether to keep the neighbours' messages, which far outweigh all others
 */
public record RecordSettings(Path directory, long maxFileBytes, long maxTotalBytes, boolean peers) {
  private static final Bounds MEGABYTES = Bounds.of(0.001, 1e6);

  /** Empty if nothing is to be recorded. */
  public static Optional<RecordSettings> read(Section root) {
    return root.optional("record").map(Value::section).map(RecordSettings::readSection);
  }

  private static RecordSettings readSection(Section record) {
    double totalMb = record.number("max_total_mb", 200, MEGABYTES);
    double fileMb = record.number("max_file_mb", totalMb / 10, MEGABYTES);
    if (fileMb > totalMb) {
      throw record.error("max_file_mb", "is more than max_total_mb; lower it or raise that");
    }
    return new RecordSettings(
        record.required("directory").path(),
        Math.round(fileMb * 1e6),
        Math.round(totalMb * 1e6),
        record.flag("peers", false));
  }
}
