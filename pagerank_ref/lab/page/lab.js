// The lab's page: the header, the settings and the keys. The other files each draw one panel.

import { $, element, setTables } from "./dom.js";
import { letGo, placePages, redraw } from "./drawing.js";
import { showAllPanels } from "./enlarging.js";
import { isPreset, showText } from "./graphs.js";
import { showLesson } from "./lessons.js";
import { restoreGraph } from "./own_graphs.js";
import { drawCurves, drawListings } from "./panels.js";
import { isExported, opening } from "./python.js";
import { lab, pending, refresh } from "./session.js";
import { methodMenu, showCompared } from "./settings.js";
import { addressOf, ignored, readState } from "./state.js";
import { showScene, step, stop } from "./stepping.js";
import { explainSymbols, forgetMeaning } from "./symbols.js";
import { openExercise, showPassed } from "./writing.js";

const SETTINGS = ["method", "start", "at", "eps"];
const KEYS = {
  ArrowLeft: "back", ArrowRight: "next", ArrowDown: "iteration", i: "into", Home: "first", End: "last",
  Delete: "remove", Backspace: "remove", t: "teleport", T: "teleport", p: "predict", P: "predict",
  l: "link", L: "link",
};
const KEYS_FOR_MY_CODE = { ArrowLeft: "my-back", ArrowRight: "my-next", End: "my-last" };

let beforeLessons = ""; // the address of the student's own work, while a lesson is open

function showDamping() {
  const symbol = lab.state.lesson ? "c" : lab.view.symbol ?? "c";
  $("c").textContent = `${symbol} = ${(lab.state.percent / 100).toFixed(2)}`;
}

lab.show = (answer, asked) => {
  const { state } = lab;
  $("error").hidden = !answer.error || state.write;
  $("error").textContent = answer.error ?? "";
  document.body.classList.toggle("stale", Boolean(answer.error) && !state.write);
  document.body.classList.toggle("unread", !answer.pages && !state.write);
  if (answer.text !== undefined) showText(asked.text);
  if (answer.pages) {
    lab.view = { scene: lab.view.scene, scenes: lab.view.scenes, ...answer };
    dropWhatIsMissing(asked);
    showPages();
  } else {
    $("notices").textContent = ""; // they were about another text
  }
  showDamping();
  $("warning").textContent = [...lab.aboutAddress, answer.warning ?? ""].join(" ").trim();
  $("warning").hidden = !$("warning").textContent;
  if (state.write) return;
  if (answer.error) stop();
  else showScene();
};

// The state may name pages that the graph lacks. If it came from an address, we say so.
function dropWhatIsMissing(asked) {
  const { state, view } = lab, ids = view.pages.map((page) => page.id);
  const notice = (name, value, why = "the graph has no such page") =>
    state.isFromAddress && lab.aboutAddress.push(ignored(name, value, why));
  for (const id of state.teleport) {
    if (!ids.includes(id) && state.teleport.delete(id)) notice("teleport", id);
  }
  for (const id of state.places.keys()) if (!ids.includes(id)) notice("place", id);
  if (view.isPastTheEnd) {
    notice(asked.isOldStep ? "step" : "line", asked.scene, `this run ends at line=${view.scenes - 1}`);
  }
  if (!["", "random", ...ids.map((id) => `page ${id}`)].includes(state.start)) {
    notice("start", state.start);
    state.start = "";
    refresh();
  }
  state.isFromAddress = false;
}

function showPages() {
  const { state, view } = lab;
  placePages();
  $("notices").textContent = [...view.notices, `To add to it, ${view.howToAdd}.`].join("\n");
  $("way").hidden = !view.sources;
  $("sources").value = state.sources = view.sources ?? "";
  setTables($("matrices"), view.matrices);
  explainSymbols($("matrices"), view.matrixSymbols, view.pages);
  forgetMeaning("model");
  $("matrices-title").textContent = (!state.lesson && view.matricesTitle) || (view.points ? "The margins A, and the shares H" : "The links as a matrix");
  const starts = [["", "v"], ["random", "random values"],
    ...view.pages.map((page) => [`page ${page.id}`, `page ${page.short}`])];
  $("start").replaceChildren(...starts.map(([value, text]) => element("option", { value }, text)));
  $("start").value = state.start;
  redraw();
}

function showMode() {
  const { write, method, lesson } = lab.state, mode = `${write} ${lesson}`;
  if (mode !== document.body.dataset.mode) showAllPanels(); // each mode has its own panels
  document.body.dataset.mode = mode;
  $("write").textContent = write ? "Back to the lab" : "Write it yourself";
  $("writing").hidden = $("feedback").hidden = !write;
  document.body.classList.toggle("writing", write);
  showLesson();
  showDamping();
  if (write) {
    stop();
    document.body.classList.remove("guessing");
    openExercise(method);
  }
}

// The address has changed: at the start, by Back or Forward, or by a link.
function restore() {
  if (lab.state && !lab.state.lesson && !lab.state.write) {
    beforeLessons = isPreset(lab.state.text) ? "" : addressOf(lab.state);
  }
  [lab.state, lab.aboutAddress] = readState(opening);
  const { state } = lab;
  if (state.lesson) state.write = isExported && opening.lessons[state.lesson - 1].panels.includes("write");
  if (state.write && !isExported) {
    lab.aboutAddress.push(ignored("write", 1, "only the exported lab runs your code"));
    state.write = false;
  }
  pending.edits.length = pending.moves.length = 0;
  pending.undoable = false;
  for (const name of SETTINGS) $(name).value = state[name];
  showText();
  showCompared();
  $("damping").value = state.percent;
  stop();
  letGo();
  refresh();
  showMode();
}

function changeState(changes) {
  Object.assign(lab.state, changes);
  refresh(true);
  showMode();
}

$("write").onclick = () => changeState({ write: !lab.state.write });
// Go back to the student's own work, if there is any. Otherwise open the lab at the start of the
// run, because only there does each edit change the scores that are shown.
$("whole-lab").onclick = () => {
  if (beforeLessons) location.hash = beforeLessons;
  else changeState({ lesson: 0, scene: 0, isOldStep: false });
};
for (const name of SETTINGS) {
  const restart = name === "method" ? { scene: 0, isOldStep: false } : {};
  $(name).onchange = () => changeState({ [name]: $(name).value, ...restart });
}
$("sources").onchange = () => changeState({ sources: $("sources").value });
$("damping").oninput = () => {
  lab.state.percent = Number($("damping").value);
  showDamping();
  refresh();
};

// A key presses a button, if that button is shown.
window.onkeydown = (event) => {
  if (event.target.matches("textarea, select, input") || event.altKey) return;
  const { write } = lab.state, isCommand = event.ctrlKey || event.metaKey;
  let buttons = write ? KEYS_FOR_MY_CODE : KEYS;
  if (isCommand) buttons = write ? {} : { z: "undo" };
  const isShown = (id) => $(id).offsetParent !== null;
  if (event.key === "Escape") {
    letGo();
    showAllPanels();
  }
  if (event.key === "ArrowUp" && !isCommand && isShown("iteration")) step("back an iteration");
  else if (Object.hasOwn(buttons, event.key) && isShown(buttons[event.key])) $(buttons[event.key]).click();
  else return;
  event.preventDefault();
};
window.onpopstate = () => {
  restoreGraph(history.state?.own);
  restore();
};
window.onresize = () => {
  if (!lab.view.listings || lab.state.write) return;
  drawListings(lab.view.listings);
  drawCurves(lab.view, lab.state);
  redraw();
};

$("write").hidden = !isExported;
$("method").append(...methodMenu());
if (isExported) showPassed();
restore();
