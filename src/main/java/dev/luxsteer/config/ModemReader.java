package dev.luxsteer.config;

import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Modem;
import java.util.ArrayList;
import java.util.List;

/** Reads what the planner needs of the {@code modem} section. */
final class ModemReader {
  private static final String SHANNON = "shannon";
  private static final String IEEE_802_11BB = "802.11bb";
  private static final int MAX_ROWS = 64;
  private static final Bounds SINR_DB = Bounds.of(-30, 80);
  private static final double MAX_RATE_BPS = 1e13;

  /** Any less is far more likely to be a table in Mbit/s than a real modem. */
  private static final double MIN_RATE_BPS = 1e3;

  private ModemReader() {}

  static Modem read(Section modem) {
    return new Modem(
        modem.optional("rates").map(ModemReader::table).orElse(List.of()),
        modem.number("sic_residual", 0, Bounds.of(0, 1)),
        modem.number("switch_ms", 0, Bounds.of(0, 60_000)) / 1e3);
  }

  private static List<Modem.Row> table(Value rates) {
    if (!rates.isList()) {
      boolean shannon = rates.choice(List.of(SHANNON, IEEE_802_11BB)).equals(SHANNON);
      return shannon ? List.of() : Modem.IEEE_802_11BB;
    }
    List<Value> items = rates.list();
    if (items.isEmpty() || items.size() > MAX_ROWS) {
      throw rates.error("list 1 to " + MAX_ROWS + " rows of [least SINR in dB, bit/s]");
    }
    List<Modem.Row> rows = new ArrayList<>();
    for (Value item : items) {
      Modem.Row row = row(item);
      if (!rows.isEmpty()) {
        requireAbove(rows.get(rows.size() - 1), row, item);
      }
      rows.add(row);
    }
    return rows;
  }

  private static Modem.Row row(Value item) {
    if (!item.isList() || item.list().size() != 2) {
      throw item.error("write a row as [least SINR in dB, bit/s], like [3.9, 17.2e6]");
    }
    double sinrDb = item.list().get(0).number(SINR_DB);
    Value rate = item.list().get(1);
    double rateBps = rate.number(Bounds.above(0, MAX_RATE_BPS));
    if (rateBps < MIN_RATE_BPS) {
      throw rate.error(rate.text() + " is under 1000 bit/s; write 8.6 Mbit/s as 8.6e6");
    }
    return Modem.Row.ofDb(sinrDb, rateBps);
  }

  private static void requireAbove(Modem.Row before, Modem.Row row, Value item) {
    if (row.leastSinr() <= before.leastSinr()) {
      throw item.error("needs no more SINR than the row before; list the rows by rising SINR");
    }
    if (row.rateBps() <= before.rateBps()) {
      throw item.error("is no faster than the row before, which needs less SINR; remove it");
    }
  }
}
