// Making elements. A string always becomes text, and never markup.

export const $ = (id) => document.getElementById(id);

const HTML = ["option", "optgroup", "h2", "pre", "span", "mark", "input", "b"];

export function element(tag, attributes = {}, ...children) {
  const made = HTML.includes(tag) ? document.createElement(tag)
    : document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}
