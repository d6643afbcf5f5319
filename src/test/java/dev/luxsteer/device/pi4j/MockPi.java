package dev.luxsteer.device.pi4j;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.context.Context;
import com.pi4j.exception.InitializeException;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmConfig;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProviderImpl;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProviderImpl;
import com.pi4j.plugin.mock.provider.i2c.MockI2C;
import com.pi4j.plugin.mock.provider.i2c.MockI2CProviderImpl;
import com.pi4j.plugin.mock.provider.pwm.MockPwm;
import com.pi4j.plugin.mock.provider.pwm.MockPwmProviderImpl;
import com.pi4j.plugin.mock.provider.spi.MockSpi;
import com.pi4j.plugin.mock.provider.spi.MockSpiProviderImpl;
import com.pi4j.provider.Provider;
import dev.luxsteer.device.Board;
import dev.luxsteer.device.PwmChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Pi4J's mock providers, with one journal of all that they are told, and faults to inject. Parts
 * are named {@code spi0}, {@code i2c60}, {@code pwm1} and {@code gpio22}. Each I2C chip is an
 * MCP4728, and one on another bus than 1 is named like {@code i2c60@3}.
 */
public final class MockPi implements Providers {
  /** The ways in which Pi4J shows a failure. */
  public enum Failure {
    NONE,
    THROWS,
    SHORT_COUNT,
    WRONG_DATA
  }

  private final List<String> journal = Collections.synchronizedList(new ArrayList<>());
  private final Map<String, Failure> failures = new ConcurrentHashMap<>();
  private final Map<String, byte[]> dacRegisters = new ConcurrentHashMap<>();
  private volatile Optional<Path> pwmDirectory = Optional.empty();
  private volatile boolean inputsHigh;
  private volatile Consumer<String> listener = entry -> {};

  public Board board() {
    return new Pi4jBoard(this);
  }

  public List<String> journal() {
    return List.copyOf(journal);
  }

  /** The entries since the last call. */
  public List<String> takeJournal() {
    synchronized (journal) {
      List<String> entries = journal();
      journal.clear();
      return entries;
    }
  }

  /** Called with each entry, on the thread that caused it. */
  public void onEntry(Consumer<String> newListener) {
    listener = newListener;
  }

  public void fail(String part, Failure failure) {
    failures.put(part, failure);
  }

  /** Where the PWM chip's files are, for a test of what an earlier process left in them. */
  void setPwmDirectory(Path directory) {
    pwmDirectory = Optional.of(directory);
  }

  public void setInputs(boolean high) {
    inputsHigh = high;
  }

  @Override
  public Provider<?, ?, ?> digitalInput() {
    return new MockDigitalInputProviderImpl() {
      @Override
      public DigitalInputProvider initialize(Context context) throws InitializeException {
        failure("gpiochip");
        return super.initialize(context);
      }

      @Override
      public DigitalInput create(DigitalInputConfig config) {
        return new MockDigitalInput(this, config) {
          @Override
          public DigitalState state() {
            failure("gpio" + address());
            return DigitalState.getState(inputsHigh);
          }
        };
      }
    };
  }

  @Override
  public Provider<?, ?, ?> digitalOutput() {
    return new MockDigitalOutputProviderImpl() {
      @Override
      public DigitalOutput create(DigitalOutputConfig config) {
        DigitalOutput pin = super.create(config);
        note("gpio" + config.address() + " " + pin.state());
        return pin.addListener(event -> note("gpio" + config.address() + " " + event.state()));
      }
    };
  }

  @Override
  public Runnable lockSpi(int bus, int chipSelect) {
    return () -> {};
  }

  @Override
  public Provider<?, ?, ?> spi() {
    return new MockSpiProviderImpl() {
      @Override
      public Spi create(SpiConfig config) {
        String part = "spi" + config.address();
        assertThat(config.mode().getMode()).isEqualTo(1);
        failure(part);
        return new MockSpi(this, config) {
          @Override
          public int write(byte[] data, int offset, int length) {
            return failure(part) == Failure.NONE ? noteBytes(part, data) : 0;
          }
        };
      }
    };
  }

  @Override
  public Provider<?, ?, ?> i2c(int bus) {
    return new MockI2CProviderImpl() {
      @Override
      public I2C create(I2CConfig config) {
        String part = "i2c" + Integer.toHexString(config.device()) + (bus == 1 ? "" : "@" + bus);
        byte[] chip = dacRegisters.computeIfAbsent(part, unused -> new byte[24]);
        return new MockI2C(this, config) {
          @Override
          public int write(byte[] data, int offset, int length) {
            if (failure(part) == Failure.SHORT_COUNT) {
              return 0;
            }
            System.arraycopy(data, 1, chip, (data[0] & 6) * 3 + 1, 2);
            return noteBytes(part, data);
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            Failure failure = failure(part);
            System.arraycopy(failure == Failure.NONE ? chip : new byte[24], 0, buffer, 0, length);
            return failure == Failure.SHORT_COUNT ? -1 : length;
          }
        };
      }
    };
  }

  @Override
  public PwmChip pwmChip(PwmChannel channel) {
    return new PwmChip(0, "", 16, pwmDirectory, List.of());
  }

  @Override
  public Provider<?, ?, ?> pwm(PwmChip chip) {
    return new MockPwmProviderImpl() {
      @Override
      public Pwm create(PwmConfig config) {
        String part = "pwm" + config.address();
        return new MockPwm(this, config) {
          @Override
          public Pwm on() {
            failure(part);
            note(part + " " + frequency() + " Hz " + dutyCycle() + " %");
            return super.on();
          }

          @Override
          public boolean isOn() {
            return failure(part) == Failure.NONE && super.isOn();
          }
        };
      }
    };
  }

  private Failure failure(String part) {
    Failure failure = failures.getOrDefault(part, Failure.NONE);
    if (failure == Failure.THROWS) {
      throw new Pi4JException("Remote I/O error");
    }
    return failure;
  }

  private int noteBytes(String part, byte[] data) {
    note(part + " " + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(data));
    return data.length;
  }

  private void note(String entry) {
    journal.add(entry);
    listener.accept(entry);
  }
}
