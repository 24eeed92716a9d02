// Making elements. A string always becomes text, and never markup.

export const $ = (id) => document.getElementById(id);

const HTML = ["option", "optgroup", "h2", "pre", "span", "mark", "input", "b", "button", "a", "dt", "dd", "li", "code",
  "select"];

export function element(tag, attributes = {}, ...children) {
  const made = HTML.includes(tag) ? document.createElement(tag)
    : document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// Show the tables that Python made. Python has escaped the labels, but a student's code runs in the
// same worker and could change the HTML. So we remove everything that could load or run anything.
export function setTables(node, html) {
  const template = document.createElement("template");
  template.innerHTML = html ?? "";
  for (const part of template.content.querySelectorAll("*")) {
    if (!part.matches("table, tbody, tr, th, td, p, span, b, code")) part.remove();
    for (const name of part.getAttributeNames()) {
      if (name !== "class" && !name.startsWith("data-")) part.removeAttribute(name);
    }
  }
  for (const corner of template.content.querySelectorAll("th:empty")) {
    corner.append(element("span", { class: "unseen" }, "name")); // for a screen reader
  }
  node.replaceChildren(template.content);
}
