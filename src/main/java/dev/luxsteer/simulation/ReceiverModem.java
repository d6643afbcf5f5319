package dev.luxsteer.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/**
 * A receiver that reports over its own link: noisily, late, now and then not at all, and never in
 * the dark or while it finds the link again. It reads no clock.
 */
public final class ReceiverModem {
  private static final double NOISE_DB = 2;
  private static final double LOST = 0.05;

  /** Under this a receiver without a table has no link. */
  private static final double SENSITIVITY_DB = -5;

  /** A link outlives this long a gap in the light, as when the beam sweeps past an edge. */
  private static final double HOLD_S = 0.15;

  /**
   * How it keeps time.
   *
   * @param returnsS how long its link takes to come back
   */
  public record Timing(double periodS, Interval lateS, Interval returnsS) {
    public static final Timing USUAL = new Timing(0.5, new Interval(0.05, 0.3), new Interval(1, 2));
  }

  private record Underway(double arrivesS, String payload) {}

  private final LinkBudget link;
  private final Timing timing;
  private final Random random;
  private final Deque<Underway> underway = new ArrayDeque<>();
  private double nowS;
  private double dueS;
  private double litAtS = Double.NEGATIVE_INFINITY;
  private double upAtS;

  public ReceiverModem(LinkBudget link, Timing timing, Random random) {
    this.link = link;
    this.timing = timing;
    this.random = random;
  }

  /** Lets time pass at a SINR, as a ratio, and returns the reports that arrive. */
  public List<String> step(double seconds, double sinr) {
    nowS += seconds;
    double sinrDb = 10 * Math.log10(sinr);
    boolean lit =
        sinrDb
            >= (link.modem().hasTable()
                ? link.modem().table().get(0).leastSinrDb()
                : SENSITIVITY_DB);
    if (lit && nowS - litAtS > HOLD_S + seconds) {
      upAtS = nowS + draw(timing.returnsS());
    }
    litAtS = lit ? nowS : litAtS;
    if (nowS >= dueS) {
      dueS += timing.periodS();
      if (lit && nowS >= upAtS && random.nextDouble() >= LOST) {
        underway.add(
            new Underway(
                nowS + draw(timing.lateS()), report(sinrDb + NOISE_DB * random.nextGaussian())));
      }
    }
    List<String> arrived = new ArrayList<>();
    while (!underway.isEmpty() && underway.getFirst().arrivesS() <= nowS) {
      arrived.add(underway.removeFirst().payload());
    }
    return arrived;
  }

  private String report(double sinrDb) {
    ObjectNode report = Json.object().put("id", Installer.RECEIVER);
    return link.modem().hasTable()
        ? report.put("rate_bps", Math.round(link.rateBps(Math.pow(10, sinrDb / 10)))).toString()
        : report.put("sinr_db", Math.round(sinrDb)).toString();
  }

  private double draw(Interval range) {
    return range.min() + range.width() * random.nextDouble();
  }
}
