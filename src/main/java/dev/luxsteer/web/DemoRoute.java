package dev.luxsteer.web;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import java.io.IOException;

/** {@code POST /api/demo}, which exists only in the demo. */
final class DemoRoute {
  private static final int MAX_BYTES = 1024;

  private DemoRoute() {}

  static Reply reply(HttpExchange exchange, DemoControls world) throws IOException {
    // Browsers send this type for another site's page only with our consent, which we never give.
    if (!"application/json".equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
      return Reply.text(415, "send application/json");
    }
    try {
      act(Json.MAPPER.readTree(exchange.getRequestBody().readNBytes(MAX_BYTES)), world);
      return Reply.text(200, "ok");
    } catch (JacksonException e) {
      return Reply.text(400, "send a JSON object of " + MAX_BYTES + " bytes at most");
    } catch (InputException e) {
      return Reply.text(400, String.valueOf(e.getMessage()));
    }
  }

  private static void act(JsonNode body, DemoControls world) {
    String id = body.path("id").asText();
    switch (body.path("action").asText()) {
      case "add" -> world.add(metres(body, "x"), metres(body, "y"));
      case "move" -> world.move(id, metres(body, "x"), metres(body, "y"));
      case "turn" -> world.turn(id);
      case "download" -> world.download(id);
      case "remove" -> world.remove(id);
      case "unplug" -> world.setPlugged(id, false);
      case "plug" -> world.setPlugged(id, true);
      case "off" -> world.setSwitchedOn(id, false);
      case "on" -> world.setSwitchedOn(id, true);
      default ->
          throw new InputException(
              "action must be add, move, turn, download, remove, unplug, plug, off or on");
    }
  }

  private static double metres(JsonNode body, String key) {
    double value = body.path(key).asDouble(Double.NaN);
    if (!Double.isFinite(value)) {
      throw new InputException(key + " must be a number");
    }
    return value;
  }
}
