# A broker on another machine, with TLS, a client certificate and a password, and with operators'
# commands and Home Assistant discovery switched on. docs/broker.md has the broker's side.

id: lab-east
position: [4, 4, 4]
beams:
  - {id: b1, directivity: 15, aim: {driver: simulated}}

mqtt:
  url: ssl://broker.example:8883        # or wss://broker.example/mqtt
  username: lab-east
  password_file: mqtt-password          # paths start at this file's directory
  # password_credential: mqtt-password  # instead, with LoadCredential= in the unit
  tls:
    ca_file: ca.pem
    cert_file: lab-east.pem
    key_file: lab-east.key
  commands: true
  home_assistant: true
