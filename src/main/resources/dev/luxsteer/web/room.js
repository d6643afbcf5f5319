// The room from above: +x to the right, +y up.

import { act } from "./demo.js";
import { beamColour, byId, fromTemplate, reconcile, setText, svg, tint } from "./dom.js";
import { markPerson } from "./links.js";
import { footprint, landing, litBeams, neighbourBeams, paintSignal, SNR_HIGH_DB, SNR_LOW_DB } from "./signal.js";
import { activity } from "./usage.js";

const LABEL_CHARACTERS = 16;
const CLICK_PIXELS = 4;
const NUDGES_M = { ArrowLeft: [-0.5, 0], ArrowRight: [0.5, 0], ArrowUp: [0, 0.5], ArrowDown: [0, -0.5] };

const map = byId("map");
let state;
let painted;
let drag;
let size;

export function toPixels([x, y]) {
  const { x_m: [x0, x1], y_m: [y0, y1] } = state.room;
  return [((x - x0) / (x1 - x0)) * size.width, ((y1 - y) / (y1 - y0)) * size.height];
}

function toRoom(event) {
  const { x_m: [x0, x1], y_m: [y0, y1] } = state.room;
  const box = map.getBoundingClientRect();
  return {
    x: x0 + ((event.clientX - box.left) / box.width) * (x1 - x0),
    y: y1 - ((event.clientY - box.top) / box.height) * (y1 - y0),
  };
}

function line(from, to) {
  const [[x1, y1], [x2, y2]] = [toPixels(from), toPixels(to)];
  return svg("line", { x1, y1, x2, y2 });
}

function drawGrid() {
  const { x_m: [x0, x1], y_m: [y0, y1] } = state.room;
  const step = 10 ** Math.ceil(Math.log10(Math.max(x1 - x0, y1 - y0) / 25));
  const ticks = (from, to) =>
    Array.from({ length: Math.ceil(to / step) - Math.floor(from / step) - 1 }, (_, i) =>
      Number(((Math.floor(from / step) + i + 1) * step).toPrecision(6)));
  const label = ([x, y], text) => svg("text", { x: x + 4, y: y - 4 }, text);
  byId("grid").replaceChildren(
    ...ticks(x0, x1).flatMap((x) => [line([x, y0], [x, y1]), label(toPixels([x, y0]), x)]),
    ...ticks(y0, y1).flatMap((y) => [line([x0, y], [x1, y]), label(toPixels([x0, y]), y)]),
  );
}

function drawBeams() {
  byId("footprints").replaceChildren(
    ...litBeams(state).flatMap((beam) => [
      tint(svg("polygon", { points: footprint(beam, state).map(toPixels).join(" ") }), beam.colour),
      tint(line(beam.source, landing(beam, beam.aim, state.room)), beam.colour),
    ]),
  );
  byId("sources").replaceChildren(
    ...state.beams.map(({ position }) => svg("path", { d: `M${toPixels(position)} m0,-7 7,7 -7,7 -7,-7z` })),
  );
}

function drawPeople() {
  // Someone who is handed to a neighbour leaves this map in mid-drag.
  if (!state.users.some((user) => user.id === drag?.id)) drag = undefined;
  const places = new Map(state.users.map((user) => [user.id, drag?.id === user.id ? drag : user]));
  const beams = new Map(state.plan.users.map((user) => [user.id, user.beam]));
  reconcile(byId("people"), state.users, (user) => user.id, newPerson, (person, user) => {
    const { id } = user;
    const [x, y] = toPixels([places.get(id).x, places.get(id).y]);
    tint(person, beamColour(state, beams.get(id))).style.transform = `translate(${x}px, ${y}px)`;
    person.classList.toggle("dragged", drag?.id === id);
    person.dataset.activity = activity(state, id);
    markPerson(person, user, state, toPixels([1, 0])[0] - toPixels([0, 0])[0]);
  });
  const pairs = state.plan.beams
    .flatMap((beam) => beam.slots)
    .map((slot) => slot.users.map((user) => places.get(user.id)).filter(Boolean))
    .filter((pair) => pair.length === 2);
  byId("pairs").replaceChildren(...pairs.map(([a, b]) => line([a.x, a.y], [b.x, b.y])));
}

function newPerson({ id }) {
  const person = fromTemplate("person", "g");
  const characters = [...id];
  const label = characters.slice(0, LABEL_CHARACTERS).join("");
  setText(person.querySelector("text"), characters.length > LABEL_CHARACTERS ? `${label}…` : label);
  person.append(svg("title", {}, id));
  if (state.demo) makeMovable(person, id);
  return person;
}

function makeMovable(person, id) {
  const send = () => act({ action: "move", id, x: drag.x, y: drag.y });
  let press;
  person.tabIndex = 0;
  person.onpointerdown = (event) => {
    person.setPointerCapture(event.pointerId);
    press = event;
  };
  person.onpointermove = (event) => {
    if (press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_PIXELS) {
      drag = { id, sentAt: 0 };
      press = undefined;
    }
    if (drag?.id !== id) return;
    Object.assign(drag, toRoom(event));
    drawPeople();
    if (event.timeStamp - drag.sentAt > 80) {
      drag.sentAt = event.timeStamp;
      send();
    }
  };
  person.onlostpointercapture = () => {
    if (drag) send();
    else if (press) act({ action: "download", id });
    drag = undefined;
    press = undefined;
  };
  person.onkeydown = (event) => {
    const nudge = NUDGES_M[event.key];
    const user = state.users.find((candidate) => candidate.id === id);
    if (!nudge || !user) return;
    event.preventDefault();
    act({ action: "move", id, x: user.x + nudge[0], y: user.y + nudge[1] });
  };
}

export function showRoom(newState) {
  state = newState;
  const { x_m: [x0, x1], y_m: [y0, y1] } = state.room;
  byId("room").style.setProperty("--aspect", (x1 - x0) / (y1 - y0));
  // Read once: asking after each change would lay the page out again for every person.
  size = { width: map.clientWidth, height: map.clientHeight };
  const light = JSON.stringify([state.room, state.link, state.modem, [...litBeams(state), ...neighbourBeams(state)].map((b) => [b.source, b.colour, b.aim, b.directivity, b.spill, b.power_w])]);
  if (light !== painted) paintSignal(byId("signal"), state);
  painted = light;
  drawGrid();
  drawBeams();
  drawPeople();
}

setText(byId("snr-low"), `${SNR_LOW_DB}`.replace("-", "−"));
setText(byId("snr-high"), `${SNR_HIGH_DB} dB`);
map.ondblclick = (event) => state?.demo && act({ action: "add", ...toRoom(event) });
byId("add").onclick = () => {
  const somewhere = ([from, to]) => from + (0.15 + 0.7 * Math.random()) * (to - from);
  act({ action: "add", x: somewhere(state.room.x_m), y: somewhere(state.room.y_m) });
};
