package dev.luxsteer.device.driver.optotune;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.serial.Line;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;

/**
 * The Lens Driver 4's framing: an ASCII prefix, big-endian 16-bit words, and a CRC with its low
 * byte first. Replies add CR LF, which their data may also hold, so they are read by length.
 */
record LensFrames(Line line) {
  private static final int TRAILER_BYTES = 4;
  private static final byte BAD_CHECKSUM = 1;
  private static final byte NOT_IN_FIRMWARE = 2;
  private static final byte UNKNOWN_COMMAND = 3;
  private static final byte INCOMPATIBLE_LENS = 4;

  static LensFrames greet(Line line) throws DeviceException {
    // Half a frame that a killed program left behind spoils the first try.
    if (!start(line).endsWith("Ready\r\n")) {
      line.readUntilQuiet(100);
      String reply = start(line);
      if (!reply.endsWith("Ready\r\n")) {
        throw DeviceException.garbled("Start", reply);
      }
    }
    return new LensFrames(line);
  }

  /** Sends a frame that is answered only if it is refused; the next {@link #ask} finds that out. */
  void send(String prefix, int... words) throws DeviceException {
    ByteBuffer frame = ByteBuffer.allocate(prefix.length() + 2 * words.length + 2);
    frame.put(prefix.getBytes(ISO_8859_1));
    for (int word : words) {
      frame.putShort((short) word);
    }
    int crc = crc(frame.array(), frame.position());
    line.send(frame.put((byte) crc).put((byte) (crc >> 8)).array());
  }

  /** Sends a frame, and returns the data that follows the reply's prefix. */
  ByteBuffer ask(String prefix, String replyPrefix, int dataBytes, int... words)
      throws DeviceException {
    return askIfKnown(prefix, replyPrefix, dataBytes, words)
        .orElseThrow(() -> new DeviceException("refused a frame: unknown command"));
  }

  /** Like {@link #ask}; empty if this firmware does not have the command. */
  Optional<ByteBuffer> askIfKnown(String prefix, String replyPrefix, int dataBytes, int... words)
      throws DeviceException {
    return line.retried(
        () -> {
          send(prefix, words);
          return reply(prefix, replyPrefix, dataBytes);
        });
  }

  private Optional<ByteBuffer> reply(String prefix, String replyPrefix, int dataBytes)
      throws DeviceException {
    int length = replyPrefix.length() + dataBytes + TRAILER_BYTES;
    String reply = line.readUntil(prefix, text -> text.length() == lengthOf(text, length));
    if (reply.equals("N\r\n")) {
      throw DeviceException.lost("refused a frame: bad checksum");
    }
    byte[] bytes = reply.getBytes(ISO_8859_1);
    // A CRC taken over the data and its own CRC is zero.
    boolean intact = reply.endsWith("\r\n") && crc(bytes, bytes.length - 2) == 0;
    if (intact && reply.startsWith("E")) {
      return switch (bytes[1]) {
        case NOT_IN_FIRMWARE, UNKNOWN_COMMAND -> Optional.empty();
        case BAD_CHECKSUM -> throw DeviceException.lost("refused a frame: bad checksum");
        case INCOMPATIBLE_LENS -> throw new DeviceException("refused a frame: incompatible lens");
        default -> throw new DeviceException("refused a frame: error " + bytes[1]);
      };
    }
    if (!intact || !reply.startsWith(replyPrefix)) {
      throw DeviceException.garbled(prefix, HexFormat.ofDelimiter(" ").formatHex(bytes));
    }
    return Optional.of(ByteBuffer.wrap(bytes, replyPrefix.length(), dataBytes).slice());
  }

  private static String start(Line line) throws DeviceException {
    line.send("Start");
    return line.readUntil("Start", text -> text.endsWith("\r\n"));
  }

  private static int lengthOf(String replySoFar, int usualLength) {
    if (replySoFar.startsWith("N")) {
      return 3;
    }
    return replySoFar.startsWith("E") ? 2 + TRAILER_BYTES : usualLength;
  }

  /** CRC-16/ARC, which starts from zero, unlike Modbus's. */
  private static int crc(byte[] bytes, int length) {
    int crc = 0;
    for (int i = 0; i < length; i++) {
      crc ^= bytes[i] & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >> 1) ^ ((crc & 1) == 0 ? 0 : 0xA001);
      }
    }
    return crc;
  }
}
