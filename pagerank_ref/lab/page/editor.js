// The box in which a student writes code: Ace if the export holds it, and otherwise a text area.
// The text area always has the text, so the other files read it there and listen to it.

import { $ } from "./dom.js";

const INDENT = "    ";
const box = $("mine"), rich = window.ace ? startAce() : null;

function startAce() {
  const editor = window.ace.edit("rich", {
    mode: "ace/mode/python", fontSize: 12, showPrintMargin: false, showFoldWidgets: false,
    wrap: true, useSoftTabs: true, tabSize: INDENT.length, newLineMode: "unix",
    textInputAriaLabel: "Your code. Escape leaves the editor",
  });
  editor.commands.addCommand({ name: "check", bindKey: "Ctrl-Enter|Command-Enter", exec: () => $("mark").click() });
  editor.commands.addCommand({ name: "leave", bindKey: "Esc", exec: () => $("run").focus() });
  // These would load parts of Ace that the export leaves out.
  editor.commands.removeCommands(["find", "replace", "showSettingsMenu", "openCommandPalette", "gotoline"]);
  editor.on("change", () => {
    if (box.value === editor.getValue() || editor.isLoading) return;
    box.value = editor.getValue();
    box.dispatchEvent(new Event("input"));
  });
  box.addEventListener("input", () => box.value === editor.getValue() || put(editor, box.value));
  box.hidden = true;
  $("rich").hidden = false;
  return editor;
}

function put(editor, text) {
  editor.isLoading = true;
  editor.setValue(text, 1);
  editor.isLoading = false;
}

// Show another text. With `afresh`, Undo does not lead back to the last one.
export function showCode(text, afresh) {
  box.value = text;
  box.scrollTop = box.scrollHeight;
  if (!rich) return;
  put(rich, text);
  if (afresh) rich.session.getUndoManager().reset();
  rich.resize(true);
  rich.renderer.scrollCursorIntoView();
}

export function allowWriting(allowed) {
  box.disabled = !allowed;
  rich?.setReadOnly(!allowed);
}

// Mark the line that a message names, such as "aitken.py, line 12", if it is in this file.
export function markLine(message, file) {
  if (!rich) return;
  const { session } = rich, row = new RegExp(`\\b${file}, line (\\d+)`).exec(message)?.[1] - 1;
  for (const { id } of Object.values(session.getMarkers(true))) session.removeMarker(id);
  session.setAnnotations(row >= 0 ? [{ row, text: message.split("\n")[0], type: "error" }] : []);
  if (!(row >= 0)) return;
  session.addMarker(new window.ace.Range(row, 0, row, Infinity), "faulty", "fullLine", true);
  rich.renderer.scrollCursorIntoView({ row, column: 0 });
}

// This way of typing keeps the text area's own Undo working.
const type = (text) => document.execCommand("insertText", false, text);

// Indent the lines of the selection, or take one indent from each.
function shiftLines(outwards) {
  const start = box.value.slice(0, box.selectionStart).lastIndexOf("\n") + 1;
  const last = Math.max(box.selectionStart, box.selectionEnd - 1);
  const end = `${box.value}\n`.indexOf("\n", last), lines = box.value.slice(start, end);
  const shifted = outwards ? lines.replace(/^ {1,4}/gm, "") : lines.replace(/^(?=.)/gm, INDENT);
  box.setSelectionRange(start, end);
  if (shifted !== lines) type(shifted);
  box.setSelectionRange(start, start + shifted.length);
}

box.onkeydown = (event) => {
  const line = box.value.slice(0, box.selectionStart).split("\n").at(-1);
  const hasSelection = box.selectionStart !== box.selectionEnd;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) $("mark").click();
  else if (event.key === "Enter") type(`\n${/^ */.exec(line)[0]}${line.endsWith(":") ? INDENT : ""}`);
  else if (event.key === "Tab" && (hasSelection || event.shiftKey)) shiftLines(event.shiftKey);
  else if (event.key === "Tab") type(INDENT);
  else if (event.key === "Escape") $("run").focus();
  else return;
  event.preventDefault();
};
