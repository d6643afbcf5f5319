package dev.luxsteer.device.driver.robotis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.luxsteer.device.DeviceException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * Protocol 2.0's framing: FF FF FD 00, the servo's id, the length of the rest, a body and a CRC.
 * Numbers are little-endian. Text here is Latin-1, one character a byte.
 */
record DynamixelPackets(DynamixelBus bus) {
  private static final String MARK = "\u00FF\u00FF\u00FD";
  private static final String HEADER = MARK + "\0";

  /** How the mark is written within a body, so that it cannot be taken for a header. */
  private static final String STUFFED_MARK = MARK + "\u00FD";

  private static final int ID_AT = 4;
  private static final int LENGTH_AT = 5;
  private static final int BODY_AT = 7;
  private static final int CRC_BYTES = 2;

  private static final char PING = 0x01;
  private static final char READ = 0x02;
  private static final char WRITE = 0x03;
  private static final char REBOOT = 0x08;
  private static final char STATUS = 0x55;

  private static final int ALERT = 0x80;
  private static final int CRC_ERROR = 3;
  private static final List<String> ERRORS =
      List.of(
          "failure",
          "unknown instruction",
          "bad checksum",
          "value out of range",
          "wrong length",
          "value beyond its limit",
          "no access");

  /**
   * A servo's answer.
   *
   * @param error why it refused the instruction; 0 if it did not
   */
  record Reply(int error, ByteBuffer data) {
    String describeError() {
      return "error " + error + (error <= ERRORS.size() ? " (" + ERRORS.get(error - 1) + ")" : "");
    }
  }

  /** The data is the model's number in two bytes, and the firmware's version in one. */
  Reply ping(int id) throws DeviceException {
    return exchange(id, "ping", String.valueOf(PING), 3);
  }

  Reply read(int id, int address, int bytes) throws DeviceException {
    return exchange(id, "read " + address, READ + number(address, 2) + number(bytes, 2), bytes);
  }

  Reply write(int id, int address, int bytes, int value) throws DeviceException {
    return exchange(id, "write " + address, WRITE + number(address, 2) + number(value, bytes), 0);
  }

  Reply reboot(int id) throws DeviceException {
    return exchange(id, "reboot", String.valueOf(REBOOT), 0);
  }

  private Reply exchange(int id, String name, String body, int dataBytes) throws DeviceException {
    String command = name + " of servo " + id;
    return bus.exchange(
        id,
        line -> {
          line.send(frame(id, body));
          String text = line.readUntil(command, DynamixelPackets::endsAPacket);
          // A glitch may come before the header, as the line turns round.
          String packet = text.substring(text.indexOf(HEADER));
          return parse(packet, id, dataBytes)
              .filter(reply -> reply.error() != CRC_ERROR)
              .orElseThrow(
                  () ->
                      DeviceException.garbled(
                          command,
                          HexFormat.ofDelimiter(" ").formatHex(packet.getBytes(ISO_8859_1))));
        });
  }

  private static boolean endsAPacket(String text) {
    int start = text.indexOf(HEADER);
    return start >= 0
        && text.length() >= start + BODY_AT
        && text.length() == start + BODY_AT + word(text, start + LENGTH_AT);
  }

  /** Empty unless it is an intact status packet from that servo, with the data that is due. */
  private static Optional<Reply> parse(String packet, int id, int dataBytes) {
    int crcAt = packet.length() - CRC_BYTES;
    if (crcAt < BODY_AT + 2 || crc(packet.substring(0, crcAt)) != word(packet, crcAt)) {
      return Optional.empty();
    }
    String body = packet.substring(BODY_AT, crcAt).replace(STUFFED_MARK, MARK);
    int error = body.charAt(1) & ~ALERT;
    byte[] data = body.substring(2).getBytes(ISO_8859_1);
    if (packet.charAt(ID_AT) != id
        || body.charAt(0) != STATUS
        || (error == 0 && data.length != dataBytes)) {
      return Optional.empty();
    }
    return Optional.of(new Reply(error, ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN)));
  }

  private static String frame(int id, String body) {
    String stuffed = body.replace(MARK, STUFFED_MARK);
    String packet = HEADER + (char) id + number(stuffed.length() + CRC_BYTES, 2) + stuffed;
    return packet + number(crc(packet), CRC_BYTES);
  }

  private static String number(int value, int bytes) {
    var text = new StringBuilder();
    for (int i = 0; i < bytes; i++) {
      text.append((char) ((value >> (8 * i)) & 0xFF));
    }
    return text.toString();
  }

  private static int word(String text, int at) {
    return text.charAt(at) | (text.charAt(at + 1) << 8);
  }

  /** Polynomial 0x8005, from zero, with the highest bit first. */
  private static int crc(String bytes) {
    int crc = 0;
    for (int i = 0; i < bytes.length(); i++) {
      crc ^= bytes.charAt(i) << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x8005)) & 0xFFFF;
      }
    }
    return crc;
  }
}
