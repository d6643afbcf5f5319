# One of many access points that share a building's positioning systems. Positions are in the
# building's frame, and each access point serves the people in its own area.
id: hall-east
position: [24, 10, 4]

beams:
  - {id: b1, directivity: 8, aim: {driver: simulated}}
  - {id: b2, directivity: 8, aim: {driver: simulated}}
  - {id: b3, directivity: 8, aim: {driver: simulated}}

tracking:
  area: {x_m: [20, 28], y_m: [6, 14], hysteresis_m: 0.5}
  max_users: 30

feeds:
  # People carry tags that an omlox hub reports in the building's frame.
  - {format: omlox, floor: 1, max_error_m: 1, deny_ids: ["00:00:5e:*"]}

  # Vehicles have a map of their own. Its origin is at (18, 2), and its x axis points along our y.
  - format: vda5050
    floor: hall-1
    transform: {rotate_deg: 90, offset_m: [18, 2, 0]}
    height_m: 0.4
    id_prefix: "cart:"

  # Anything else that sends JSON. These pointers fit the tag data of a Quuppa engine.
  - name: visitors
    format: json
    topic: quuppa/tags
    fields: {id: /tagId, x: /location/0, y: /location/1, z: /location/2, time: /locationTS}
    require:
      - {field: /locationType, is: [position, approximate]}
    timeout_s: 30

# Keep the newest 200 MB of messages, for luxsteer replay.
record: {directory: /var/lib/luxsteer/recordings, max_total_mb: 200}
