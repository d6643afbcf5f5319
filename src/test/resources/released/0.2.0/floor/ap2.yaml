# One of two neighbours. Whoever runs it adds an mqtt section.
id: ap2
position: [6, 2, 3]
http: {listen: "127.0.0.1:0"}
peers: {group: floor2}
modem: {rates: 802.11bb, reports: true}
feeds: [{format: native, smoothing: false, timeout_s: 600}]
beams:
  - {id: b1, aim: {driver: simulated}, focus: {driver: simulated}, power: {driver: simulated}}
