# Every key of this release, every driver and every feed format. The other files here hold the
# keys and values that cannot stand beside these.
id: every-key
position: [4, 4, 4]
link:
  bandwidth_hz: 20e6
  noise_a2_per_hz: 2.5e-20
  receiver_area_m2: 1e-4
  responsivity_a_per_w: 1
  total_power_w: 1
  fov_deg: 60
modem: {rates: [[3.9, 8.6e6], [9, 25.8e6]], sic_residual: 0.01, reports: true}
peers: {group: floor2, margin: 0.2, handover_ms: 200, dwell_ms: 2000}
room: {x_m: [0, 8], y_m: [0, 8], receiver_height_m: 0.85}
planner: {method: joint, objective: fair, noma: true, noma_min_sinr: 3}
trigger:
  distance_m: 0.25
  tilt_deg: 10
  min_gain: 0.02
  min_interval_ms: 100
  schedule_interval_ms: 200
interlock: {gpio: 17}
http: {listen: "127.0.0.1:8080"}
record: {directory: recordings, max_total_mb: 200, max_file_mb: 20}
mqtt:
  url: ssl://127.0.0.1:8883
  username: every-key
  password_file: mqtt-password
  tls: {ca_file: ca.pem, cert_file: lab-east.pem, key_file: lab-east.key}
  keep_alive_s: 5
  commands: true
  home_assistant: true
  home_assistant_prefix: homeassistant
tracking:
  area: {x_m: [0, 8], y_m: [0, 8], z_m: [0, 2], radius_m: 6, hysteresis_m: 0.5}
  max_users: 100
  lead_ms: 200

feeds:
  - format: native
    name: everything
    topic: [luxsteer/positions, more/positions]
    units: m
    transform: {axes: [x, y, z], rotate_deg: 90, offset_m: [1, 2, 0], scale: [1, 1, 1]}
    height_m: 0.85
    min_quality: 0.5
    max_error_m: 1
    error_m: 0.1
    floor: 1
    allow_ids: ["u*"]
    deny_ids: [u13]
    id_prefix: "tag:"
    timeout_s: 10
    smoothing: true
    trust_retained: false
  - {format: dwm1001, units: cm, transform: {axes: [-x, -y, -z]}}
  - {format: pozyx, units: mm}
  - {format: espresense, units: ft}
  - {format: omlox, units: in}
  - {format: vda5050}
  - {format: ros-pose, receiver_normal: [0, 0, 1], id_level: 1}
  - format: json
    topic: rtls/all
    fields:
      list: /tags
      id: /id
      x: /streams/id=posX/value
      y: /pos/1
      z: /pos/2
      normal: /normal
      time: /ts
      quality: /quality
      error: /error
      floor: /floor
      source: /source
    require: [{field: /state, is: [fixed, approximate]}]
    gone: [{field: /state, is: lost}]
    source: [uwb]
    omits_zeros: true
  - {format: json, topic: rtls/+/position, id_level: -2, fields: {x: /x, y: /y}}
  - format: json
    topic: cam/boxes
    fields: {list: "", x: [/x0, /x1], y: [/y0, /y1], error_m: /error}
    transform: {scale: [8, 6]}
  - format: json
    topic: radar/sensor/+/state
    axis_suffixes: {x: _x, y: _y, z: _z}
    zero_is_gone: true

