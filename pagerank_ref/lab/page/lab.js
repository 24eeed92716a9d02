// The lab's page. It sends the state to Python, and has the other files draw what comes back.

import { drawBars, isCrowded } from "./bars.js";
import { $, element, setTables } from "./dom.js";
import { distance, drawGraph, place } from "./graph.js";
import { drawCurves, drawListings } from "./panels.js";
import { checkGuesses, hideNewValues } from "./predict.js";
import { ask, isExported, opening } from "./python.js";
import { HEIGHT, WIDTH, ignored, readState, undoDepth, writeState } from "./state.js";
import { openExercise } from "./writing.js";

const texts = new Map(opening.presets); // a preset keeps its edits while another is shown
const SETTINGS = ["method", "against", "start", "at", "eps"];

const edits = []; // waiting to be sent: no page adds one, one removes it, two toggle their link
const moves = []; // waiting too: "line", "into", "iteration", "back", "back an iteration", "question"
let state = null, view = { pages: [], links: [], scene: 0, scenes: 1 };
let selected = null, dropped = null, dragging = null, player = null;
let busy = false, outdated = false, undoable = false, predicting = false, stepped = false, typedAt = 0;
let wantsBars = null; // null leaves it to the graph
let aboutAddress = [], isFromAddress = false; // notices, which stay until the next change

const dampingText = () => `${view.symbol ?? "c"} = ${(state.percent / 100).toFixed(2)}`;

// ---- Asking

async function refresh(canUndo = false) {
  $("c").textContent = dampingText();
  if (canUndo) aboutAddress = [];
  undoable ||= canUndo;
  outdated = true;
  if (busy) return; // the loop below will ask again, with the newest values
  busy = true;
  document.body.setAttribute("aria-busy", true);
  while (outdated || edits.length) {
    outdated = false;
    const asked = { ...state }, was = state, taken = moves.splice(0);
    const answer = await ask("view", {
      ...asked, teleport: [...state.teleport], places: undefined, edit: edits.shift(), moves: taken,
    });
    if (state !== was || state.text !== asked.text) continue; // the graph has changed since
    if (answer.text !== undefined) $("text").value = state.text = answer.text;
    if (taken.length && !answer.error && state.scene === asked.scene) state.scene = answer.scene;
    show(answer);
  }
  save(undoable);
  busy = undoable = false;
  document.body.setAttribute("aria-busy", false);
}

function save(canUndo) {
  writeState(state, canUndo);
  $("undo").disabled = !undoDepth();
}

function edit(...ids) {
  edits.push(ids);
  selected = null;
  refresh(true);
}

function move(kind) {
  moves.push(kind);
  stepped = true;
  refresh();
}

function go(scene) {
  moves.length = 0;
  state.scene = scene;
  refresh();
}

// ---- Showing

function show(answer) {
  $("error").hidden = !answer.error || state.write;
  $("error").textContent = answer.error ?? "";
  document.body.classList.toggle("stale", Boolean(answer.error) && !state.write);
  if (answer.pages) showPages(answer);
  $("c").textContent = dampingText();
  $("warning").textContent = [...aboutAddress, answer.warning ?? ""].join(" ").trim();
  $("warning").hidden = !$("warning").textContent;
  if (state.write) return;
  if (answer.error) return stop();
  $("title").textContent = view.title;
  $("scene").max = view.scenes - 1;
  if (!outdated) $("scene").value = view.scene;
  $("place").textContent = `${view.scene + 1} of ${view.scenes}`;
  $("into").disabled = !view.into;
  for (const name of ["start", "at", "eps"]) $(name).disabled = !view.controls.includes(name);
  if (view.scene === view.scenes - 1) stop();
  drawListings(view.listings);
  drawCurves(view, state);
  showNumbers(predicting);
}

