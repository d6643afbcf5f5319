package dev.luxsteer.planning.expected;

import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.PlannerSettings;

/**
 * What one place in a slot is worth, as a function of the SINR q that its user would have alone.
 *
 * <p>Each rate has its {@link Worth}. In every place, the SINR in the slot has the form signal·q /
 * (1 + crosstalk·q), as in {@link Modem#weakSignalSinr} and {@link Modem#strongSignalSinr}. A table
 * makes the worth a staircase in ln q. Shannon's rate makes it smooth, but for one step down where
 * a strong user fails to cancel.
 */
final class RateCurve {
  private final Modem.Row[] table;
  private final Worth worth;
  private final double sicResidual;
  private final double minSinr;
  private final double bpsPerNat;

  /** Step s stands at ln q = edge[s]. Below it the worth is level[s], and above it level[s + 1]. */
  final double[] edge;

  final double[] level;

  /** ∂ level / ∂ ln share. */
  final double[] levelElasticity;

  int steps;

  private double share = Double.NaN;
  private double signal = Double.NaN;
  private double crosstalk;
  private double kept;

  RateCurve(LinkBudget link, PlannerSettings settings, User user) {
    table = link.modem().table().toArray(new Modem.Row[0]);
    worth = new Worth(link, settings.objective(), user);
    sicResidual = link.modem().sicResidual();
    minSinr = settings.nomaMinSinr();
    bpsPerNat = link.bandwidthHz() / Math.log(2);

    edge = new double[table.length + 1];
    level = new double[table.length + 2];
    levelElasticity = new double[level.length];
  }

  /**
   * Becomes the curve of a place, at no cost if it already is.
   *
   * @param newShare the slot's part of the frame
   * @param powerFraction 1 alone, above ½ for a pair's weak user, and below it for the strong one
   * @param newKept the part of the rate that a change to this beam leaves
   */
  RateCurve of(double newShare, double powerFraction, double newKept) {
    if (newShare == share && powerFraction == signal && newKept == kept) {
      return this;
    }
    boolean strong = powerFraction < 0.5;
    boolean samePlace = powerFraction == signal;
    share = newShare;
    kept = newKept;
    signal = powerFraction;
    crosstalk = (1 - powerFraction) * (strong ? sicResidual : 1);
    double cancelsFrom = strong ? sinrAloneFor(minSinr, 1 - signal, signal) : 0;
    if (isSmooth()) {
      placeFailure(cancelsFrom);
    } else {
      if (!samePlace) {
        placeRows(cancelsFrom);
      }
      valueRows();
    }
    return this;
  }

  /** Solves signal·q / (1 + crosstalk·q) = wanted for q; infinite if no q is enough. */
  private static double sinrAloneFor(double wanted, double signal, double crosstalk) {
    double margin = signal - crosstalk * wanted;
    return margin > 0 ? wanted / margin : Double.POSITIVE_INFINITY;
  }

  /** A strong user who fails to cancel is left under 0 dB, which is taken to meet no row. */
  private void placeRows(double cancelsFrom) {
    for (steps = 0; steps < table.length; steps++) {
      double needed =
          Math.max(cancelsFrom, sinrAloneFor(table[steps].leastSinr(), signal, crosstalk));
      if (needed == Double.POSITIVE_INFINITY) {
        return;
      }
      edge[steps] = Math.log(needed);
    }
  }

  private void valueRows() {
    for (int s = 0; s < steps; s++) {
      double rateBps = share * table[s].rateBps();
      level[s + 1] = worth(rateBps);
      levelElasticity[s + 1] = rateBps * marginalWorth(rateBps);
    }
  }

  /** The loss is taken at the threshold. It is a little less further down, so this errs safely. */
  private void placeFailure(double cancelsFrom) {
    steps = cancelsFrom > 0 ? 1 : 0;
    level[0] = 0;
    if (steps > 0) {
      double failedSinr = signal * cancelsFrom / (1 + (1 - signal) * cancelsFrom);
      edge[0] = Math.log(cancelsFrom);
      level[0] = worth(shannonBps(failedSinr)) - worth(shannonBps(slotSinr(cancelsFrom)));
    }
  }

  /** Whether Shannon's rate applies, on top of any steps. */
  boolean isSmooth() {
    return table.length == 0;
  }

  double slotSinr(double sinrAlone) {
    return signal * sinrAlone / (1 + crosstalk * sinrAlone);
  }

  double shannonBps(double slotSinr) {
    return share * bpsPerNat * LinkBudget.nats(slotSinr);
  }

  /**
   * ∂ rate / ∂ ln q = share·B/ln 2 · (σ((signal + crosstalk)·q) − σ(crosstalk·q)), σ(y) = y/(1 +
   * y).
   */
  double shannonSlopeBps(double sinrAlone) {
    return share
        * bpsPerNat
        * signal
        * sinrAlone
        / ((1 + (signal + crosstalk) * sinrAlone) * (1 + crosstalk * sinrAlone));
  }

  /** ∂ ln {@link #shannonSlopeBps} / ∂ ln q. */
  double shannonSlopeGrowth(double sinrAlone) {
    return 1 / (1 + (signal + crosstalk) * sinrAlone) + 1 / (1 + crosstalk * sinrAlone) - 1;
  }

  double worth(double rateBps) {
    return worth.of(rateBps, kept);
  }

  /** ∂ worth / ∂ rate. */
  double marginalWorth(double rateBps) {
    return worth.marginal(rateBps, kept);
  }

  /** See {@link Worth#concavity}. */
  double concavity(double rateBps, double marginal) {
    return worth.concavity(rateBps, marginal);
  }
}
