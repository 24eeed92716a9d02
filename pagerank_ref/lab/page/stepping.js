// Moving through a run, and showing the code and the values at one moment of it.

import { $, setTables } from "./dom.js";
import { redraw, stopLinking } from "./drawing.js";
import { bringIntoView } from "./enlarging.js";
import { frameNumber, framesNow, showFrame } from "./figure.js";
import { showFlow } from "./flow.js";
import { drawCurves, drawListings } from "./panels.js";
import { checkGuesses, firstWrongGuess, hideNewValues } from "./predict.js";
import { go, lab, move, pending } from "./session.js";
import { explainSymbols, forgetMeaning } from "./symbols.js";

const PAUSE = 450; // ms between two iterations of Play
// Play shows a surfer's first SLOW_VISITS visits one by one. After that, each turn makes the walk
// GROWTH times as long.
const SLOW_VISITS = 20, GROWTH = 1.25;

const stepper = { player: null, predicting: false, hasAsked: false };

// A lesson has its own question, and no Predict button.
const isPredicting = () => stepper.predicting && !lab.state.lesson;

export function showScene() {
  const { view } = lab;
  $("title").textContent = view.title;
  $("scene").max = view.scenes - 1;
  if (!pending.outdated) $("scene").value = view.scene;
  $("place").textContent = `${view.scene + 1} of ${view.scenes}`;
  $("into").disabled = !view.into;
  for (const name of ["start", "at", "eps"]) $(name).disabled = !view.controls.includes(name);
  $("at").placeholder = view.schedule;
  if (view.scene === view.scenes - 1) stop();
  stopLinking();
  showFrame();
  showNumbers(isPredicting());
  drawListings(view.listings);
}

// While the student guesses, the scores and the plot are hidden, since they may show the answer.
function showNumbers(hidden) {
  const { view } = lab, atEnd = view.scene === view.scenes - 1;
  setTables($("numbers"), view.numbers);
  const guessing = hidden && hideNewValues() > 0;
  if (atEnd && !guessing) {
    setTables($("numbers"), view.ranks ? view.ranking + view.numbers : view.numbers + view.ranking);
  }
  explainSymbols($("numbers"), view.symbols, view.pages);
  forgetMeaning("story");
  $("guessing").hidden = !guessing;
  if (guessing) bringIntoView($("story"));
  $("guess-working").textContent = "";
  $("verdict").textContent = "Write fractions, such as 5/8, or decimals.";
  document.body.classList.toggle("guessing", guessing);
  document.body.classList.toggle("ends-far", atEnd && view.far && !guessing && !framesNow().length);
  drawCurves(view, lab.state);
  redraw();
  if (guessing && stepper.hasAsked) $("numbers").querySelector("input").focus();
  stepper.hasAsked = false;
}

export function stop() {
  clearInterval(stepper.player);
  stepper.player = null;
  $("play").setAttribute("aria-pressed", false);
}

export function step(kind) {
  stepper.hasAsked = true;
  if (framesNow().length) go(Math.max(0, frameNumber() + (kind === "back" ? -1 : 1)));
  else move(kind);
}

function playOn() {
  const { surfer, k, scene, scenes } = lab.view;
  if (surfer === null || k < SLOW_VISITS) step("iteration");
  else go(Math.min(scenes - 1, Math.ceil(GROWTH * scene)));
}

// Show the working of a wrong value. If it is a page's next score, also light where that comes from.
function explainGuess() {
  const wrong = firstWrongGuess(), flow = lab.view.feedback?.[wrong?.column];
  const isNextScore = flow && Math.abs(flow.value - wrong.value) < 1e-12;
  showFlow(lab.view, wrong?.column, isNextScore && flow, "");
  $("guess-working").textContent = wrong?.working ?? "";
}

function goOn() {
  if (lab.view.scene === lab.view.scenes - 1) $("reveal").click();
  else step("question");
}

$("first").onclick = () => go(0);
$("back").onclick = () => step("back");
$("next").onclick = () => (isPredicting() ? goOn() : step("line"));
$("into").onclick = () => step("into");
$("iteration").onclick = () => step("iteration");
$("last").onclick = () => go(-1);
$("scene").oninput = () => go(Number($("scene").value));
$("play").onclick = () => {
  if (stepper.player) return stop();
  if (lab.view.scene === lab.view.scenes - 1) go(0);
  stepper.player = setInterval(() => pending.busy || playOn(), PAUSE);
  $("play").setAttribute("aria-pressed", true);
};
$("predict").onclick = () => {
  stepper.predicting = !stepper.predicting;
  $("predict").setAttribute("aria-pressed", stepper.predicting);
  showNumbers(false);
  if (stepper.predicting && lab.view.scene === lab.view.scenes - 1) go(0);
  if (stepper.predicting) step("question");
};
$("check").onclick = () => (checkGuesses() ? goOn() : explainGuess());
$("reveal").onclick = () => {
  showNumbers(false);
  $("next").focus();
};
$("numbers").onkeydown = (event) => {
  const button = { Enter: "check", Escape: "reveal" }[event.key];
  if (!button || $("guessing").hidden || event.target.matches(".symbol")) return;
  event.preventDefault();
  $(button).click();
};
