// The panel of the graph: choosing, linking and dragging pages.

import { drawBars, isCrowded } from "./bars.js";
import { $ } from "./dom.js";
import { frameNumber, framesNow, lightLink, nameOfLink } from "./figure.js";
import { showFlow } from "./flow.js";
import { distance, drawGraph, place } from "./graph.js";
import { edit, lab, refresh, save } from "./session.js";
import { HEIGHT, WIDTH } from "./state.js";

const DRAG = { mouse: 5, touch: 12, pen: 12 }; // pixels of the screen; a shorter movement is a click

const hand = {
  selected: null, // a page's id
  isLinking: false, // whether the next page that is chosen gets a link from it
  dropped: null, // where a double click has asked for a page
  dragging: null,
  wantsBars: null, // If this is null, we show bars only for a crowded graph.
};

export function placePages() {
  const { pages } = lab.view;
  if (!pages.some((page) => page.id === hand.selected)) hand.selected = null;
  place(pages, lab.state.places, hand.dropped);
  hand.dropped = null;
}

export function redraw() {
  const { view, state } = lab, { selected } = hand, guessing = !$("guessing").hidden;
  const focused = document.activeElement?.closest(".page")?.dataset.id;
  const kindsOf = ({ id, dangling, frozen }) =>
    ({ page: true, dangling, frozen, teleport: state.teleport.has(id), selected: id === selected });
  const frame = framesNow()[frameNumber()]?.graph; // it has its own pages, each with its place
  const shown = frame ?? (guessing ? { ...view, scored: false } : view); // the scores may be the answer
  const bars = !state.lesson && (hand.wantsBars ?? isCrowded(view));
  hand.isLinking &&= selected !== null;
  $("bars").setAttribute("aria-pressed", bars);
  $("graph").classList.toggle("bars", bars);
  if (bars) drawBars(shown, kindsOf);
  else drawGraph(shown, frame ? new Map(frame.pages.map((page) => [page.id, page])) : state.places, kindsOf);
  [...$("graph").querySelectorAll(".page")].find((page) => page.dataset.id === focused)?.focus();
  $("link").disabled = $("remove").disabled = $("teleport").disabled = selected === null;
  $("link").setAttribute("aria-pressed", hand.isLinking);
  $("teleport").setAttribute("aria-pressed", state.teleport.has(selected));
  const isTooSmall = !bars && $("graph").matches(".no-scores");
  $("caption").textContent = shown.scored ? `Shown${isTooSmall ? " by size" : ""}: ${shown.caption}.` : "";
  $("teleport-key").hidden = Boolean(frame);
  $("frozen-key").hidden = !framesNow().some(({ graph }) => graph.pages.some((page) => page.frozen));
  $("hint").textContent = hint(bars);
  const target = view.pages.findIndex((page) => page.id === selected);
  if (guessing) showFlow(view, -1, null, "");
  else showFlow(view, target, view.flows?.[target], view.flows ? "Choose a page to see where its score comes from." : "");
  lightLink();
}

function hint(bars) {
  if (hand.isLinking) return "Now choose the page that it links to. If that link is there, it is removed.";
  if (hand.selected !== null) return 'Press "Link to…" (L) to add or remove a link from this page.';
  return `Choose a page to link it or remove it.${bars ? "" : " Double-click to add a page."}`;
}

export const stopLinking = () => (hand.isLinking = false);

export function letGo() {
  hand.selected = null;
  redraw();
}

// A lesson's graph stays as it is, so that its question keeps its answer.
function change(...ids) {
  if (lab.state.lesson) return;
  hand.selected = null;
  edit(...ids);
}

function choose(id) {
  const { selected } = hand;
  if (hand.isLinking && selected !== id) return change(selected, id);
  hand.selected = selected === id ? null : id;
  redraw();
}

function pointer(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY)
    .matrixTransform($("graph").getScreenCTM().inverse());
  const inside = (value, most) => Math.round(Math.max(20, Math.min(most, value)));
  return { x: inside(x, WIDTH - 20), y: inside(y, HEIGHT - 35) };
}

const onScreen = (event) => ({ x: event.clientX, y: event.clientY });
const pageAt = (event) => event.target.closest(".page")?.dataset.id;
// A page is drawn anew when it is chosen, so the target of a click on it may be the drawing itself.
const isOnBlank = (event) => document.elementFromPoint(event.clientX, event.clientY) === $("graph");

$("bars").onclick = () => {
  hand.wantsBars = $("bars").getAttribute("aria-pressed") !== "true";
  redraw();
};
$("tidy").onclick = () => {
  lab.state.places.clear();
  refresh(true);
};
$("undo").onclick = () => history.back();
$("add").onclick = () => change();
$("link").onclick = () => {
  hand.isLinking = !hand.isLinking;
  redraw();
};
$("remove").onclick = () => change(hand.selected);
$("teleport").onclick = () => {
  const { teleport } = lab.state;
  if (!teleport.delete(hand.selected)) teleport.add(hand.selected);
  hand.selected = null;
  refresh(true);
};
$("graph").onclick = (event) => {
  const arrow = event.target.closest(".link");
  if (arrow) lightLink(nameOfLink(arrow));
  if (!hand.isLinking || !(arrow || isOnBlank(event))) return;
  stopLinking();
  redraw();
};
$("graph").ondblclick = (event) => {
  if (!isOnBlank(event) || lab.state.lesson) return;
  hand.dropped = pointer(event);
  change();
};
$("graph").onkeydown = (event) => {
  if (pageAt(event) === undefined || !["Enter", " "].includes(event.key)) return;
  event.preventDefault();
  choose(pageAt(event));
};
$("graph").onpointerdown = (event) => {
  if (pageAt(event) !== undefined) hand.dragging = { id: pageAt(event), from: onScreen(event) };
};
window.onpointermove = (event) => {
  const { dragging } = hand;
  if (!dragging || $("graph").matches(".bars")) return;
  if (!dragging.moved && distance(onScreen(event), dragging.from) < (DRAG[event.pointerType] ?? DRAG.mouse)) return;
  dragging.moved = true;
  lab.state.places.set(dragging.id, pointer(event));
  redraw();
};
window.onpointerup = () => {
  if (hand.dragging?.moved) save(true);
  else if (hand.dragging) choose(hand.dragging.id);
  hand.dragging = null;
};
window.onpointercancel = () => (hand.dragging = null);
