package dev.luxsteer.simulation;

import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.User;
import java.util.Random;

/**
 * What one simulated person does online: they browse, and now and then call or download. It reads
 * no clock.
 */
final class Pastime {
  enum Kind {
    BROWSING,
    CALLING,
    DOWNLOADING;

    Interval lastsS() {
      return switch (this) {
        case BROWSING -> new Interval(30, 90);
        case CALLING -> new Interval(30, 60);
        case DOWNLOADING -> new Interval(20, 30);
      };
    }
  }

  private static final double BACKGROUND_BPS = 3e4;
  private static final double CALL_BPS = 8e5;

  /** A page takes all that it can get for this long, and is then read. */
  private static final double PAGE_LOADS_S = 0.6;

  private static final Interval PAGE_IS_READ_S = new Interval(6, 20);

  private final Random random;
  private Kind kind;
  private double leftS;
  private double untilPageS;

  Pastime(Kind first, Random random) {
    this.random = random;
    kind = first;
    leftS = draw(first.lastsS());
    untilPageS = draw(PAGE_IS_READ_S);
  }

  void step(double seconds) {
    leftS -= seconds;
    untilPageS = untilPageS < -PAGE_LOADS_S ? draw(PAGE_IS_READ_S) : untilPageS - seconds;
    if (leftS <= 0) {
      Kind diversion = random.nextBoolean() ? Kind.CALLING : Kind.DOWNLOADING;
      begin(kind == Kind.BROWSING ? diversion : Kind.BROWSING);
    }
  }

  void startOrStopDownload() {
    begin(kind == Kind.DOWNLOADING ? Kind.BROWSING : Kind.DOWNLOADING);
  }

  double wantedBps() {
    return switch (kind) {
      case BROWSING -> untilPageS < 0 ? User.UNLIMITED : BACKGROUND_BPS;
      case CALLING -> CALL_BPS;
      case DOWNLOADING -> User.UNLIMITED;
    };
  }

  private void begin(Kind next) {
    kind = next;
    leftS = draw(next.lastsS());
  }

  private double draw(Interval range) {
    return random.nextDouble(range.min(), range.max());
  }
}
