# The Dynamixel build of hardware/dynamixel.md: two LiFi front ends, each carried by two servos.
# Replace the port, the positions and the front ends' figures with your own; these are examples.

position: [4, 4, 4]
modem:
  rates: 802.11bb                 # or your own modem's table
  switch_ms: 1000                 # each front end has its own modem, and a client must join it anew
planner: {noma: false}            # an off-the-shelf modem serves one user at a time
trigger: {min_interval_ms: 500}   # servos can be heard, and their gears wear

beams:
  - id: left
    position: [3.85, 4, 4]
    max_tilt_deg: 55
    directivity: 31     # a cone of 24°, at half intensity
    min_power_w: 0.05   # the front end cannot be dimmed, so the plan must not count on that
    max_power_w: 0.05
    # serves: [u1, u2]  # only if these clients are paired with this modem, and cannot roam
    aim:
      driver: dynamixel
      port: &bus /dev/serial/by-id/YOUR-U2D2
      pan: {id: 1, travel_deg: 120}   # the part of the shaft's turn to use, about its middle
      tilt: {id: 2, travel_deg: 120}

  - id: right
    position: [4.15, 4, 4]
    max_tilt_deg: 55
    directivity: 31
    min_power_w: 0.05
    max_power_w: 0.05
    aim:
      driver: dynamixel
      port: *bus
      pan: {id: 3, travel_deg: 120}
      tilt: {id: 4, travel_deg: 120}