beams:
  - id: mirror
    position: [3.9, 4, 4]
    rest: [0, 0, -1]
    max_tilt_deg: 40
    directivity: [15, 200]
    min_power_w: 0.01
    max_power_w: 0.5
    dark_move_deg: 5
    aim:
      driver: optotune-mre
      port: mirror
      baud: 256000
      rts_cts: false
      settle_ms: 5
      settle_timeout_ms: 1000
      stable_ms: 5
      rotation_deg: 90
      invert_x: true
      invert_y: false
      incidence_deg: 25
      source_azimuth_deg: 90
      optical_gain: 1
    focus: {driver: optotune-lens, port: lens1, table_ma: [[15, -100], [200, 60]]}
    power:
      driver: mcp4728
      channel: a
      table_v: [[0, 0], [0.5, 2.5]]
      i2c_bus: 1
      i2c_address: 0x60
      ramp_ms: 100
      settle_ms: 10
      settle_timeout_ms: 1000

  - id: b1
    max_tilt_deg: 40
    aim: {driver: optotune-mre, port: calibrated, calibration: ../site/calibration-b1.yaml}
    focus:
      driver: optotune-lens
      port: lens2
      baud: 115200
      rts_cts: false
      settle_ms: 30
      settle_timeout_ms: 1000
      table_dpt: [[1, -1], [15, 2]]
      temperature_c: [20, 50]
    power: {driver: mcp4728, channel: b, table_v: [[0, 0], [1, 2]]}

  - id: piezo
    max_tilt_deg: 1
    aim: {driver: pi-gcs, port: e727, travel_mrad: 10, optical_gain: 10, auto_zero: true, axis3_v: 100}
    focus: {driver: thorlabs-mdt693, port: mdt, table_v: [[1, 0], [15, 75]]}
    power: {driver: mcp4728, channel: c, table_v: [[0, 0], [1, 2]]}

  - id: open-loop
    max_tilt_deg: 1
    directivity: 500
    aim: {driver: thorlabs-mdt693, port: mdt, range_v: [0, 75], travel_mrad: 10, optical_gain: 10}
    power: {driver: mcp4728, channel: d, table_v: [[0, 0], [1, 2]]}

  - id: mems
    max_tilt_deg: 9
    directivity: 500
    aim:
      driver: mirrorcle-picoamp
      spi_bus: 0
      spi_chip_select: 0
      enable_gpio: 25
      pwm_chip: 0
      pwm_channel: 0
      full_scale_v: 200
      bias_v: 80
      max_difference_v: 40
      mirror_tilt_deg: 1
      table_v: [[0, 0], [0.5, 25], [1, 40]]
      cutoff_hz: 100
      optical_gain: 5
    power:
      driver: pwm
      pwm_chip: 0
      pwm_channel: 1
      frequency_hz: 25000
      table_percent: [[0, 0], [1, 100]]

  - id: gimbal
    max_tilt_deg: 40
    aim:
      driver: pololu-maestro
      port: maestro
      mechanism: gimbal
      pan: {channel: 0, travel_deg: 90, pulse_us: [992, 2000]}
      tilt: {channel: 1, travel_deg: 90, pulse_us: [992, 2000]}
    focus: {driver: pololu-maestro, port: maestro, channel: 2, table_us: [[1, 1100], [15, 1900]]}
    power: {driver: simulated}

  - id: turret
    max_tilt_deg: 40
    aim:
      driver: pololu-maestro
      port: maestro
      mechanism: turret
      pan_slack_deg: 2
      pan: {channel: 3, travel_deg: 180}
      tilt: {channel: 4, travel_deg: 90}
    focus: {driver: simulated}
    power: {driver: simulated}

  - id: dynamixel-gimbal
    max_tilt_deg: 40
    directivity: 31
    aim:
      driver: dynamixel
      port: u2d2
      baud: 57600
      mechanism: gimbal
      pan: {id: 1, travel_deg: 120, centre_deg: 180}
      tilt: {id: 2, travel_deg: 120, centre_deg: 170}
      speed_deg_per_s: 120
      acceleration_deg_per_s2: 720
      tolerance_deg: 1
    power: {driver: simulated}

  - id: dynamixel-turret
    max_tilt_deg: 40
    directivity: 31
    aim:
      driver: dynamixel
      port: u2d2
      mechanism: turret
      pan_slack_deg: 2
      pan: {id: 3, travel_deg: 200}
      tilt: {id: 4, travel_deg: 120}
    power: {driver: simulated}

  - {id: simulated, directivity: 8, aim: {driver: simulated}, power: {driver: simulated}}
