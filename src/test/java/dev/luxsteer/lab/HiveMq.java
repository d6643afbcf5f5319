package dev.luxsteer.lab;

import com.hivemq.embedded.EmbeddedExtension;
import com.hivemq.embedded.EmbeddedHiveMQ;
import com.hivemq.extension.sdk.api.ExtensionMain;
import com.hivemq.extension.sdk.api.auth.PublishAuthorizer;
import com.hivemq.extension.sdk.api.auth.SimpleAuthenticator;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartOutput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopOutput;
import com.hivemq.extension.sdk.api.services.Services;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;

/** HiveMQ's community edition on loopback. Unlike Mosquitto, it hangs up on a forbidden publish. */
public final class HiveMq implements AutoCloseable {
  // Left to itself, it would listen everywhere and report its use to its makers.
  private static final String CONFIG =
      """
      <hivemq>
        <listeners>
          <tcp-listener><port>%d</port><bind-address>127.0.0.1</bind-address></tcp-listener>
        </listeners>
        <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
        <persistence><mode>in-memory</mode></persistence>
      </hivemq>
      """;

  private final int port;
  private final EmbeddedHiveMQ broker;
  private volatile Predicate<String> forbidden = topic -> false;

  public HiveMq(Path directory) throws IOException {
    port = Ports.next();
    Files.writeString(directory.resolve("config.xml"), CONFIG.formatted(port));
    broker =
        EmbeddedHiveMQ.builder()
            .withConfigurationFolder(directory)
            .withDataFolder(Files.createDirectory(directory.resolve("data")))
            .withExtensionsFolder(Files.createDirectory(directory.resolve("extensions")))
            .withEmbeddedExtension(
                EmbeddedExtension.builder()
                    .withId("access-list")
                    .withName("Access list")
                    .withVersion("1")
                    .withPriority(0)
                    .withStartPriority(1)
                    .withExtensionMain(new AccessList())
                    .build())
            .withoutLoggingBootstrap()
            .build();
    broker.start().join();
  }

  public int port() {
    return port;
  }

  /** From now on nobody may publish to these topics. */
  public void forbid(Predicate<String> topics) {
    forbidden = topics;
  }

  @Override
  public void close() throws ExecutionException {
    try {
      broker.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private final class AccessList implements ExtensionMain {
    @Override
    public void extensionStart(ExtensionStartInput input, ExtensionStartOutput output) {
      SimpleAuthenticator anyone = (login, verdict) -> verdict.authenticateSuccessfully();
      PublishAuthorizer byTopic =
          (publish, verdict) -> {
            if (forbidden.test(publish.getPublishPacket().getTopic())) {
              verdict.failAuthorization();
            } else {
              verdict.authorizeSuccessfully();
            }
          };
      Services.securityRegistry().setAuthenticatorProvider(client -> anyone);
      Services.securityRegistry().setAuthorizerProvider(client -> byTopic);
    }

    @Override
    public void extensionStop(ExtensionStopInput input, ExtensionStopOutput output) {}
  }
}
