// The map of signal strength, and the footprints.

import { hasLink, snr } from "./channel.js";
import { beamColour } from "./dom.js";

export const SNR_LOW_DB = -10;
export const SNR_HIGH_DB = 20;
const CELLS = 120;

const radians = (degrees) => (degrees * Math.PI) / 180;
const direction = (el, az) => [Math.cos(el) * Math.cos(az), Math.cos(el) * Math.sin(az), Math.sin(el)];

const aim = (beam) => direction(radians(beam.elevation_deg), radians(beam.azimuth_deg));

export function litBeams(state) {
  return state.plan.beams
    .map((beam, index) => ({ ...beam, source: state.beams[index].position, spill: state.beams[index].spill, colour: beamColour(state, beam.id), aim: aim(beam) }))
    .filter((beam) => beam.power_w > 0);
}

/** The light of the other access points on a floor, which only disturbs ours. */
export function neighbourBeams(state) {
  return (state.floor?.access_points.slice(1) ?? [])
    .flatMap((point) => point.beams)
    .map((beam) => ({ ...beam, source: beam.position, aim: aim(beam) }))
    .filter((beam) => beam.power_w > 0);
}

/** Where a ray meets the receivers' plane. One that never does ends far outside the room. */
export function landing(beam, ray, room) {
  const reach = (beam.source[2] - room.receiver_height_m) / Math.max(-ray[2], 0.01);
  return [beam.source[0] + ray[0] * reach, beam.source[1] + ray[1] * reach];
}

/** The brightest spot lies short of where the axis lands, because the floor there is nearer. */
function brightest(beam, state) {
  const azimuth = radians(beam.azimuth_deg);
  const spots = Array.from({ length: 201 }, (_, step) =>
    landing(beam, direction(radians(beam.elevation_deg - ((90 + beam.elevation_deg) * step) / 200), azimuth), state.room));
  return spots.reduce((best, spot) => (snr(beam, ...spot, state) > snr(beam, ...best, state) ? spot : best));
}

/** The outline within which a receiver gets half of the beam's peak light, so a quarter of its SNR. */
export function footprint(beam, state) {
  const centre = brightest(beam, state);
  const edge = snr(beam, ...centre, state) / 4;
  return Array.from({ length: 72 }, (_, step) => {
    const [dx, dy] = direction(0, radians(5 * step));
    const at = (metres) => [centre[0] + metres * dx, centre[1] + metres * dy];
    let inside = 0;
    for (let stride = 32; stride > 0.002; stride /= 2) {
      if (snr(beam, ...at(inside + stride), state) > edge) inside += stride;
    }
    return at(inside);
  });
}

/**
 * Each cell blends the beams' colours by their signal, and is as opaque as the strongest is high.
 * On a floor, that is above the noise and all other light.
 */
export function paintSignal(canvas, state) {
  const beams = litBeams(state);
  const neighbours = neighbourBeams(state);
  const colours = beams.map(({ colour }) => [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16)));
  const { x_m: [x0, x1], y_m: [y0, y1] } = state.room;
  const image = new ImageData(CELLS, CELLS);
  for (let cell = 0; cell < CELLS * CELLS; cell++) {
    const x = x0 + (((cell % CELLS) + 0.5) / CELLS) * (x1 - x0);
    const y = y1 - ((Math.floor(cell / CELLS) + 0.5) / CELLS) * (y1 - y0);
    const blend = [0, 0, 0];
    let total = 0;
    let strongest = 0;
    for (let i = 0; i < beams.length; i++) {
      const signal = snr(beams[i], x, y, state);
      if (signal === 0) continue;
      total += signal;
      strongest = Math.max(strongest, signal);
      for (let channel = 0; channel < 3; channel++) blend[channel] += signal * colours[i][channel];
    }
    for (let channel = 0; channel < 3; channel++) image.data[4 * cell + channel] = blend[channel] / total;
    const others = neighbours.reduce((sum, beam) => sum + snr(beam, x, y, state), total - strongest);
    const ratio = state.floor ? strongest / (1 + others) : strongest;
    const level = (10 * Math.log10(ratio) - SNR_LOW_DB) / (SNR_HIGH_DB - SNR_LOW_DB);
    image.data[4 * cell + 3] = hasLink(ratio, state) ? 190 * Math.min(1, Math.max(0, level)) ** 1.5 : 0;
  }
  canvas.width = canvas.height = CELLS;
  canvas.getContext("2d").putImageData(image, 0, 0);
}
