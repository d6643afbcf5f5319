package dev.luxsteer.device;

/**
 * An {@link Output} on an open device. No method has a default, so that a driver cannot leave out
 * switching off unnoticed.
 *
 * @param <T> its setpoint
 */
public interface Actuator<T> {
  /** Makes it ready for setpoints. A slow one waits with {@link Pause}, so it can be stopped. */
  void powerUp() throws DeviceException;

  /**
   * Returns once the device has accepted the setpoint. One that is out of range or not finite is
   * refused, and nothing is sent.
   *
   * @return the raw output, for operators
   */
  String set(T setpoint) throws DeviceException;

  /**
   * {@link Arrival#ON_TARGET} if the device cannot say. One that settles with a miss is given the
   * same setpoint again, and can then allow for it.
   */
  Arrival arrival() throws DeviceException;

  /**
   * Makes it safe from any state, also after a crash or a {@link #powerUp} that failed.
   *
   * @param settleMs the least time between setpoints, for a driver that gets there in steps
   */
  void powerDown(double settleMs) throws DeviceException;
}
