package dev.luxsteer.replay.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.feed.Message;
import dev.luxsteer.feed.PayloadProbe;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.LineReader;
import dev.luxsteer.input.SkippedLines;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Messages that were saved without the times or the topics of a recording. The feeds supply what is
 * missing: the topic on which a payload makes sense, and the time that it states.
 */
public final class Dump {
  /** Messages are put in order of time within batches of this size. */
  private static final int BATCH_CHARACTERS = 8 << 20;

  private static final int CHARACTERS_OF_OVERHEAD = 100;

  private final TextSource source;
  private final FileOptions options;
  private final PayloadProbe probe;
  private final Consumer<Message> eachMessage;
  private final Consumer<String> warnings;
  private final List<SavedMessage> batch = new ArrayList<>();
  private long batchCharacters;
  private long played;
  private Optional<String> topic;
  private Optional<Instant> time = Optional.empty();

  public Dump(
      TextSource source,
      FileOptions options,
      PayloadProbe probe,
      Consumer<Message> eachMessage,
      Consumer<String> warnings) {
    options.allowOnly(
        source.name(), "saved messages, which follow their feeds", "--rate", "--topic");
    this.source = source;
    this.options = options;
    this.probe = probe;
    this.eachMessage = eachMessage;
    this.warnings = warnings;
    topic = options.topic();
  }

  public void play(FileKind kind) throws IOException {
    var skipped = new SkippedLines(warnings);
    var reader = new DumpReader(source.name(), this::add, skipped);
    switch (kind) {
      case JSON -> reader.readJson(source.stream());
      case YAML -> reader.readYaml(new LineReader(source.name(), source.stream()));
      default -> {
        boolean isText =
            source.peek(FileKind.LINES_TO_VOTE).stream().noneMatch(line -> line.contains("{"));
        reader.readLines(
            new LineReader(source.name(), source.stream()),
            probe::listensTo,
            isText && options.topic().isPresent());
      }
    }
    skipped.finish();
    flush();
    if (played == 0) {
      throw new InputException(source.name() + ": holds no whole message");
    }
  }

  private void add(SavedMessage message) {
    batch.add(message);
    batchCharacters += message.payload().length() + CHARACTERS_OF_OVERHEAD;
    if (batchCharacters > BATCH_CHARACTERS) {
      flush();
    }
  }

  /**
   * A message that states no time goes with the one before it, or else with the first that does.
   */
  private void flush() {
    List<Optional<Instant>> times = new ArrayList<>(batch.stream().map(this::timeOf).toList());
    skipStrays(times);
    time = time.or(() -> times.stream().flatMap(Optional::stream).findFirst());
    List<Message> messages = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      SavedMessage saved = batch.get(i);
      time = times.get(i).or(() -> time);
      Instant at =
          time.orElseThrow(
              () ->
                  InputException.at(
                      source.name(),
                      saved.line(),
                      "these messages have no times; give the messages a second, like --rate 10, or record them with mosquitto_sub -F %j"));
      messages.add(
          new Message(topicOf(saved), saved.payload().getBytes(UTF_8), saved.retained(), at));
    }
    if (options.rateHz().isEmpty()) {
      var cadence = new Cadence();
      List<String> tags = messages.stream().map(message -> note(message, cadence)).toList();
      requireSoundTimes(cadence);
      separateRuns(messages, tags, cadence.gap());
    }
    messages.sort(Comparator.comparing(Message::receivedAt));
    messages.forEach(eachMessage);
    batch.clear();
    batchCharacters = 0;
  }

  /** Takes them out of the batch, and out of its times. */
  private void skipStrays(List<Optional<Instant>> times) {
    var extremes = new Extremes();
    for (int i = 0; i < times.size(); i++) {
      long index = i;
      times.get(i).ifPresent(at -> extremes.add(index, at));
    }
    int skipped = 0;
    for (long stray : extremes.strays().stream().sorted().toList()) {
      int index = (int) stray - skipped++;
      times.remove(index);
      String problem = "its time is far from every other message's; this message was skipped";
      warnings.accept(
          InputException.at(source.name(), batch.remove(index).line(), problem).getMessage());
    }
  }

  /** Returns the message's first tag, or else its topic. */
  private String note(Message message, Cadence cadence) {
    Map<String, Vec3> points =
        probe.pointsIn(message.topic(), new String(message.payload(), UTF_8));
    points.forEach((id, point) -> cadence.add(id, message.receivedAt(), point));
    return points.keySet().stream().findFirst().orElse(message.topic());
  }

  /** No option names the unit of a payload's time, so less doubt refuses than for a trace. */
  private void requireSoundTimes(Cadence cadence) {
    if (cadence.verdict() == Cadence.Verdict.FITS) {
      return;
    }
    String doubt =
        "%s: as the times were read, a tag's fixes are %s s apart; if that is wrong, give the messages a second, like --rate 10"
            .formatted(source.name(), Text.number(cadence.gapS()));
    if (cadence.verdict() == Cadence.Verdict.WRONG || cadence.gapS() > Cadence.DOUBTFUL_GAP_S) {
      throw new InputException(doubt);
    }
    warnings.accept(doubt);
  }

  private void separateRuns(List<Message> messages, List<String> tags, Duration gap) {
    List<Runs.Start> starts =
        Runs.in(tags, messages.stream().map(Message::receivedAt).toList(), gap);
    for (int run = 0; run < starts.size(); run++) {
      Duration shift = starts.get(run).shift();
      int end = run + 1 < starts.size() ? starts.get(run + 1).index() : messages.size();
      messages
          .subList(starts.get(run).index(), end)
          .replaceAll(
              it ->
                  new Message(
                      it.topic(), it.payload(), it.retained(), it.receivedAt().plus(shift)));
    }
    starts.stream()
        .findFirst()
        .ifPresent(
            start ->
                warnings.accept(
                    Runs.warning(source.name(), batch.get(start.index()).line(), starts)));
  }

  private Optional<Instant> timeOf(SavedMessage saved) {
    long index = played++;
    if (options.rateHz().isPresent()) {
      return Optional.of(Instant.EPOCH.plusNanos(Math.round(index * 1e9 / options.rateHz().get())));
    }
    // A small number before a payload may only count the lines.
    return saved
        .time()
        .filter(Cadence::isDate)
        .or(
            () ->
                probe
                    .timeOf(topicOf(saved), saved.payload())
                    .filter(own -> saved.time().isEmpty() || Cadence.isDate(own)))
        .or(saved::time);
  }

  private String topicOf(SavedMessage saved) {
    if (saved.topic().isEmpty() && topic.isEmpty()) {
      topic = batch.stream().flatMap(other -> probe.topicFor(other.payload()).stream()).findFirst();
    }
    return saved
        .topic()
        .or(() -> topic)
        .orElseThrow(
            () ->
                InputException.at(
                    source.name(),
                    saved.line(),
                    "no feed of the config finds a position in these payloads; add a feed with their format, like feeds: [{format: pozyx}], or give --topic to see why one drops them"));
  }
}
