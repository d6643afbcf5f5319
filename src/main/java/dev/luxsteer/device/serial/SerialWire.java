package dev.luxsteer.device.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A serial port through jSerialComm. */
final class SerialWire implements Wire {
  /** The shortest wait that the terminal driver offers. A read ends as soon as a byte arrives. */
  private static final int READ_STEP_MS = 100;

  private static final long POLL_NANOS = 1_000_000;

  private static final int ENOENT = 2;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;

  private final SerialPort port;
  private final byte[] buffer = new byte[256];
  private int next;
  private int end;

  private SerialWire(SerialPort port) {
    this.port = port;
  }

  static SerialWire open(SerialSettings settings) throws DeviceException {
    SerialPort port = find(settings.port());
    port.setComPortParameters(settings.baud(), 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setFlowControl(
        settings.rtsCts()
            ? SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED
            : SerialPort.FLOW_CONTROL_DISABLED);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_STEP_MS, 0);
    if (!port.openPort(0)) {
      throw new DeviceException(whyNotOpen(port.getLastErrorCode()));
    }
    return new SerialWire(port);
  }

  @Override
  public void write(byte[] bytes) throws DeviceException {
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw unplugged();
    }
  }

  @Override
  public int read(int timeoutMs) throws DeviceException {
    long deadlineNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMs);
    while (next == end) {
      int waiting = port.bytesAvailable();
      long leftNanos = deadlineNanos - System.nanoTime();
      if (waiting == 0 && leftNanos <= 0) {
        return -1;
      }
      if (waiting == 0 && TimeUnit.NANOSECONDS.toMillis(leftNanos) < READ_STEP_MS / 2) {
        LockSupport.parkNanos(POLL_NANOS); // A read would overrun the time by more than is left.
        continue;
      }
      int count = waiting < 0 ? -1 : port.readBytes(buffer, buffer.length);
      if (count < 0) {
        throw unplugged();
      }
      next = 0;
      end = count;
    }
    return buffer[next++] & 0xFF;
  }

  @Override
  public void close() {
    port.closePort();
  }

  private static SerialPort find(Path path) throws DeviceException {
    try {
      SerialLibrary.load();
      // Given a path that is missing, the library would open the port of that name in /dev.
      return SerialPort.getCommPort(path.toRealPath().toString());
    } catch (IOException e) {
      throw new DeviceException(InputException.reason(e) + "; is the device plugged in?");
    } catch (SerialPortInvalidPortException e) {
      throw new DeviceException("not a serial port");
    } catch (LinkageError e) {
      throw new DeviceException(
          "cannot load the serial library; java.io.tmpdir must be writable and allow execution");
    }
  }

  private static String whyNotOpen(int errno) {
    return switch (errno) {
      case EAGAIN, EBUSY -> "in use by another program; is luxsteer already running?";
      // The library says this of a port that is there, if this process has it open already.
      case ENOENT -> "in use by this program under another name";
      case EACCES -> "permission denied; the user must be in the group dialout";
      default -> "cannot be opened as a serial port (error " + errno + ")";
    };
  }

  private static DeviceException unplugged() {
    return new DeviceException("the port has gone; was the device unplugged?");
  }
}
