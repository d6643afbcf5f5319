package dev.luxsteer.planning.search;

import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.SnrMatrix;

/** Proposes other clusters for the {@link Search} to try. */
interface Moves {

  /** Takes note of the draft that the next proposals will start from, and of its SNRs. */
  void startFrom(Draft draft, SnrMatrix snrs);

  /** A new draft with rough settings, which may have been proposed before. */
  Draft propose();
}
