// Who is busy, and what each user receives beside what they could.

import { act } from "./demo.js";
import { byId, mbps, setText } from "./dom.js";
import { part } from "./links.js";

/**
 * @typedef {object} Usage
 * @property {string} id
 * @property {boolean} busy
 * @property {number | null} demand_bps Null for someone who takes all that they can get.
 * @property {number | null} traffic_bps
 *
 * @typedef {{usage: Usage[]}} State The member of /api/state that is used here.
 */

/**
 * Someone of whom nothing is known is planned for as busy, but not shown so.
 * @param {State} state
 * @param {string} id
 * @returns {"busy" | "idle" | ""}
 */
export function activity(state, id) {
  const usage = state.usage.find((user) => user.id === id);
  if (!usage || (usage.demand_bps === null && usage.traffic_bps === null)) return "";
  return usage.busy ? "busy" : "idle";
}

/**
 * @param {HTMLElement} row In the list of users.
 * @param {string} id
 * @param {State} state
 * @param {number} topBps The rate of a full bar.
 */
export function showUsage(row, id, state, topBps) {
  const trafficBps = state.usage.find((user) => user.id === id)?.traffic_bps ?? null;
  row.dataset.activity = activity(state, id);
  row.classList.toggle("metered", trafficBps !== null);
  part(row, ".used").style.width = `${Math.min(100, (100 * (trafficBps ?? 0)) / topBps)}%`;
  setText(part(row, ".traffic"), trafficBps === null ? "" : `${mbps(trafficBps)} of`);
  setText(part(row, ".activity"), activity(state, id));
  Object.assign(part(row, ".download"), {
    title: `Start a download for ${id}, or stop it`,
    onclick: () => act({ action: "download", id }),
  });
}

/** @param {State} state */
export function showUsageNote(state) {
  const metered = state.usage.some((user) => user.traffic_bps !== null);
  document.body.classList.toggle("usage", state.usage.some((user) => activity(state, user.id)));
  setText(byId("rates-note"), `Mbit/s${metered ? ", used of available" : ""}; unsteered in grey`);
}
