# One line names the positioning system. docs/positioning.md lists the others, and every key.
id: lab
position: [4, 4, 4]

beams:
  - {id: b1, directivity: 8, aim: {driver: simulated}}
  - {id: b2, directivity: 8, aim: {driver: simulated}}

feeds:
  # Pozyx brings its topic (tags) and its unit (millimetres). Heights are the weak point of UWB, so
  # give the height of the receivers if you know it.
  - {format: pozyx, height_m: 0.85}
