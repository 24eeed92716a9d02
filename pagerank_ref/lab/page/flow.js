// Where one page's score comes from: the sentence and the sum, with its arrows and entries lit.

import { $, element } from "./dom.js";

// `flow` is Python's account of page number `target`. With none, `hint` is shown.
export function showFlow(view, target, flow, hint) {
  for (const part of document.querySelectorAll(".lit")) part.classList.remove("lit");
  if (!flow) return $("flow").replaceChildren(element("span", { class: "quiet" }, hint));
  $("flow").replaceChildren(`${flow.words} `, element("b", {}, `One step gives it ${flow.sum}.`));
  for (const link of $("graph").querySelectorAll(".link")) {
    link.classList.toggle("lit", view.links[link.dataset.link][1] === target);
  }
  for (const table of $("matrices").querySelectorAll("table")) {
    if (table.dataset.name === "D") continue; // it has only a diagonal
    for (const source of flow.sources) {
      const [row, column] = view.rowsGive ? [source, target] : [target, source];
      table.rows[row + 1].cells[column + 1].classList.add("lit");
    }
  }
}
