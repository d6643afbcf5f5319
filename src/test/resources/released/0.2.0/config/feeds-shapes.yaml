# Payloads of five shapes, each read by the json format. See docs/json-feeds.md.
position: [4, 4, 4]
beams:
  - {id: b1, directivity: 10, aim: {driver: simulated}}
feeds:
  - name: map                         # {"tags":{"71":{"x":3,"y":2},"72":{"x":5,"y":6}}}
    format: json
    topic: site/frame
    fields: {list: /tags, x: /x, y: /y}
  - name: array                       # [2.5,3.5,0.9]
    format: json
    topic: array/+
    id_prefix: "array:"
    fields: {x: /0, y: /1, z: /2}
  - name: text                        # 2.5,3.5,0.9
    format: json
    topic: text/+
    id_prefix: "text:"
    fields: {x: /0, y: /1, z: /2}
  - name: split                       # 2.5 on .../one_x/state, and 3.5 on .../one_y/state
    format: json
    topic: radar/sensor/+/state
    axis_suffixes: {x: _x, y: _y}
  - name: box                         # {"objects":[{"oid":4,"x0":0.6,"x1":0.5,"y0":0.7,"y1":0.3}]}
    format: json
    topic: cam/boxes
    id_prefix: "cam:"
    fields: {list: /objects, id: /oid, x: [/x0, /x1], y: [/y0, /y1]}
    # A camera looks straight down on 8 by 6 m, and its y runs down the picture.
    transform: {scale: [8, 6], axes: [x, -y, z], offset_m: [0, 6, 0]}
