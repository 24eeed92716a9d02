// Keeping a student's code, by the name of its listing. A text that is replaced is set aside.

import { read, readTexts, write } from "./storage.js";

// In localStorage, a listing's draft is under "pagerank lab: NAME". Its earlier texts, as a JSON list, are
// under "pagerank lab earlier: NAME". The text that passed Check is under "pagerank lab passed: NAME", and
// the name and text of each draft that it imported under "pagerank lab passed with: NAME".
// A text that failed Check has the same two keys, with "failed" in place of "passed".
const lastSeen = new Map(); // each draft as this tab last read or wrote it

export const storedDraft = (name) => read(`pagerank lab: ${name}`);

export function openDraft(name) {
  lastSeen.set(name, storedDraft(name));
  return storedDraft(name);
}

// Returns whether another tab had changed the draft. That tab's text is then set aside.
export function keepDraft(name, text) {
  const stored = storedDraft(name), clashes = stored !== null && ![lastSeen.get(name), text].includes(stored);
  if (clashes) setAside(name, stored);
  write(`pagerank lab: ${name}`, text);
  lastSeen.set(name, text);
  return clashes;
}

export const earlierTexts = (name) => readTexts(`pagerank lab earlier: ${name}`);

const keepEarlier = (name, texts) => write(`pagerank lab earlier: ${name}`, JSON.stringify([...new Set(texts)]));

export const setAside = (name, text) => keepEarlier(name, [text, ...earlierTexts(name)]);

// Return the newest earlier text, and put the present text at the end of the list.
// So repeated calls go through all the texts in turn.
export function swapWithEarlier(name, present) {
  const [newest, ...others] = earlierTexts(name);
  keepEarlier(name, [...others, present]);
  return newest;
}

// `outcome` is "passed" or "failed". `drafts` has the texts that ran, and `used` their names.
export function noteChecked(name, outcome, drafts, used) {
  write(`pagerank lab ${outcome}: ${name}`, drafts[name]);
  write(`pagerank lab ${outcome} with: ${name}`, JSON.stringify(used.flatMap((each) => [each, drafts[each]])));
}

// Whether the draft had this outcome, and neither it nor a draft that it used has changed since.
export function hasOutcome(name, outcome) {
  const used = readTexts(`pagerank lab ${outcome} with: ${name}`);
  const areSame = used.every((each, k) => k % 2 || storedDraft(each) === used[k + 1]);
  return areSame && storedDraft(name) !== null && storedDraft(name) === read(`pagerank lab ${outcome}: ${name}`);
}
