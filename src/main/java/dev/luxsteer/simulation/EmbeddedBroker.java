package dev.luxsteer.simulation;

import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;

/** An MQTT broker inside this process, on a free loopback port. It stores and reports nothing. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final long POLL_NANOS = 10_000_000;

  private final Server server = new Server();

  public EmbeddedBroker(Path scratch) throws IOException {
    var settings = new Properties();
    settings.setProperty(IConfig.HOST_PROPERTY_NAME, HOST);
    settings.setProperty(IConfig.PORT_PROPERTY_NAME, "0");
    settings.setProperty(IConfig.ALLOW_ANONYMOUS_PROPERTY_NAME, "true");
    settings.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
    settings.setProperty(IConfig.DATA_PATH_PROPERTY_NAME, scratch.toString());
    settings.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
    settings.setProperty(IConfig.NETTY_MAX_BYTES_PROPERTY_NAME, String.valueOf(1 << 20));
    server.startServer(new MemoryConfig(settings));
    // Moquette notes its port on another thread, which on a busy machine comes later.
    do {
      LockSupport.parkNanos(POLL_NANOS);
    } while (server.getPort() == 0);
  }

  public URI url() {
    return URI.create("tcp://" + HOST + ":" + server.getPort());
  }

  @Override
  public void close() {
    server.stopServer();
  }
}
