package dev.luxsteer.cli;

import dev.luxsteer.config.Config;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Unsteered;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** A plan for people: one table of beams and one of users. */
final class PlanTable {
  private PlanTable() {}

  static String of(Plan plan, List<User> users, Config config) {
    return align(beamRows(plan)) + "\n" + align(userRows(plan, users, config));
  }

  private static List<List<String>> beamRows(Plan plan) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "beam",
            "elevation",
            "azimuth",
            "directivity",
            "power W",
            "frame (a+b is a NOMA pair)"));
    for (Plan.BeamPlan beam : plan.beams()) {
      BeamSetting setting = beam.setting();
      String frame = beam.slots().stream().map(PlanTable::slot).collect(Collectors.joining(", "));
      rows.add(
          List.of(
              beam.id(),
              tenths(setting.aim().elevationDeg()),
              tenths(setting.aim().azimuthDeg()),
              tenths(setting.directivity()),
              String.format(Locale.ROOT, "%.3f", setting.powerW()),
              frame.isEmpty() ? "idle" : frame));
    }
    return rows;
  }

  private static String slot(Plan.Slot slot) {
    return slot.users().stream()
            .map(user -> Text.printable(user.id()))
            .collect(Collectors.joining("+"))
        + " "
        + Math.round(slot.share() * 100)
        + "%";
  }

  private static List<List<String>> userRows(Plan plan, List<User> users, Config config) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("user", "Mbit/s", "unsteered", "beam"));
    Plan unsteered = Unsteered.plan(config.link(), config.position(), config.beams(), users);
    for (int i = 0; i < users.size(); i++) {
      Plan.UserRate user = plan.users().get(i);

      rows.add(
          List.of(
              Text.printable(user.id()),
              tenths(user.rateBps() / 1e6),
              tenths(unsteered.users().get(i).rateBps() / 1e6),
              beam(plan, user)));
    }
    rows.add(
        List.of(
            "sum",
            tenths(plan.sumRateBps() / 1e6),
            tenths(unsteered.sumRateBps() / 1e6),
            "(model estimates)"));
    return rows;
  }

  /** With the row of the modem's table to expect, if there is one. */
  private static String beam(Plan plan, Plan.UserRate user) {
    String row =
        plan.beams().stream()
            .flatMap(beam -> beam.slots().stream())
            .flatMap(slot -> slot.users().stream())
            .filter(member -> member.id().equals(user.id()) && member.row() != Modem.NO_ROW)
            .map(member -> ", row " + member.row())
            .collect(Collectors.joining());
    return Objects.requireNonNullElse(user.beam(), "none") + row;
  }

  private static String tenths(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }

  /** The first and last columns hold text; the numbers between them line up on the right. */
  private static String align(List<List<String>> rows) {
    var table = new StringBuilder();
    for (List<String> row : rows) {
      for (int column = 0; column < row.size() - 1; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(width(rows, column) - cell.length());
        table.append(column == 0 ? cell + padding : padding + cell).append("  ");
      }
      table.append(row.get(row.size() - 1)).append('\n');
    }
    return table.toString();
  }

  private static int width(List<List<String>> rows, int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }
}
