# An LD2450 radar under ESPHome, which publishes each coordinate of up to three targets on a topic
# of its own. docs/json-feeds.md shows the radar's side.
position: [4, 4, 4]
beams:
  - {id: b1, directivity: 10, aim: {driver: simulated}}
feeds:
  - format: json
    topic: radar/sensor/+/state       # such as radar/sensor/target_1_x/state
    axis_suffixes: {x: _x, y: _y}
    zero_is_gone: true                # an empty slot may be 0, 0 rather than unknown
    units: mm
    error_m: 0.3                      # a guess: the radar sees a body, not its receiver
    # The radar hangs at (4, 0) and looks along +y. Walk toward +x once, and if the user
    # goes the other way, remove the axes.
    transform: {axes: [-x, y, z], offset_m: [4, 0, 0]}
