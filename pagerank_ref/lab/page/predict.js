// "Predict": an empty box in the place of each value that the line has just computed.

import { $, element } from "./dom.js";

const answers = new Map(); // from a box to its right value, which is then nowhere on the page

// Returns how many boxes there are.
export function hideNewValues() {
  answers.clear();
  for (const cell of $("numbers").querySelectorAll(".ask[data-value]")) {
    const box = element("input", { "aria-label": "your value", autocomplete: "off" });
    answers.set(box, Number(cell.dataset.value));
    delete cell.dataset.value;
    cell.replaceChildren(box);
  }
  return answers.size;
}

// The column and the right value of the first box that was marked wrong, if there is one.
export function firstWrongGuess() {
  const [box, value] = [...answers].find(([each]) => each.className === "wrong") ?? [];
  return box && { column: box.parentNode.cellIndex - 1, value };
}

// Mark each box, and go to the first wrong one. Returns whether all were marked right already.
export function checkGuesses() {
  const boxes = [...answers.keys()], isMarked = (box) => box.className === "right";
  const before = boxes.every(isMarked);
  for (const [box, value] of answers) {
    box.className = isRight(box.value, value) ? "right" : "wrong";
    box.parentNode.dataset.verdict = isMarked(box) ? "✓" : "✗";
  }
  const count = boxes.filter(isMarked).length, all = count === boxes.length;
  $("verdict").textContent = `${count} of ${boxes.length} right${all ? ". Enter goes on." : ""}`;
  boxes.find((box) => !isMarked(box))?.focus();
  return before && all;
}

// A fraction must be exact. A decimal may be rounded, if it keeps two significant digits or more.
export function isRight(guess, value) {
  const text = guess.replace(/\s/g, "").replace(",", ".").replace("−", "-");
  const close = (number, gap) => Math.abs(number - value) <= gap + 1e-9 * Math.abs(value) + 1e-15;
  const fraction = /^([-+]?[\d.]+)\/([\d.]+)$/.exec(text);
  if (fraction) return close(fraction[1] / fraction[2], 0);
  const decimal = /^[-+]?(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(text);
  if (!decimal) return false;
  const [, whole, decimals, exponent] = decimal, digits = (whole + decimals).replace(/^0+/, "");
  const rounded = digits.length >= 2 && decimals.length > 0;
  return close(Number(text), rounded ? 0.5 * 10 ** ((exponent ?? 0) - decimals.length) : 0);
}
