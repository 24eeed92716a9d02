// The menu of graphs and the text box. An edited text is "Your graph", and the browser keeps it.

import { $, element } from "./dom.js";
import { earlierGraphs, keepGraph, ownGraph } from "./own_graphs.js";
import { opening } from "./python.js";
import { lab, refresh } from "./session.js";

const BURST = 1500; // Keystrokes that are at most this many ms apart are undone together.
const PASTED = 8; // If the text's length changes by more than this, we lay out the graph again.

const TAB = " ".repeat(8);

const presetTexts = new Map(opening.presets);
let offered = new Map(); // the menu, from each name to its text

export const isPreset = (text) => [...presetTexts.values()].includes(text);

// `before` is the text that an edit has just changed. A graph from someone's link is not kept until it is edited.
export function showText(before = null) {
  const { text, preset } = lab.state;
  if (before !== null && !isPreset(text)) keepGraph(text, before);
  const own = ownGraph() === null ? [] : [["Your graph", ownGraph()]];
  const earlier = earlierGraphs().map((each, k) => [`Your earlier graph ${k + 1}`, each]);
  offered = new Map([...own, ...presetTexts, ...earlier]);
  if (![...offered.values()].includes(text)) offered = new Map([["From the address", text], ...offered]);
  $("preset").replaceChildren(...[...offered.keys()].map((name) => element("option", {}, name)));
  $("preset").value = [preset, ...presetTexts.keys(), ...offered.keys()].find((name) => offered.get(name) === text);
  if ($("text").value !== text) $("text").value = text;
  const lines = text.split("\n");
  $("line-numbers").textContent = lines.map((_, k) => k + 1).join("\n");
  $("text").rows = lines.length + 1;
  $("text").cols = 1 + lines.reduce((most, line) => Math.max(most, line.replaceAll("\t", TAB).length), 0);
}

$("preset").onchange = () => {
  const name = $("preset").value, preset = presetTexts.has(name) ? name : lab.state.preset;
  lab.state = { ...lab.state, preset, text: offered.get(name), scene: 0, teleport: new Set(), places: new Map() };
  showText();
  refresh(true);
};
$("text").oninput = () => {
  const { state } = lab, text = $("text").value, before = state.text;
  const keepsAPage = [...state.places.keys()].some((id) => text.includes(id));
  if (Math.abs(text.length - state.text.length) > PASTED || !keepsAPage) state.places.clear();
  state.text = text;
  showText(before);
  refresh(Date.now() - (state.typedAt ?? 0) > BURST);
  state.typedAt = Date.now();
};
