package dev.luxsteer.peers;

import java.util.Map;
import java.util.Optional;

/**
 * An access point's claim to own a user.
 *
 * @param term grows with each offer and change of owner, so that the newer of two claims is known
 * @param offer whom it asks to take them over
 */
public record Claim(long term, Progress progress, Optional<Offer> offer) {
  /** How far an owner has got with a user. */
  public enum Progress {
    /** No plan in force has been aimed with them in mind yet. */
    PENDING,
    SERVED,
    /** The plan in force has no light for them. */
    UNSERVED
  }

  /** An owner's request to a neighbour. */
  public record Offer(String to, Handover.Reason reason) {}

  static Claim pending(long term) {
    return new Claim(term, Progress.PENDING, Optional.empty());
  }

  /** Of some claims by their holders' ids, the one that outranks the rest. */
  static Optional<Map.Entry<String, Claim>> highest(Map<String, Claim> claims) {
    return claims.entrySet().stream()
        .reduce((a, b) -> a.getValue().outranks(a.getKey(), b) ? a : b);
  }

  Claim with(Progress newProgress) {
    return new Claim(term, newProgress, offer);
  }

  /** Whether it is the higher claim, and is not being offered to that very rival. */
  boolean outlasts(String holder, Map.Entry<String, Claim> rival) {
    return outranks(holder, rival) && offer.filter(it -> it.to().equals(rival.getKey())).isEmpty();
  }

  private boolean outranks(String holder, Map.Entry<String, Claim> rival) {
    long theirs = rival.getValue().term;
    return term != theirs ? term > theirs : holder.compareTo(rival.getKey()) < 0;
  }

  /** Light beats no light, and then rank decides. Both sides apply this, so they agree. */
  boolean givesWay(String holder, Map.Entry<String, Claim> rival) {
    Progress theirs = rival.getValue().progress;
    boolean outranked = !outranks(holder, rival);
    return switch (progress) {
      case PENDING -> outranked;
      case SERVED -> outranked && theirs == Progress.SERVED;
      case UNSERVED -> theirs == Progress.SERVED || (outranked && theirs == Progress.UNSERVED);
    };
  }
}
