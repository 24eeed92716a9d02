// What the student has chosen, what Python last answered, and the loop that keeps the two in step.

import { $ } from "./dom.js";
import { ask } from "./python.js";
import { undoDepth, writeState } from "./state.js";

export const lab = {
  state: null, // see state.js
  view: { pages: [], links: [], scene: 0, scenes: 1 },
  aboutAddress: [], // notices, which stay until the next change
  show: null, // the function that draws an answer
};

// These changes wait to be sent to Python. An edit is a list of pages. An empty list adds a page.
// A list of one page removes that page. A list of two pages adds or removes their link.
export const pending = { edits: [], moves: [], busy: false, outdated: false, undoable: false };

export async function refresh(canUndo = false) {
  if (canUndo) lab.aboutAddress = [];
  pending.undoable ||= canUndo;
  pending.outdated = true;
  if (pending.busy) return; // the loop below will ask again, with the newest values
  pending.busy = true;
  document.body.setAttribute("aria-busy", true);
  while (pending.outdated || pending.edits.length) {
    pending.outdated = false;
    await askOnce();
  }
  save(pending.undoable);
  pending.busy = pending.undoable = false;
  document.body.setAttribute("aria-busy", false);
}

async function askOnce() {
  const { state } = lab, asked = { ...state }, moves = pending.moves.splice(0);
  const answer = await ask("view", {
    ...asked, teleport: [...state.teleport], places: undefined, edit: pending.edits.shift(), moves,
  });
  if (state !== lab.state || state.text !== asked.text) return; // the graph has changed since
  if (answer.text !== undefined) state.text = answer.text;
  const hasMoved = moves.length || asked.isOldStep;
  if (hasMoved && !answer.error && state.scene === asked.scene) {
    state.scene = answer.scene;
    state.isOldStep = false;
  }
  lab.show(answer, asked);
}

export function save(canUndo) {
  writeState(lab.state, canUndo);
  $("undo").disabled = !undoDepth();
}

export function edit(...ids) {
  pending.edits.push(ids);
  refresh(true);
}

// `kind` is "line", "into", "iteration", "back", "back an iteration" or "question".
export function move(kind) {
  pending.moves.push(kind);
  refresh();
}

export function go(scene) {
  pending.moves.length = 0;
  Object.assign(lab.state, { scene, isOldStep: false });
  refresh();
}
