package dev.luxsteer.calibration.signal;

/** The work at one place has failed. The message names the cause, and what to do about it. */
final class ScanException extends Exception {
  private static final long serialVersionUID = 1;

  /** What may help. */
  enum Remedy {
    SAME_PLACE,
    OTHER_PLACE,
    /** A device or the interlock is in the way, which may pass. */
    MEND_DEVICE,
    /** The receiver is no longer where it was, for any head. */
    AWAIT_REST,
    NONE
  }

  private final Remedy remedy;

  ScanException(Remedy remedy, String message) {
    super(message, null, false, false);
    this.remedy = remedy;
  }

  Remedy remedy() {
    return remedy;
  }
}
