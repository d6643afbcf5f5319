package dev.luxsteer.simulation;

import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.PlannerSettings;
import java.util.ArrayList;
import java.util.List;

/**
 * The demo's people. Most of them sit where the light reaches them, a third walk about, and the
 * first turns away from time to time, to show a user being blocked.
 */
final class DemoPeople {

  private static final int MAX_PEOPLE = 30;
  private static final int PEOPLE_PER_HEAD = 3;
  private static final double SEAT_FROM_HEAD_M = 1.3;
  private static final double[][] SEATS = {
    {1.7, 5.9}, {2.7, 6.5}, {6.3, 6.0}, {5.9, 1.7}, {6.7, 2.6}, {2.0, 2.1}
  };

  /** With the light behind one shoulder, a screen faces it and no head is in the way. */
  private static final double OVER_THE_SHOULDER_DEG = 125;

  private static final String TURNER = "u1";
  private static final double TURN_PERIOD_S = 40;
  private static final Interval TURNED_S = new Interval(8, 16);

  private final DemoFloor floor;
  private final Crowd crowd;
  private final LinkBudget link = LinkBudget.PAPER;
  private final Reporters reporters;
  private final DemoTraffic traffic;

  /** Since the light came on. */
  private double nowS;

  private List<Delivery> deliveries = List.of();

  DemoPeople(DemoFloor floor) {
    this.floor = floor;
    reporters = new Reporters(link, floor.reportTopic(), 1);
    traffic = new DemoTraffic(floor.reportTopic());
    crowd = new Crowd(floor.room(), Conditions.HANDHELD, 1);
    int count = floor.isShared() ? PEOPLE_PER_HEAD * floor.heads().size() : SEATS.length;
    for (int seat = 0; seat < count; seat++) {
      boolean walker = seat % 3 == 2;
      double firstSitS = walker ? seat : 40 + 20 * seat;
      Vec3 at = seat(seat);
      welcome(crowd.add(at.x(), at.y(), firstSitS, walker ? 5 : 90));
    }
  }

  /** Lets time pass under the light that is on, and returns the fixes and reports to publish. */
  synchronized List<Reporters.Sent> step(double seconds, List<Transmitter> light) {
    boolean wasTurned = TURNED_S.contains(nowS % TURN_PERIOD_S);
    nowS += light.isEmpty() ? 0 : seconds;
    if (TURNED_S.contains(nowS % TURN_PERIOD_S) != wasTurned && crowd.has(TURNER)) {
      face(TURNER, !wasTurned);
    }
    crowd.step(seconds);
    deliveries = crowd.truth().deliveries(light, link, PlannerSettings.DEFAULT.nomaMinSinr());
    List<Reporters.Sent> messages = new ArrayList<>(reporters.step(seconds, deliveries));
    messages.addAll(traffic.step(seconds, deliveries));
    messages.add(new Reporters.Sent("luxsteer/positions", crowd.fixes()));
    return messages;
  }

  synchronized void add(double xM, double yM) {
    if (crowd.size() == MAX_PEOPLE) {
      throw new InputException("the demo has room for " + MAX_PEOPLE + " people");
    }
    welcome(crowd.add(xM, yM, 60, 60));
  }

  synchronized void move(String id, double xM, double yM) {
    crowd.move(id, xM, yM);
    deliveries = List.of();
    face(id, false);
  }

  synchronized void turn(String id) {
    face(id, crowd.truth().sees(id, lightOf(id)));
  }

  synchronized void download(String id) {
    crowd.require(id);
    traffic.startOrStopDownload(id);
  }

  synchronized void remove(String id) {
    crowd.remove(id);
    traffic.remove(id);
  }

  private void welcome(String id) {
    face(id, false);
    traffic.add(id);
  }

  private Vec3 seat(int seat) {
    if (!floor.isShared()) {
      return new Vec3(SEATS[seat][0], SEATS[seat][1], 0);
    }
    // Around each head, and turned a little from one head to the next.
    Vec3 head = floor.heads().get(seat / PEOPLE_PER_HEAD).position();
    return head.plus(Vec3.fromAngles(0, 20 + 130.0 * seat).times(SEAT_FROM_HEAD_M));
  }

  /** The head that serves someone, or else the nearest. */
  private Vec3 lightOf(String id) {
    return deliveries.stream()
        .filter(delivery -> delivery.id().equals(id))
        .findFirst()
        .map(delivery -> floor.head(delivery.from().id()))
        .orElseGet(() -> floor.nearest(crowd.position(id)))
        .position();
  }

  /** Someone who faces the light tilts their screen away from it. */
  private void face(String id, boolean towardLight) {
    double toLightDeg = lightOf(id).minus(crowd.position(id)).azimuthDeg();
    crowd.face(id, toLightDeg + (towardLight ? 0 : OVER_THE_SHOULDER_DEG));
  }
}