function showPages(answer) {
  view = { scene: view.scene, scenes: view.scenes, ...answer };
  const ids = view.pages.map((page) => page.id);
  const lacks = (name, value) => isFromAddress && aboutAddress.push(ignored(name, value, "the graph has no such page"));
  for (const id of state.teleport) {
    if (!ids.includes(id) && state.teleport.delete(id)) lacks("teleport", id);
  }
  for (const id of state.places.keys()) if (!ids.includes(id)) lacks("place", id);
  if (isFromAddress && !answer.error && state.scene >= view.scenes) {
    aboutAddress.push(ignored("step", state.scene, `this run ends at ${view.scenes - 1}`));
  }
  if (!ids.includes(selected)) selected = null;
  place(view.pages, state.places, dropped);
  dropped = null;
  $("notices").textContent = view.notices.join("; ") || "A link, or a lone page, on each line.";
  setTables($("matrices"), view.matrices);
  $("matrices-title").textContent = view.matricesTitle ?? "";
  const starts = [["", "v"], ["random", "random values"],
    ...view.pages.map((page) => [`page ${page.id}`, `page ${page.short}`])];
  $("start").replaceChildren(...starts.map(([value, text]) => element("option", { value }, text)));
  if (!starts.some(([value]) => value === state.start)) {
    lacks("start", state.start);
    state.start = "";
    refresh();
  }
  isFromAddress = false;
  $("start").value = state.start;
  redraw();
}

// While the student guesses, nothing else may show the answer: no score, plot or matrix.
function showNumbers(hidden) {
  const atEnd = view.scene === view.scenes - 1;
  setTables($("numbers"), view.numbers);
  const guessing = hidden && hideNewValues() > 0;
  if (atEnd && !guessing) setTables($("numbers"), view.ranking + view.numbers);
  $("guessing").hidden = !guessing;
  $("verdict").textContent = "Write fractions, such as 5/8, or decimals.";
  document.body.classList.toggle("guessing", guessing);
  document.body.classList.toggle("ends-far", atEnd && view.far && !guessing);
  redraw();
  if (guessing && stepped) $("numbers").querySelector("input").focus();
  stepped = false;
}

function redraw() {
  const focused = document.activeElement?.closest(".page")?.dataset.id;
  const kindsOf = ({ id, dangling }) =>
    ({ page: true, dangling, teleport: state.teleport.has(id), selected: id === selected });
  const shown = $("guessing").hidden ? view : { ...view, scored: false };
  const bars = wantsBars ?? isCrowded(view);
  $("bars").setAttribute("aria-pressed", bars);
  $("graph").classList.toggle("bars", bars);
  if (bars) drawBars(shown, kindsOf);
  else drawGraph(shown, state, kindsOf);
  [...$("graph").querySelectorAll(".page")].find((page) => page.dataset.id === focused)?.focus();
  $("remove").disabled = $("teleport").disabled = selected === null;
  $("teleport").setAttribute("aria-pressed", state.teleport.has(selected));
  $("hint").textContent = selected !== null
    ? "Choose another page to add or remove the link. Or press Delete, or T to teleport."
    : `Choose two pages to link them.${bars ? "" : " Click a link to remove it. Double-click for a page."}`;
}

function showMode() {
  $("write").textContent = state.write ? "Back to the lab" : "Write it yourself";
  $("writing").hidden = !state.write;
  document.body.classList.toggle("writing", state.write);
  if (state.write) {
    stop();
    document.body.classList.remove("guessing");
    openExercise(state.method);
  }
}

// The address has changed: at the start, by Back or Forward, or by a link.
function restore() {
  [state, aboutAddress] = readState(opening);
  isFromAddress = true;
  if (state.write && !isExported) {
    aboutAddress.push(ignored("write", 1, "only the exported lab runs your code"));
    state.write = false;
  }
  edits.length = moves.length = 0;
  undoable = false;
  for (const name of ["preset", "text", ...SETTINGS]) $(name).value = state[name];
  $("damping").value = state.percent;
  refresh();
  showMode();
}

// ---- The controls

function pointer(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY)
    .matrixTransform($("graph").getScreenCTM().inverse());
  const within = (value, most) => Math.round(Math.max(20, Math.min(most, value)));
  return { x: within(x, WIDTH - 20), y: within(y, HEIGHT - 35) };
}

function choose(id) {
  if (selected !== null && selected !== id) return edit(selected, id);
  selected = selected === id ? null : id;
  redraw();
}

function stop() {
  clearInterval(player);
  player = null;
  $("play").setAttribute("aria-pressed", false);
}

