package dev.luxsteer.study;

import static dev.luxsteer.study.Scheme.GENIE;
import static dev.luxsteer.study.Scheme.GENIE_FOCUS;
import static dev.luxsteer.study.Scheme.JOINT;
import static dev.luxsteer.study.Scheme.JOINT_SUM_RATE;
import static dev.luxsteer.study.Scheme.NO_STEERING;
import static dev.luxsteer.study.Scheme.PAPER;
import static dev.luxsteer.study.Scheme.PAPER_SUM_RATE;
import static dev.luxsteer.study.Scheme.SBS;
import static dev.luxsteer.study.Scheme.SBSF;
import static dev.luxsteer.study.Scheme.SBSF_FAIR_POWER;
import static dev.luxsteer.study.Scheme.SBSF_SINGLE_STREAM;
import static dev.luxsteer.study.Scheme.SBSF_SUM_RATE_POWER;
import static dev.luxsteer.study.Scheme.SBSF_UNDIVIDED;
import static dev.luxsteer.study.Scheme.SBS_FAIR_POWER;
import static dev.luxsteer.study.Scheme.SBS_SINGLE_STREAM;
import static dev.luxsteer.study.Scheme.SBS_SUM_RATE_POWER;
import static dev.luxsteer.study.Scheme.SBS_UNDIVIDED;

import dev.luxsteer.study.NomaFigures.PairPart;
import dev.luxsteer.study.plot.Axis;
import dev.luxsteer.study.plot.Plot;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;

/** Works out figures for one site, one at a time, each on all of its threads. */
public final class Study implements AutoCloseable {
  // Each in the order of its legend, which is roughly that of the curves from the top.
  private static final List<Scheme> ONE_BEAM =
      List.of(GENIE_FOCUS, GENIE, JOINT, SBSF, SBS, NO_STEERING);
  private static final List<Scheme> STREAMS =
      List.of(JOINT, SBSF, SBS, SBSF_SINGLE_STREAM, SBS_SINGLE_STREAM, NO_STEERING);
  private static final List<Scheme> POWERS =
      List.of(
          JOINT_SUM_RATE,
          JOINT,
          SBSF_SUM_RATE_POWER,
          SBSF_FAIR_POWER,
          SBSF,
          SBS_SUM_RATE_POWER,
          SBS_FAIR_POWER,
          SBS,
          NO_STEERING);
  private static final List<Scheme> READINGS =
      List.of(SBSF, SBSF_UNDIVIDED, SBS, SBS_UNDIVIDED, NO_STEERING);
  private static final List<Scheme> METHODS =
      List.of(JOINT, PAPER, PAPER_SUM_RATE, SBSF, SBS, NO_STEERING);

  private final StudyRoom site;
  private final StudySettings settings;
  private final ForkJoinPool pool;
  private final RandomScenes scenes;
  private final TrialRunner trials;
  private final RateFigures rates;
  private final NomaFigures noma;
  private final DeliveredRates delivered;

  /** {@code onBatch} hears, in a few words, of each run through the scenes as it starts. */
  public Study(StudyRoom site, StudySettings settings, int threads, Consumer<String> onBatch) {
    this.site = site;
    this.settings = settings;
    pool = new ForkJoinPool(threads);
    scenes = new RandomScenes(settings.seed(), settings.scenes(), onBatch);
    trials = new TrialRunner(site, settings, scenes);
    rates = new RateFigures(trials, settings);
    noma = new NomaFigures(site, settings, trials);
    delivered = new DeliveredRates(site, settings, scenes, trials);
  }

  public Plot plot(Figure figure) {
    return pool.submit(() -> compute(figure)).join();
  }

  /** The numbers of an installer's figure, for people. The paper's figures have none. */
  public Optional<String> report(Figure figure) {
    return switch (figure) {
      case SIZING -> Optional.of(pool.submit(() -> sizing().report()).join());
      case POSITION_ERROR -> Optional.of(pool.submit(() -> positionError().report()).join());
      default -> Optional.empty();
    };
  }

  private Plot compute(Figure figure) {
    int beams = site.beams().size();
    return switch (figure) {
      case SEARCH_SPACE ->
          new SearchSpaceFigure(site, settings.solvers(), scenes).plot(trials.userCounts());
      case SINGLE_BEAM -> rates.againstUsers("Steering and focus", 1, ONE_BEAM);
      case USERS -> rates.againstUsers("Steering and focus", beams, STREAMS);
      case RATE_CDF -> rates.userRates("Steering and focus", beams, STREAMS);
      case BEAMS -> rates.againstBeams("Steering and focus", Axis.SUM_RATE, STREAMS);
      case POWER_USERS -> rates.againstUsers("Power optimisation", beams, POWERS);
      case POWER_BEAMS -> rates.againstBeams("Power optimisation", Axis.SUM_RATE, POWERS);
      case POWER_CDF -> rates.userRates("Power optimisation", beams, POWERS);
      case NOMA_SPLIT -> noma.againstSplit();
      case NOMA_THRESHOLD -> noma.againstThreshold();
      case NOMA_USER_CDF ->
          noma.distribution("Paired users", Axis.PAIRED_USER_RATE, PairPart.STRONG, PairPart.WEAK);
      case NOMA_SUM_CDF -> noma.distribution("NOMA pairs", Axis.PAIR_RATE, PairPart.BOTH);
      case NOMA_GAIN -> noma.gainAgainstBudget();
      case INTERFERENCE ->
          rates.againstBeams("Interferers at p/N or at p", Axis.SUM_RATE, READINGS);
      case FAIR_RATE -> rates.againstBeams("Proportional fairness", fairAxis(), METHODS);
      case SIZING -> sizing().plot();
      case POSITION_ERROR -> positionError().plot();
    };
  }

  private Axis fairAxis() {
    return site.canCutOff() ? Axis.FAIR_SCORE : Axis.FAIR_RATE;
  }

  private SizingFigure sizing() {
    return new SizingFigure(site, settings, trials.beamCounts(), delivered);
  }

  private PositionErrorFigure positionError() {
    return new PositionErrorFigure(site, settings, delivered);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
