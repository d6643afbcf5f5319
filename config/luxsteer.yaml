# A first config: three beams in the middle of an 8 m by 8 m room. Its devices are simulated, so it
# runs anywhere. Check your changes with `luxsteer check --config FILE`. docs/configuration.md has
# every key; the values here are the defaults, except for position and beams.

id: ap1                 # names the topics, luxsteer/ap1/...; unique on the broker
position: [4, 4, 4]     # metres in the room frame: right-handed, z up

beams:
  - id: b1
    max_tilt_deg: 50      # reach around straight down
    directivity: [1, 15]  # the Lambertian index: a range, or one number for fixed optics
    spill: 0              # the part of the power in a wide halo, 0 to 0.9; see docs/beams.md
    aim: {driver: simulated}
    # aim: {driver: optotune-mre, port: /dev/ttyACM0, settle_ms: 5}
    focus: {driver: simulated}
    power: {driver: simulated}
  - id: b2
    aim: {driver: simulated}
    focus: {driver: simulated}
    power: {driver: simulated}
  - id: b3
    aim: {driver: simulated}
    focus: {driver: simulated}
    power: {driver: simulated}

link:
  bandwidth_hz: 20e6
  noise_a2_per_hz: 2.5e-20
  receiver_area_m2: 1e-4
  responsivity_a_per_w: 1
  total_power_w: 1      # optical signal power, shared by all beams

modem:
  reports: false        # true listens to the signal and traffic that clients report
  switch_ms: 0          # how long a user has no link after a change of beam

planner:
  method: joint         # or: paper
  objective: fair       # or: sum-rate
  noma: true
  noma_min_sinr: 3

trigger:
  distance_m: 0.25      # re-plan when someone has moved this far
  tilt_deg: 10          # or has turned their receiver this much
  min_gain: 0.02        # move only if the rate gains this much
  min_interval_ms: 100  # and never more often than this

mqtt:
  url: tcp://127.0.0.1:1883
  commands: false       # true lets MQTT clients hold, park and aim the beams

feeds:
  - {format: native, topic: luxsteer/positions, smoothing: true}  # timeout_s fixes the time-out

http:
  listen: 127.0.0.1:8080  # the live page and the metrics; or: off
