package dev.luxsteer.feedback;

import java.util.Locale;

/** What became of a link report. */
public enum ReportOutcome {
  USED,
  /** It is too large, is not a JSON object, or lacks an id or a measurement. */
  MALFORMED,
  /** No receiver could have measured that. */
  OUT_OF_RANGE,
  /** The broker had stored it, so its age is unknown. */
  RETAINED,
  UNKNOWN_USER,
  /** Its user, or the plan that it names, is a neighbour's. */
  OTHER_ACCESS_POINT,
  /** Its user sends too many. */
  FLOOD,
  /** It names a plan that ended long ago, or one that there never was. */
  OLD_SEQUENCE,
  /** It may have been taken while the optics moved, or while its user changed beams. */
  MOVING,
  /** The plan gave its user no slot, so there is no prediction to compare it with. */
  UNSERVED;

  /** As the status and the metrics spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
