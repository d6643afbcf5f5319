package dev.luxsteer.replay;

import dev.luxsteer.feed.FeedSettings;
import dev.luxsteer.feed.PayloadProbe;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.LineReader;
import dev.luxsteer.input.TextFiles;
import dev.luxsteer.recording.RecordingReader;
import dev.luxsteer.replay.file.Dump;
import dev.luxsteer.replay.file.FileKind;
import dev.luxsteer.replay.file.FileOptions;
import dev.luxsteer.replay.file.TextSource;
import dev.luxsteer.replay.file.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Replays a file, whichever kind it is: a recording, a directory of them, a dump or a trace. */
public final class ReplayFile {
  private static final String RECORDING =
      "a recording, which has its own times and follows its feeds";

  private ReplayFile() {}

  /** {@code -} is standard input. */
  public static Summary run(
      Path file, List<Setup> setups, FileOptions options, Replay.Listener listener) {
    if (Files.isDirectory(file)) {
      options.allowOnly(file.toString(), RECORDING);
      var replay = new Replay(setups, listener);
      RecordingReader.readDirectory(file, replay::accept, listener::warning);
      return replay.finish();
    }
    try (var source = new TextSource(file)) {
      return play(source, setups, options, listener).finish();
    } catch (IOException e) {
      throw InputException.of(TextFiles.name(file), e);
    }
  }

  private static Replay play(
      TextSource source, List<Setup> setups, FileOptions options, Replay.Listener listener)
      throws IOException {
    var probe = new PayloadProbe(setups.get(0).feeds());
    FileKind kind = FileKind.of(source, options, probe);
    if (kind == FileKind.RECORDING) {
      options.allowOnly(source.name(), RECORDING);
      var replay = new Replay(setups, listener);
      RecordingReader.read(
          new LineReader(source.name(), source.stream()), replay::accept, listener::warning);
      return replay;
    }
    if (kind != FileKind.TRACE) {
      var replay = new Replay(setups, listener);
      new Dump(source, options, probe, replay::accept, listener::warning).play(kind);
      return replay;
    }
    var trace = new Trace(source, options, listener::warning);
    var replay =
        new Replay(
            setups.stream()
                .map(
                    setup ->
                        setup.withFeed(
                            FeedSettings.forTrace(setup.feeds(), Trace.TOPIC, trace.units())))
                .toList(),
            listener);
    trace.play(replay::accept);
    return replay;
  }
}
