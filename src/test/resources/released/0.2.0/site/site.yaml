# The access point that made the recording and the state files. Whoever runs it adds an mqtt section.
id: ap1
position: [4, 4, 4]
http: {listen: "127.0.0.1:0"}
record: {directory: recordings}
modem: {reports: true}
feeds: [{format: native, smoothing: false, timeout_s: 600}]
beams:
  - id: b1
    max_tilt_deg: 45
    aim: {driver: optotune-mre, port: mirror1, calibration: calibration-b1.yaml}
    focus: {driver: simulated}
    power: {driver: simulated}
