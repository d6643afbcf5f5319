// The daemon's model of the channel, in the browser. A test holds it to optics.LinkBudget.

/**
 * @typedef {object} Light One lit beam.
 * @property {number[]} source
 * @property {number[]} aim A unit vector.
 * @property {number} directivity
 * @property {number} spill The part of the power in the wider lobe.
 * @property {number} power_w
 *
 * @typedef {object} Model The members of /api/state that the model needs.
 * @property {{receiver_height_m: number}} room
 * @property {{bandwidth_hz: number, noise_a2_per_hz: number, receiver_area_m2: number,
 *   responsivity_a_per_w: number, fov_deg: number}} link
 * @property {{rates: number[][]}} modem Rows of least SINR in dB and bit/s; none for Shannon's rate.
 */

/** The core's directivity over the wider lobe's. */
const SPILL_RATIO = 5.6;

/**
 * The intensity for each watt, times 2π, as in optics.BeamShape.
 * @param {Light} beam
 * @param {number} cos Of the angle from its axis; positive.
 */
function lobe({ directivity, spill }, cos) {
  const core = (1 - spill) * (directivity + 1) * cos ** directivity;
  const wide = directivity / SPILL_RATIO;
  return spill === 0 ? core : core + spill * (wide + 1) * cos ** wide;
}

/**
 * Signal to noise, as a ratio, for a receiver that lies flat at the room's receiver height.
 * @param {Light} beam
 * @param {number} x
 * @param {number} y
 * @param {Model} model
 */
export function snr(beam, x, y, { link, room }) {
  // A floor takes a million calls for one map, so this makes no arrays and avoids Math.hypot.
  const dx = x - beam.source[0];
  const dy = y - beam.source[1];
  const dz = room.receiver_height_m - beam.source[2];
  const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
  const cosOut = (dx * beam.aim[0] + dy * beam.aim[1] + dz * beam.aim[2]) / distance;
  const cosIn = -dz / distance;
  if (!(cosOut > 0 && cosIn > Math.cos((link.fov_deg * Math.PI) / 180))) return 0;
  const intensity = (beam.power_w * lobe(beam, cosOut)) / (2 * Math.PI);
  const current = (intensity * cosIn * link.receiver_area_m2 * link.responsivity_a_per_w) / distance ** 2;
  return current ** 2 / (link.noise_a2_per_hz * link.bandwidth_hz);
}

/**
 * Whether the modem gets any rate at all from a signal.
 * @param {number} ratio
 * @param {Model} model
 */
export function hasLink(ratio, { modem }) {
  return modem.rates.length ? 10 * Math.log10(ratio) >= modem.rates[0][0] : ratio > 0;
}
