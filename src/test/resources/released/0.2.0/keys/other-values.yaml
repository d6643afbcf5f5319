position: [4, 4, 4]
beams: [{id: b1, directivity: 8, aim: {driver: simulated}}]
planner: {method: paper, objective: sum-rate, noma: false}
http: {listen: off}
mqtt: {url: "mqtts://127.0.0.1:8883", username: ap1, password_credential: mqtt-password}
modem: {rates: 802.11bb}
