package dev.luxsteer.planning.model;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.optics.User;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The points at which a scene's users are evaluated, each with its probability. Point k is the
 * stated position of user k, and the other points of their {@link Quadrature} follow after those of
 * all users. Throughout the solvers, i counts points.
 */
public final class Samples {
  private final int[][] pointsOf;
  private final double[] weight;
  private final LinkBudget link;
  private final List<Beam> beams;
  private final List<User> users;
  private final Quadrature[] rules;

  /** Traced when they are first needed, as those of a beam that stays dark never are. */
  private final @Nullable Sightlines[] sightlines;

  Samples(LinkBudget link, List<Beam> beams, List<User> users, Quadrature[] rules) {
    this.link = link;
    this.beams = beams;
    this.users = users;
    this.rules = rules;
    pointsOf = new int[users.size()][];
    int count = users.size();
    for (int k = 0; k < pointsOf.length; k++) {
      pointsOf[k] = new int[rules[k].size()];
      for (int j = 0; j < pointsOf[k].length; j++) {
        pointsOf[k][j] = j == 0 ? k : count++;
      }
    }
    weight = new double[count];
    for (int k = 0; k < pointsOf.length; k++) {
      for (int j = 0; j < pointsOf[k].length; j++) {
        weight[pointsOf[k][j]] = rules[k].weight(j);
      }
    }
    sightlines = new Sightlines[beams.size()];
  }

  private boolean areShared(Beam one, Beam other) {
    for (User user : users) {
      if (!Sightlines.areShared(one, other, user)) {
        return false;
      }
    }
    return true;
  }

  public int size() {
    return weight.length;
  }

  /** A user's points, the stated position first. The caller must not change the array. */
  public int[] pointsOf(int k) {
    return pointsOf[k];
  }

  public double weight(int i) {
    return weight[i];
  }

  public Sightlines from(int n) {
    Sightlines known = sightlines[n];
    return known != null ? known : trace(n);
  }

  private Sightlines trace(int n) {
    Sightlines traced;
    if (n > 0 && areShared(beams.get(n - 1), beams.get(n))) {
      traced = from(n - 1);
    } else {
      traced = new Sightlines(link, size());
      for (int k = 0; k < pointsOf.length; k++) {
        traced.trace(beams.get(n), users.get(k), rules[k], pointsOf[k]);
      }
    }
    sightlines[n] = traced;
    return traced;
  }
}
