package dev.luxsteer.optics;

import java.util.List;

/**
 * What a modem makes of a SINR. SINRs are ratios of electrical power unless a name says dB.
 *
 * @param table the modem's rates, rising in both columns; empty for one that reaches Shannon's
 * @param sicResidual the part of the weak user's power that is left after the strong user of a NOMA
 *     pair has cancelled it
 * @param switchS how long a user has no link after a change of beam
 */
public record Modem(List<Row> table, double sicResidual, double switchS) {
  /** The paper's modem: Shannon's rate, and perfect cancellation. */
  public static final Modem SHANNON = new Modem(List.of(), 0);

  /** What {@link #row} gives below the first row, where there is no link. */
  public static final int NO_ROW = -1;

  /**
   * IEEE 802.11bb with Wi-Fi 6's MCS 0 to 11: 20 MHz, one stream and a 0.8 µs guard. The thresholds
   * lose a tenth of 1458-byte frames in the LDPC error-rate tables of ns-3, which simulates an
   * ideal receiver.
   */
  public static final List<Row> IEEE_802_11BB =
      List.of(
          Row.ofDb(-0.7, 8.6e6),
          Row.ofDb(2.3, 17.2e6),
          Row.ofDb(4.8, 25.8e6),
          Row.ofDb(7.9, 34.4e6),
          Row.ofDb(10.9, 51.6e6),
          Row.ofDb(15.1, 68.8e6),
          Row.ofDb(16.5, 77.4e6),
          Row.ofDb(18.0, 86.0e6),
          Row.ofDb(21.6, 103.2e6),
          Row.ofDb(23.5, 114.7e6),
          Row.ofDb(26.8, 129.0e6),
          Row.ofDb(28.9, 143.4e6));

  /** The rate of a user who has the whole frame and at least this SINR. */
  public record Row(double leastSinr, double rateBps) {
    public static Row ofDb(double leastSinrDb, double rateBps) {
      return new Row(Math.pow(10, leastSinrDb / 10), rateBps);
    }

    public double leastSinrDb() {
      return 10 * Math.log10(leastSinr);
    }
  }

  public Modem {
    table = List.copyOf(table);
  }

  /** One that changes beams at once. */
  public Modem(List<Row> table, double sicResidual) {
    this(table, sicResidual, 0);
  }

  public boolean hasTable() {
    return !table.isEmpty();
  }

  /** The index of the best row that a SINR meets, or {@link #NO_ROW}. */
  public int row(double sinr) {
    int met = NO_ROW;
    int unmet = table.size();
    while (met + 1 < unmet) {
      int middle = (met + unmet) / 2;
      if (table.get(middle).leastSinr() <= sinr) {
        met = middle;
      } else {
        unmet = middle;
      }
    }
    return met;
  }

  /**
   * The SINR of the weak user's signal in a NOMA pair, at either of the two: q·(1 − f) / (1 + q·f).
   * That is ξ₁ of the paper's equation (27) at the weak user, and ξ₂→₁ of (28) at the strong one.
   *
   * @param sinrAlone q, the listener's SINR with the slot to themselves
   * @param strongFraction f, the strong user's part ρ₂² of the electrical power
   */
  public static double weakSignalSinr(double sinrAlone, double strongFraction) {
    return sinrAlone * (1 - strongFraction) / (1 + sinrAlone * strongFraction);
  }

  /**
   * The strong user's SINR for their own signal: q·f / (1 + q·(1 − f)·ε). The part ε of the weak
   * user's signal that is left is the residual, or all of it if cancellation failed. With ε = 0
   * this is ξ₂ of the paper's equation (27).
   */
  public double strongSignalSinr(double sinrAlone, double strongFraction, boolean cancelled) {
    double left = cancelled ? sicResidual : 1;
    return sinrAlone * strongFraction / (1 + sinrAlone * (1 - strongFraction) * left);
  }
}
