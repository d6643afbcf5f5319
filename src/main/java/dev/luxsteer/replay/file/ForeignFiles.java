package dev.luxsteer.replay.file;

import dev.luxsteer.feed.PayloadProbe;
import dev.luxsteer.input.InputException;
import dev.luxsteer.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Files that are often taken for something to replay, and the way forward from each. */
final class ForeignFiles {
  /** By how they begin. */
  private static final Map<String, String> ADVICE =
      Map.of(
          "\u001F\u008B",
              "is compressed with gzip; pipe it in, like zcat FILE | luxsteer replay --config F -",
          "PK\u0003\u0004",
              "is a ZIP archive or a spreadsheet; unpack it, or save the sheet as CSV",
          "\u00D0\u00CF\u0011\u00E0", "is a spreadsheet; save the sheet as CSV",
          "#ROSBAG",
              "is a ROS 1 bag; save one topic with rostopic echo -b FILE -p TOPIC, and replay that",
          "\u0089MCAP",
              "is a ROS 2 bag; play it, save one topic with ros2 topic echo TOPIC, and replay that",
          "SQLite format",
              "is an SQLite database; export its rows as CSV, or if it is a ROS 2 bag, play it and save one topic with ros2 topic echo TOPIC",
          "<?xml", "is XML; convert it to a table with the columns time, id, x and y");

  private ForeignFiles() {}

  /** Throws if the file is one of them. */
  static void refuse(TextSource source, List<String> head, PayloadProbe probe) {
    ADVICE.forEach(
        (start, advice) -> {
          if (source.beginsWith(start)) {
            throw new InputException(source.name() + ": " + advice);
          }
        });
    if (!head.isEmpty() && head.get(0).startsWith("entity_id,state,last_changed")) {
      throw new InputException(
          source.name()
              + ": is a history from Home Assistant, with one coordinate in each row; with a feed that has axis_suffixes, replay it as messages: awk -F, 'NR > 1 {print $3, \""
              + Text.printable(probe.axisTopic().orElse("radar/sensor/+/state"))
                  .replaceFirst("[+#]", "\" \\$1 \"")
              + "\", $2}' FILE | luxsteer replay --config F -");
    }
  }

  /** What a file that is no table looks like, and the way forward; empty if it may be a table. */
  static Optional<String> unlessTable(List<String> head) {
    if (mostly(head, "(?s).*[\\x00-\\x08\\x0E-\\x1A].*")) {
      return Optional.of("the file looks binary, so export it as CSV or JSON");
    } else if (mostly(head, "(\\S+ ){0,2}[\\w$-]+/[a-zA-Z]\\S* .*")) {
      return Optional.of(
          "the file looks like topics and payloads, but no feed of the config listens to those topics");
    } else if (mostly(head, ".*\\p{L}\\s*[=:]\\s*-?\\d.*")) {
      return Optional.of(
          "the file looks like payloads of text, so give a json feed a pattern that reads them, and replay them with --topic and --rate");
    }
    return Optional.empty();
  }

  private static boolean mostly(List<String> lines, String regex) {
    return 2
            * lines.stream()
                .filter(line -> line.substring(0, Math.min(200, line.length())).matches(regex))
                .count()
        > lines.size();
  }
}
