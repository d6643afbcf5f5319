position: [4, 4, 4]
beams: [{id: b1, directivity: 8, aim: {driver: simulated}}]
mqtt: {url: "wss://127.0.0.1:1883"}
