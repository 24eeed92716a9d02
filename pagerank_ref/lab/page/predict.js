// "Predict": an empty box in the place of each value that the line has just computed.

import { $, element } from "./dom.js";
import { ADVICE, verdictOn } from "./guesses.js";

// This maps each box to its right value and its working, so that the page need not contain them.
const answers = new Map();
const SIGNS = { right: "✓", wrong: "✗", unread: "?", rough: "≈" };

// Returns how many boxes there are.
export function hideNewValues() {
  answers.clear();
  const asked = new Set();
  for (const cell of $("numbers").querySelectorAll(".ask[data-value]")) {
    const box = element("input", { "aria-label": "your value", autocomplete: "off" });
    answers.set(box, { value: Number(cell.dataset.value), working: cell.dataset.working });
    asked.add(cell.dataset.value);
    delete cell.dataset.value;
    delete cell.dataset.working;
    cell.replaceChildren(box);
  }
  // A row may be shown a second time, inside its matrix.
  for (const cell of $("numbers").querySelectorAll(".new[data-value]")) {
    if (!asked.has(cell.dataset.value)) continue;
    delete cell.dataset.value;
    cell.textContent = "?";
  }
  return answers.size;
}

// The column, the right value and the working of the first box that was marked wrong, if any was.
export function firstWrongGuess() {
  const [box, answer] = [...answers].find(([each]) => each.className === "wrong") ?? [];
  return box && { column: box.parentNode.cellIndex - 1, ...answer };
}

// Mark each box, and go to the first that is not right. Returns whether all were marked right already.
export function checkGuesses() {
  const boxes = [...answers.keys()], isMarked = (box) => box.className === "right";
  const before = boxes.every(isMarked);
  for (const [box, { value }] of answers) {
    box.className = box.value.trim() ? verdictOn(box.value, value) : "";
    box.parentNode.dataset.verdict = SIGNS[box.className] ?? "";
  }
  const count = boxes.filter(isMarked).length, open = boxes.find((box) => !isMarked(box));
  const advice = open ? ADVICE[open.className] ?? "" : "Enter goes on.";
  $("verdict").textContent = `${count} of ${boxes.length} right. ${advice}`;
  open?.focus();
  return before && !open;
}
