# The piezo and MEMS build of hardware/piezo.md: two short-travel heads over one desk.
# Replace the ports, the positions and the tables with your own; these are illustrations.

position: [4, 4, 4]
interlock: {gpio: 17}

beams:
  - id: piezo
    position: [3.9, 4, 4]
    max_tilt_deg: 11
    directivity: 200
    max_power_w: 0.015
    aim:
      driver: pi-gcs
      port: /dev/serial/by-id/YOUR-E-727
      travel_mrad: 35          # an S-335 from end to end, which turns the beam 2° each way
      incidence_deg: 20
      optical_gain: 6
    power:
      driver: mcp4728
      channel: a
      table_v: [[0, 0], [0.015, 2]]      # watts, volts

  - id: mems
    position: [4.1, 4, 4]
    max_tilt_deg: 9
    directivity: 500
    max_power_w: 0.007
    aim:
      driver: mirrorcle-picoamp
      enable_gpio: 25
      pwm_channel: 0           # the filter clock
      # A WRONG VALUE HERE DESTROYS THE MIRROR. Measure the first on your amplifier, and take the
      # other four from the test report of your own mirror. The 40 V is low on purpose.
      full_scale_v: 200
      bias_v: 80
      max_difference_v: 40
      mirror_tilt_deg: 5
      cutoff_hz: 100
      incidence_deg: 20
    power:
      driver: mcp4728
      channel: b
      table_v: [[0, 0], [0.007, 2]]