$("first").onclick = () => go(0);
$("back").onclick = () => move("back");
$("next").onclick = () => move(predicting ? "question" : "line");
$("into").onclick = () => move("into");
$("iteration").onclick = () => move("iteration");
$("last").onclick = () => go(-1);
$("scene").oninput = () => go(Number($("scene").value));
$("play").onclick = () => {
  if (player) return stop();
  if (view.scene === view.scenes - 1) go(0);
  player = setInterval(() => busy || move("iteration"), 450);
  $("play").setAttribute("aria-pressed", true);
};
$("predict").onclick = () => {
  $("predict").setAttribute("aria-pressed", (predicting = !predicting));
  showNumbers(false);
  if (predicting) move("question");
};
$("check").onclick = () => checkGuesses() && move("question");
$("numbers").onkeydown = (event) => {
  const button = { Enter: "check", Escape: "reveal" }[event.key];
  if (!button || $("guessing").hidden) return;
  event.preventDefault();
  $(button).click();
};
$("reveal").onclick = () => {
  showNumbers(false);
  $("next").focus();
};
$("bars").onclick = () => {
  wantsBars = $("bars").getAttribute("aria-pressed") !== "true";
  redraw();
};
$("write").onclick = () => {
  state.write = !state.write;
  refresh(true);
  showMode();
};

$("damping").oninput = () => { state.percent = Number($("damping").value); refresh(); };
for (const name of SETTINGS) {
  $(name).onchange = () => {
    state[name] = $(name).value;
    if (name === "method") state.scene = 0;
    refresh(true);
    showMode();
  };
}
$("preset").onchange = () => {
  texts.set(state.preset, state.text);
  const preset = $("preset").value, text = ($("text").value = texts.get(preset));
  state = { ...state, preset, text, scene: 0, teleport: new Set(), places: new Map() };
  refresh(true);
};
$("text").oninput = () => {
  const known = [...state.places.keys()].filter((id) => $("text").value.includes(id));
  if (Math.abs($("text").value.length - state.text.length) > 8 || !known.length) state.places.clear();
  state.text = $("text").value;
  refresh(Date.now() - typedAt > 1500); // a burst of typing is undone as one
  typedAt = Date.now();
};
$("tidy").onclick = () => { state.places.clear(); refresh(true); };
$("undo").onclick = () => history.back();
$("add").onclick = () => edit();
$("remove").onclick = () => edit(selected);
$("teleport").onclick = () => {
  if (!state.teleport.delete(selected)) state.teleport.add(selected);
  selected = null;
  refresh(true);
};

const pageAt = (event) => event.target.closest(".page")?.dataset.id;
$("graph").onclick = (event) => {
  const link = view.links[event.target.closest(".link")?.dataset.link];
  if (link && event.detail < 2) edit(...link.map((i) => view.pages[i].id));
};
$("graph").ondblclick = (event) => {
  if (event.target !== $("graph")) return;
  dropped = pointer(event);
  edit();
};
$("graph").onkeydown = (event) => {
  if (pageAt(event) === undefined || !["Enter", " "].includes(event.key)) return;
  event.preventDefault();
  choose(pageAt(event));
};
$("graph").onpointerdown = (event) => {
  if (pageAt(event) !== undefined) dragging = { id: pageAt(event), from: pointer(event) };
};
window.onpointermove = (event) => {
  if (!dragging || $("graph").matches(".bars") || (!dragging.moved && distance(pointer(event), dragging.from) < 6)) return;
  dragging.moved = true;
  state.places.set(dragging.id, pointer(event));
  redraw();
};
window.onpointerup = () => {
  if (dragging?.moved) save(true);
  else if (dragging) choose(dragging.id);
  dragging = null;
};
window.onkeydown = (event) => {
  if (event.target.matches("textarea, select, input") || event.altKey) return;
  const command = event.ctrlKey || event.metaKey;
  const mineButtons = command ? {} : { ArrowLeft: "my-back", ArrowRight: "my-next", End: "my-last" };
  const buttons = state.write ? mineButtons : command ? { z: "undo" } : {
    ArrowLeft: "back", ArrowRight: "next", ArrowDown: "iteration", i: "into", Home: "first",
    End: "last", Delete: "remove", Backspace: "remove", t: "teleport", T: "teleport",
    p: "predict", P: "predict",
  };
  if (event.key === "Escape" && selected !== null) choose(selected);
  if (event.key === "ArrowUp" && !command && !state.write) move("back an iteration");
  else if (Object.hasOwn(buttons, event.key)) $(buttons[event.key]).click();
  else return;
  event.preventDefault();
};
window.onpopstate = restore;
window.onresize = () => view.listings && !state.write && drawListings(view.listings);

const menu = () => opening.menu.map(([label, names]) =>
  element("optgroup", { label },
    ...names.map((value) => element("option", { value }, opening.names[value] ?? value))));
$("write").hidden = !isExported;
$("preset").append(...[...texts.keys()].map((name) => element("option", {}, name)));
$("method").append(...menu());
$("against").append(element("option", { value: "" }, "nothing"), ...menu());
restore();
