// A button in the corner of each panel, which gives it the whole window. The steps stay above it.

import { element } from "./dom.js";

function enlarge(panel) {
  for (const section of document.querySelectorAll("section")) {
    section.classList.toggle("enlarged", section === panel);
    section.querySelector(".enlarge").setAttribute("aria-pressed", section === panel);
  }
  document.body.classList.toggle("has-enlarged", panel !== null);
  window.dispatchEvent(new Event("resize"));
}

export const showAllPanels = () => document.querySelector(".enlarged") && enlarge(null);

// Bring the panels back, if another one hides the panel that has news.
export const bringIntoView = (panel) => panel.offsetParent || showAllPanels();

for (const section of document.querySelectorAll("section")) {
  const title = "Give this panel the whole window, or go back (Escape)";
  const button = element("button", { class: "enlarge", title, "aria-label": title, "aria-pressed": false }, "⤢");
  button.onclick = () => enlarge(section.matches(".enlarged") ? null : section);
  section.prepend(button);
}
