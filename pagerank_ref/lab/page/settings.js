// The menus of methods: the one that runs, and those that share its plot.

import { $, element } from "./dom.js";
import { opening } from "./python.js";
import { lab, refresh } from "./session.js";
import { MOST_COMPARED } from "./state.js";

const optionOf = (value) => element("option", { value }, opening.names[value]);

export function methodMenu(isOffered = () => true) {
  const groups = opening.menu.map(([label, names]) => element("optgroup", { label }, ...names.filter(isOffered).map(optionOf)));
  return groups.filter((group) => group.children.length);
}

const comparers = Array.from({ length: MOST_COMPARED }, (_, k) => {
  const attributes = k ? { "aria-label": "Compare also with" } : { id: "against" };
  const select = element("select", attributes);
  select.onchange = () => {
    lab.state.against = [...new Set(comparers.map((each) => each.value).filter(Boolean))];
    showCompared();
    refresh(true);
  };
  return select;
});
$("compared").append(...comparers);

// A menu for each method that is compared, and one more to add another.
export function showCompared() {
  const { against } = lab.state;
  for (const [k, select] of comparers.entries()) {
    const isOffered = (name) => opening.comparable.includes(name) || name === against[k]; // an address may name any
    select.replaceChildren(element("option", { value: "" }, k ? "and…" : "nothing"), ...methodMenu(isOffered));
    select.value = against[k] ?? "";
    select.hidden = k > against.length;
  }
}
