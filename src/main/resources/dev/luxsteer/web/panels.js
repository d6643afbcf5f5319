// The cards beside and below the room.

import { act } from "./demo.js";
import { beamColour, byId, fromTemplate, html, mbps, reconcile, setText, tint } from "./dom.js";
import { outage, showLink } from "./links.js";
import { showUsage, showUsageNote } from "./usage.js";

const HISTORY_S = 120;

const count = (number) => number.toLocaleString("en");
const percent = (part) => `${part < 0.095 ? (100 * part).toFixed(1) : Math.round(100 * part)}%`;

export function showTotals({ plan, unsteered, history }) {
  setText(byId("steered"), mbps(plan.sum_rate_bps));
  setText(byId("unsteered"), mbps(unsteered.sum_rate_bps));
  const gain = plan.sum_rate_bps / unsteered.sum_rate_bps;
  setText(byId("gain"), gain < 1000 ? `${gain.toFixed(1)}×` : "–");

  const now = { age_s: 0, sum_rate_bps: plan.sum_rate_bps, unsteered_bps: unsteered.sum_rate_bps };
  const samples = [...history, now];
  const highest = Math.max(1e6, ...samples.flatMap((s) => [s.sum_rate_bps, s.unsteered_bps]));
  const step = 10 ** Math.floor(Math.log10(highest)) / 2;
  const top = Math.ceil((1.15 * highest) / step) * step;
  const points = (key) => samples.map((s) => [100 - (100 * s.age_s) / HISTORY_S, 100 - (100 * s[key]) / top]);
  const draw = (shape, corners) => byId("history").querySelector(shape).setAttribute("points", corners.join(" "));
  draw(".steered", points("sum_rate_bps"));
  draw(".unsteered", points("unsteered_bps"));
  draw(".area", [...points("sum_rate_bps"), ...points("unsteered_bps").reverse()]);
  setText(byId("history-top"), `${top / 1e6} Mbit/s`);
}

export function showUsers(state) {
  const { users } = state.plan;
  const baselines = state.unsteered.users.map((user) => user.rate_bps);
  const top = Math.max(1, ...users.map((user) => user.rate_bps), ...baselines);
  byId("rates").style.setProperty("--id-width", `${Math.max(2, ...users.map((user) => user.id.length)) + 1}ch`);
  reconcile(byId("rates"), users, (user) => user.id, newRate, (row, user, index) => {
    tint(row, beamColour(state, user.beam));
    row.querySelector(".steered").style.width = `${(100 * user.rate_bps) / top}%`;
    row.querySelector(".unsteered").style.width = `${(100 * baselines[index]) / top}%`;
    setText(row.querySelector("b"), outage(state, user.id) || mbps(user.rate_bps));
    showLink(row, user.id, state);
    showUsage(row, user.id, state, top);
    setText(row.querySelector(".baseline"), mbps(baselines[index]));
  });
  showUsageNote(state);
  const { left_out: ids, left_out_count: leftOut } = state.status;
  const nobody = users.length ? "" : "Nobody is here.";
  setText(byId("users-note"), leftOut ? `${count(leftOut)} beyond the user limit: ${ids.join(", ")}` : nobody);
}

function newRate({ id }) {
  const row = fromTemplate("rate");
  Object.assign(row.querySelector(".id"), { textContent: id, title: id });
  Object.assign(row.querySelector(".remove"), { title: `Remove ${id}`, onclick: () => act({ action: "remove", id }) });
  return row;
}

export function showFrames(state) {
  reconcile(byId("frames"), state.plan.beams, (beam) => beam.id, () => fromTemplate("frame"), (row, beam) => {
    tint(row, beamColour(state, beam.id));
    setText(row.querySelector("b"), beam.id);
    setText(row.querySelector(".note"), `${beam.power_w.toFixed(2)} W, γ ${beam.directivity.toFixed(1)}`);
    const slots = beam.slots.map((part) => slot(part, state));
    const unused = 1 - beam.slots.reduce((sum, part) => sum + part.share, 0);
    if (unused > 1e-6) slots.push(idleSlot(unused));
    row.querySelector(".slots").replaceChildren(...slots);
  });
}

function slot({ share, users }, state) {
  const box = html("span", outage(state, users[0].id) ? "slot probe" : "slot");
  box.style.flex = `${100 * share} 1 0`;
  const label = (user) => (users.length > 1 ? `${user.id} · ${percent(user.power_fraction)}` : user.id);
  box.append(...users.map((user) => html("span", "", label(user))));
  return box;
}

function idleSlot(share) {
  const box = html("span", "slot idle");
  box.style.flex = `${100 * share} 1 0`;
  box.append(html("span", "", "idle"));
  return box;
}

export function showDevices(state) {
  const key = (device) => `${device.beam} ${device.role}`;
  reconcile(byId("devices"), state.devices, key, () => fromTemplate("device"), (row, device, index) => {
    const first = state.devices[index - 1]?.beam !== device.beam;
    tint(row, beamColour(state, device.beam)).classList.toggle("first", first);
    setText(row.querySelector(".beam"), first ? device.beam : "");
    for (const field of ["role", "wanted", "driver"]) setText(row.querySelector(`.${field}`), device[field]);
    setText(row.querySelector("code"), device.output);
    const pill = Object.assign(row.querySelector(".pill"), { className: `pill ${device.health}`, title: device.cause });
    setText(pill, device.health);

    const button = row.querySelector("button");
    const unplugged = state.demo?.unplugged.includes(device.beam);
    button.hidden = device.role !== "aim";
    button.onclick = () => act({ action: unplugged ? "plug" : "unplug", id: device.beam });
    setText(button, unplugged ? "Plug in" : "Unplug");
  });
}

export function showFeeds({ status, connected }) {
  const drops = (counts) =>
    Object.entries(counts)
      .filter(([, number]) => number > 0)
      .map(([reason, number]) => `${count(number)} dropped: ${reason.replaceAll("_", " ")}`);
  setText(byId("broker"), [connected ? "Broker connected" : "No broker", ...drops(status.mqtt.drops)].join(" · "));
  reconcile(byId("feeds"), status.feeds, (feed) => feed.name, () => fromTemplate("feed"), (row, feed) => {
    setText(row.querySelector("b"), feed.name === feed.format ? feed.name : `${feed.name} (${feed.format})`);
    setText(row.querySelector("code"), feed.topic);
    row.querySelector(".counts").replaceChildren(
      html("span", feed.fixes ? "pill ready" : "pill", `${count(feed.fixes)} ${feed.fixes === 1 ? "fix" : "fixes"}`),
      ...drops(feed.drops).map((text) => html("span", "pill", text)),
    );
    setText(row.querySelector(".note"), feed.last_problem && `Last drop: ${feed.last_problem}`);
  });
}
