# The servo build of hardware/servo.md: two LED heads on one Maestro, dimmed by PWM.
# Replace the port, the positions and the tables with your own; these are illustrations.

position: [4, 4, 4]
interlock: {gpio: 17}
trigger: {min_interval_ms: 1000}  # servos are slow, and can be heard

beams:
  - id: left
    position: [3.9, 4, 4]
    max_tilt_deg: 44
    directivity: [3, 15]
    max_power_w: 0.2
    aim:
      driver: pololu-maestro
      port: &maestro /dev/serial/by-id/YOUR-MAESTRO-if00
      pan: {channel: 0, travel_deg: 90}   # how far it turns from 992 to 2000 µs
      tilt: {channel: 1, travel_deg: 90}
    focus:
      driver: pololu-maestro
      port: *maestro
      channel: 2
      table_us: [[3, 1100], [7, 1500], [15, 1900]]   # directivity, pulse width
    power:
      driver: pwm
      pwm_channel: 0
      table_percent: [[0, 0], [0.2, 100]]            # watts, duty cycle

  - id: right
    position: [4.1, 4, 4]
    max_tilt_deg: 44
    directivity: [3, 15]
    max_power_w: 0.2
    aim:
      driver: pololu-maestro
      port: *maestro
      pan: {channel: 3, travel_deg: 90}
      tilt: {channel: 4, travel_deg: 90}
    focus:
      driver: pololu-maestro
      port: *maestro
      channel: 5
      table_us: [[3, 1100], [7, 1500], [15, 1900]]
    power:
      driver: pwm
      pwm_channel: 1
      table_percent: [[0, 0], [0.2, 100]]
