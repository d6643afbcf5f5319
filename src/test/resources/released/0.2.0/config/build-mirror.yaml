# The mirror build of hardware/mirror.md: two Optotune mirrors and lenses, dimmed by one DAC.
# Replace the ports, the positions and the tables with your own; these are illustrations.

position: [4, 4, 4]
interlock: {gpio: 17}

beams:
  - id: b1
    position: [3.9, 4, 4]
    max_tilt_deg: 25
    directivity: [45, 300]
    max_power_w: 0.025
    aim:
      driver: optotune-mre
      port: /dev/serial/by-id/YOUR-MIRROR-1
      incidence_deg: 35        # the light arrives this far from the mirror's normal
      source_azimuth_deg: 90   # from the side of its +y axis
    focus:
      driver: optotune-lens
      port: /dev/serial/by-id/YOUR-LENS-1
      table_ma: [[45, 230], [96, 0], [300, -215]]   # directivity, current
    power:
      driver: mcp4728
      channel: a
      table_v: [[0, 0], [0.005, 0.6], [0.025, 2.5]]   # watts, volts

  - id: b2
    position: [4.1, 4, 4]
    max_tilt_deg: 25
    directivity: [45, 300]
    max_power_w: 0.025
    aim:
      driver: optotune-mre
      port: /dev/serial/by-id/YOUR-MIRROR-2
      incidence_deg: 35
      source_azimuth_deg: 90
    focus:
      driver: optotune-lens
      port: /dev/serial/by-id/YOUR-LENS-2
      table_ma: [[45, 230], [96, 0], [300, -215]]
    power:
      driver: mcp4728
      channel: b
      table_v: [[0, 0], [0.005, 0.6], [0.025, 2.5]]
