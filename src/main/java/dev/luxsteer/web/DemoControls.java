package dev.luxsteer.web;

import java.util.Map;
import java.util.Set;

/**
 * What the page may change in the demo's made-up world. The daemon itself only learns of it as it
 * would of the real thing, through MQTT and its ports. A refusal is an {@code InputException}.
 */
public interface DemoControls {
  void add(double xM, double yM);

  void move(String id, double xM, double yM);

  /** Turns someone so that their receiver loses the light, or finds it again. */
  void turn(String id);

  /** Starts someone's download, or stops it. */
  void download(String id);

  void remove(String id);

  void setPlugged(String beam, boolean plugged);

  Set<String> unplugged();

  /** Cuts an access point's power, or restores it. */
  void setSwitchedOn(String accessPoint, boolean on);

  /** By id, whether each access point that has a switch is on. The page's own has none. */
  Map<String, Boolean> switches();
}
