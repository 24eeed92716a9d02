// A lesson's own tables, or its frames. If the tables show links, each link gets a button that
// highlights it.

import { $, element } from "./dom.js";
import { opening } from "./python.js";
import { lab } from "./session.js";

let litLink = ""; // such as "A→C"

const linksOf = (cell) => cell.dataset.links.split(" ");

// The pictures that this lesson has in place of a run, and the number of the one that is shown.
export const framesNow = () => opening.lessons[lab.state.lesson - 1]?.frames ?? [];

export function frameNumber() {
  const last = framesNow().length - 1, { scene } = lab.state;
  return scene < 0 ? last : Math.min(scene, last);
}

export function showFrame() {
  const frames = framesNow(), k = frameNumber();
  $("back").disabled = frames.length > 0 && k === 0;
  $("next").disabled = frames.length > 0 && k === frames.length - 1;
  $("frame-words").hidden = !frames.length;
  if (!frames.length) return;
  $("frame-words").replaceChildren(element("b", {}, `${k + 1} of ${frames.length}. `), frames[k].words);
  showFigure(frames[k].figure);
}

// A lesson's HTML is part of the page, and holds no text of a user's.
export function showFigure(html) {
  $("tables").innerHTML = html;
  const links = [...new Set([...$("tables").querySelectorAll("[data-links]")].flatMap(linksOf))];
  $("link-buttons").replaceChildren(...links.filter(Boolean).sort().map((link) => {
    const button = element("button", {}, link);
    button.onclick = () => lightLink(link);
    return button;
  }));
  lightLink($("link-buttons").children[1]?.textContent ?? "");
}

export function lightLink(link = litLink) {
  litLink = lab.state.lesson && $("link-buttons").children.length ? link : "";
  if (!litLink) return;
  for (const button of $("link-buttons").children) button.setAttribute("aria-pressed", button.textContent === link);
  for (const cell of $("tables").querySelectorAll("[data-links]")) {
    cell.classList.toggle("chosen", linksOf(cell).includes(link));
  }
  for (const arrow of $("graph").querySelectorAll(".link")) arrow.classList.toggle("lit", nameOfLink(arrow) === link);
}

export const nameOfLink = (arrow) => lab.view.links[arrow.dataset.link].map((i) => lab.view.pages[i].id).join("→");
