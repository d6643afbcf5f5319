package dev.luxsteer.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;

/** Writes MQTT by hand: Paho refuses the odd topics that tests need, and its threads add delay. */
public final class Publisher implements AutoCloseable {
  private static final int CONNECT = 0x10;
  private static final int PUBLISH = 0x30;
  private static final int RETAIN = 0x01;
  private static final int PING = 0xC0;

  private final Socket socket;

  Publisher(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(30_000);
    // Level 4, a clean session, no keep-alive and an empty client id.
    send(CONNECT, "MQTT", new byte[] {4, 2, 0, 0, 0, 0});
    socket.getInputStream().skipNBytes(4);
  }

  public void publish(String topic, String payload) throws IOException {
    send(PUBLISH, topic, payload.getBytes(UTF_8));
  }

  /** Returns once the broker has stored it. */
  public void retain(String topic, String payload) throws IOException {
    send(PUBLISH | RETAIN, topic, payload.getBytes(UTF_8));
    socket.getOutputStream().write(new byte[] {(byte) PING, 0});
    socket.getInputStream().skipNBytes(2);
  }

  /** A fix on the native feed, at desk height. */
  public void place(String id, double x, double y) throws IOException {
    publish("luxsteer/positions", fix(id, x, y));
  }

  /** A request without arguments, to ap1. */
  public void request(String name) throws IOException {
    publish("luxsteer/ap1/request/" + name, "{}");
  }

  public static String fix(String id, double x, double y) {
    return "{\"id\":\"%s\",\"x\":%s,\"y\":%s,\"z\":0.85}".formatted(id, x, y);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private void send(int type, String name, byte[] rest) throws IOException {
    byte[] nameBytes = name.getBytes(UTF_8);
    var packet = new ByteArrayOutputStream();
    var out = new DataOutputStream(packet);
    out.write(type);
    for (int length = 2 + nameBytes.length + rest.length; length > 0; length >>= 7) {
      out.write(length > 0x7F ? (length & 0x7F) | 0x80 : length);
    }
    out.writeShort(nameBytes.length);
    out.write(nameBytes);
    out.write(rest);
    packet.writeTo(socket.getOutputStream());
  }
}
