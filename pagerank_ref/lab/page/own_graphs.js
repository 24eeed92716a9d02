// The student's graphs, which the browser keeps. One that is replaced is set aside, so that none is lost.

import { read, readTexts, write } from "./storage.js";

const NEWEST = "pagerank lab graph", EARLIER = "pagerank lab earlier graphs"; // a text, and a JSON list of texts

// This is the graph that Undo last brought back. Another Undo does not add it to the earlier
// graphs, because that list would then hold every single edit.
let lastRestored = null;

export const ownGraph = () => read(NEWEST);
export const earlierGraphs = () => readTexts(EARLIER);

// Make `text` the student's graph. It takes the place of `replaced`, if that is one of theirs.
export function keepGraph(text, replaced) {
  const others = [ownGraph(), ...earlierGraphs()].filter((each) => each?.trim() && each !== text && each !== replaced);
  write(EARLIER, JSON.stringify([...new Set(others)]));
  write(NEWEST, text);
}

// Go back to the graph that was the student's at an entry of the history.
export function restoreGraph(text) {
  if (typeof text !== "string" || text === ownGraph()) return;
  keepGraph(text, ownGraph() === lastRestored ? lastRestored : null);
  lastRestored = text;
}
