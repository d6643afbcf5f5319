package dev.luxsteer.tracking;

/** Tells when a tag's fixes have stopped. */
final class Silence {
  private static final double SHORTEST_S = 1.5;
  private static final double GAPS = 4;

  /** How much of the longest recent gap is left after each fix. */
  private static final double KEPT = 0.8;

  private double heardAtS;
  private double gapS;

  void breakAt(double nowS) {
    gapS = Math.max(nowS - heardAtS, KEPT * gapS);
    heardAtS = nowS;
  }

  boolean hasFallen(double nowS) {
    return nowS - heardAtS >= Math.max(SHORTEST_S, GAPS * gapS);
  }
}
