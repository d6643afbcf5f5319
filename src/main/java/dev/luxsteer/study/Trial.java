package dev.luxsteer.study;

import static dev.luxsteer.planning.Objective.FAIR;
import static dev.luxsteer.planning.Objective.SUM_RATE;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Unsteered;
import dev.luxsteer.planning.paper.Clusters;
import dev.luxsteer.planning.paper.PaperStages;
import dev.luxsteer.study.paper.PaperPipeline;
import dev.luxsteer.study.paper.ReceivedSignals;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One scene, served by any scheme. Schemes that steer alike share that work. */
final class Trial {
  private final StudyRoom site;
  private final StudyRoom unfocused;
  private final PaperPipeline pipeline;
  private final List<User> users;
  private final Map<List<Beam>, Clusters> clustered = new HashMap<>();

  Trial(StudyRoom site, PaperPipeline pipeline, List<User> users) {
    this.site = site;
    this.unfocused = site.withoutFocus();
    this.pipeline = pipeline;
    this.users = users;
  }

  /** Each user's rate. */
  double[] ratesBps(Scheme scheme) {
    List<Beam> sbs = unfocused.beams();
    List<Beam> sbsf = site.beams();
    return switch (scheme) {
      case NO_STEERING ->
          ratesBps(Unsteered.plan(site.link(), site.position(), site.beams(), users));
      case SBS -> atEqualPower(sbs).multiStreamBps();
      case SBSF -> atEqualPower(sbsf).multiStreamBps();
      case SBS_SINGLE_STREAM -> atEqualPower(sbs).singleStreamBps();
      case SBSF_SINGLE_STREAM -> atEqualPower(sbsf).singleStreamBps();
      case SBS_FAIR_POWER -> atBestPower(sbs, FAIR).multiStreamBps();
      case SBSF_FAIR_POWER -> atBestPower(sbsf, FAIR).multiStreamBps();
      case SBS_SUM_RATE_POWER -> atBestPower(sbs, SUM_RATE).multiStreamBps();
      case SBSF_SUM_RATE_POWER -> atBestPower(sbsf, SUM_RATE).multiStreamBps();
      case SBS_UNDIVIDED -> atEqualPower(sbs).undividedInterferenceBps();
      case SBSF_UNDIVIDED -> atEqualPower(sbsf).undividedInterferenceBps();
      case GENIE -> genieBps(sbs.get(0));
      case GENIE_FOCUS -> genieBps(sbsf.get(0));
      case PAPER -> ratesBps(plan(PlannerKind.PAPER, FAIR));
      case PAPER_SUM_RATE -> ratesBps(plan(PlannerKind.PAPER, SUM_RATE));
      case JOINT -> ratesBps(plan(PlannerKind.JOINT, FAIR));
      case JOINT_SUM_RATE -> ratesBps(plan(PlannerKind.JOINT, SUM_RATE));
    };
  }

  static double[] ratesBps(Plan plan) {
    return plan.users().stream().mapToDouble(Plan.UserRate::rateBps).toArray();
  }

  /** The daemon's plan, with the site's NOMA settings. */
  Plan plan(PlannerKind method, Objective objective) {
    PlannerSettings own = site.planner();
    var settings = new PlannerSettings(method, objective, own.noma(), own.nomaMinSinr());
    return new Planner(site.link(), settings).plan(site.beams(), users);
  }

  /** What SBSF delivers with fair power, which is where the paper's NOMA starts. */
  ReceivedSignals beforeNoma() {
    return atBestPower(site.beams(), FAIR);
  }

  /** One beam that turns to each user for their slot, and takes no time to settle. */
  private double[] genieBps(Beam beam) {
    LinkBudget link = site.link();
    var stages = new PaperStages(link);
    double powerW = beam.powerW().clamp(link.totalPowerW());
    Beam asInThePaper = beam.withShape(BeamShape.LAMBERTIAN);
    double[] ratesBps = new double[users.size()];
    for (int k = 0; k < ratesBps.length; k++) {
      BeamSetting setting = stages.steer(asInThePaper, List.of(users.get(k)), powerW);
      ratesBps[k] = link.rateBps(link.snr(beam, setting, users.get(k))) / users.size();
    }
    return ratesBps;
  }

  private Clusters clusters(List<Beam> beams) {
    return clustered.computeIfAbsent(beams, key -> pipeline.cluster(key, users));
  }

  private ReceivedSignals atEqualPower(List<Beam> beams) {
    return new ReceivedSignals(site.link(), beams, users, clusters(beams));
  }

  private ReceivedSignals atBestPower(List<Beam> beams, Objective objective) {
    Clusters powered = pipeline.allocatePower(beams, users, clusters(beams), objective);
    return new ReceivedSignals(site.link(), beams, users, powered);
  }
}
