// The whole state, kept in the address after "#". docs/lab.md describes this format.
// Anyone can write an address, so each value is checked here, or else by Python.

import { ownGraph } from "./own_graphs.js";
import { lessonToGoOn } from "./storage.js";

export const WIDTH = 640, HEIGHT = 400;
export const MOST_COMPARED = 3; // as in views.py

const TEXTS = ["start", "at", "eps"];

const within = (value, low, high) => Math.max(low, Math.min(high, value));

const NAMES = ["preset", "graph", "method", "c", "line", "step", "lesson", "teleport", "place", "write",
  "sources", "against", ...TEXTS];

// Returns the state, and a notice for each part of the address that could not be used.
export function readState(opening) {
  const given = new URLSearchParams(location.hash.slice(1)), presets = new Map(opening.presets);
  const methods = opening.menu.flatMap(([, names]) => names), notices = [];
  const lesson = readLesson(given, opening, notices);
  const ignore = (name, why, value = given.get(name)) => notices.push(ignored(name, value, why));
  const chosen = (name, choices, otherwise) => {
    if (choices.includes(given.get(name))) return given.get(name);
    if (given.get(name)) ignore(name, "it is not in the menu");
    return otherwise;
  };
  for (const name of new Set(given.keys())) {
    if (!NAMES.includes(name)) ignore(name, "the lab has no such setting");
  }
  const preset = chosen("preset", [...presets.keys()], opening.presets[0][0]);
  const state = {
    preset,
    text: (given.get("graph") ?? presets.get(preset)).replace(/\r\n?/g, "\n"),
    method: chosen("method", methods, "bassi.power"),
    percent: opening.percent,
    scene: 0, // -1 is the last, however many there are
    isOldStep: false, // whether `scene` counts as version 1.2.0 did
    isFromAddress: true,
    lesson, // from 1, or 0 for the whole lab
    teleport: new Set(given.getAll("teleport")),
    places: new Map(), // from a page's id to its {x, y}
    write: given.get("write") === "1",
  };
  for (const name of TEXTS) state[name] = given.get(name) ?? "";
  // If a matrix can be read in both directions, this says whether rows or columns are the sources.
  // An address from before 1.4.0 does not say, and it means the rows.
  state.sources = chosen("sources", ["rows", "columns"], given.has("graph") ? "rows" : "");
  state.against = [];
  for (const name of new Set(given.getAll("against").filter(Boolean))) {
    if (!methods.includes(name)) ignore("against", "it is not in the menu", name);
    else if (state.against.length < MOST_COMPARED) state.against.push(name);
    else ignore("against", `the plot holds ${MOST_COMPARED} other methods`, name);
  }
  for (const name of ["line", "step"].filter((each) => given.has(each))) {
    if (!/^(-1|\d{1,9})$/.test(given.get(name))) ignore(name, "it is a whole number from 0, or -1");
    else state.scene = Number(given.get(name));
    state.isOldStep = name === "step" && state.scene > 0;
  }
  if (given.has("c")) {
    const [above, below = 1] = given.get("c").replace(",", ".").split("/"), c = above / below;
    const exact = Math.abs(100 * c - Math.round(100 * c)) < 1e-9;
    if (!(above.trim() && c >= 0 && c <= 1)) ignore("c", "the damping is a number from 0 to 1");
    else state.percent = exact ? Math.round(100 * c) : within(Math.round(100 * c), 1, 99);
    if (!exact && c > 0 && c < 1) {
      notices.push(`The damping moves in hundredths, so c=${given.get("c")} became ${state.percent / 100}.`);
    }
  }
  for (const place of given.getAll("place")) {
    const [, x, y, id] = /^(\d{1,4}),(\d{1,4}),(.*)$/s.exec(place) ?? [];
    if (id) state.places.set(id, { x: within(x, 20, WIDTH - 20), y: within(y, 20, HEIGHT - 20) });
    else ignore("place", "it is written as x,y,page", place);
  }
  return [state, notices];
}

// With no address and no file, the lab goes on with the lessons. A lesson fills in what the address leaves out.
function readLesson(given, opening, notices) {
  const isBare = !location.hash.slice(1) && !opening.hasFile;
  const text = isBare ? String(lessonToGoOn(opening.lessons.length)) : given.get("lesson");
  if (text === null) return 0;
  const lesson = /^\d+$/.test(text) && opening.lessons[text - 1];
  if (!lesson) {
    notices.push(ignored("lesson", text, `the lessons are 1 to ${opening.lessons.length}`));
    return 0;
  }
  const named = new Set(given.keys());
  for (const [name, value] of new URLSearchParams(lesson.address)) {
    if (!named.has(name)) given.append(name, value);
  }
  return Number(text);
}

export const ignored = (name, value, why) =>
  `Ignored ${name}=${String(value).slice(0, 40)} in the address: ${why}.`;

export function addressOf(state) {
  const { preset, text, method, percent, scene } = state;
  const kept = new URLSearchParams(state.lesson ? { lesson: state.lesson } : {});
  for (const [name, value] of Object.entries({ preset, method, c: percent / 100 })) kept.set(name, value);
  kept.set(state.isOldStep ? "step" : "line", scene);
  for (const name of TEXTS) if (state[name]) kept.set(name, state[name]);
  for (const name of state.against) kept.append("against", name);
  if (state.sources) kept.set("sources", state.sources);
  if (state.write) kept.set("write", 1);
  for (const id of state.teleport) kept.append("teleport", id);
  for (const [id, { x, y }] of state.places) {
    kept.append("place", `${Math.round(x)},${Math.round(y)},${id}`);
  }
  kept.set("graph", text);
  return `#${kept}`;
}

// A change that could lose work gets its own entry in the history, so that Back undoes it.
export function writeState(state, undoable) {
  const address = addressOf(state), own = ownGraph();
  if (undoable && address !== location.hash) history.pushState({ depth: undoDepth() + 1, own }, "", address);
  else history.replaceState({ depth: undoDepth(), own }, "", address);
}

export const undoDepth = () => history.state?.depth ?? 0;
