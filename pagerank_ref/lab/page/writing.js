// "Write it yourself". The student's code comes from the editor alone, and goes only to the worker.

import { $, element, setTables } from "./dom.js";
import {
  earlierTexts, hasOutcome, keepDraft, noteChecked, openDraft, setAside, storedDraft, swapWithEarlier,
} from "./drafts.js";
import { allowWriting, markLine, showCode } from "./editor.js";
import { bringIntoView } from "./enlarging.js";
import { passExercise } from "./lessons.js";
import { drawListings } from "./panels.js";
import { ask, opening } from "./python.js";
import { isStorageBlocked } from "./storage.js";

const desk = {
  task: null, // the listing: its name in the menu, its own name, its file, and its empty exercise
  traced: null, // the code and the input to step through; with no input, the docstring's example
  news: "", // A message about the drafts. It stays until another exercise is opened.
  line: null, // the line being shown
};

export async function openExercise(method) {
  if (desk.task?.method === method) return desk.line ? showLine(desk.line.scene) : clearLines();
  const task = (desk.task = { method });
  allowWriting(false);
  showVerdict({ verdict: "Loading the exercise…" });
  const answer = await whileBusy({ action: "exercise" });
  if (desk.task !== task) return;
  $("helpers").replaceChildren(...(answer.helpers ?? []).flatMap(([signature, meaning]) =>
    [element("dt", {}, signature), element("dd", {}, meaning)]));
  $("help").hidden = Boolean(answer.error);
  $("own-functions").textContent = aboutOwnFunctions(answer.ownHelper);
  $("task").textContent = `Write it yourself: ${opening.names[method]}`;
  $("writing").classList.toggle("no-exercise", Boolean(answer.error));
  if (answer.error) {
    showCode("", true);
    return showVerdict(answer);
  }
  Object.assign(task, answer);
  showCode(openDraft(task.name) ?? task.code, true);
  allowWriting(true);
  showKeeping("");
  showVerdict({ verdict: "Write the function. Run tries it on its example, and Check on many inputs." });
}

function aboutOwnFunctions(name) {
  const how = name ? `To call your own ${name}, add "from ${name} import ${name}" below our imports.`
    : 'A line such as "from NAME import NAME" gives you a function that you wrote for the same document.';
  return `${$("helpers").children.length ? "These are our functions. " : ""}${how} That works for your teacher too.`;
}

// Every kept text, by the name of its listing.
function allDrafts() {
  const drafts = Object.fromEntries(Object.values(opening.listings).map((name) => [name, storedDraft(name)]));
  return { ...drafts, [desk.task.name]: $("mine").value };
}

export function showPassed() {
  for (const option of $("method").options) {
    const mark = hasOutcome(opening.listings[option.value], "passed") ? "✓ " : "";
    option.textContent = mark + opening.names[option.value];
  }
}

function showKeeping(news) {
  desk.news = news;
  const blocked = isStorageBlocked() ? "This browser will not keep your code, so download it. " : "";
  $("keeping").textContent = blocked + news;
  $("keeping").hidden = !$("keeping").textContent;
  $("earlier").hidden = !earlierTexts(desk.task.name).length;
  showPassed();
}

function changed(news = "") {
  desk.task.isFromOtherTab = false;
  if (keepDraft(desk.task.name, $("mine").value)) {
    news = 'Another tab had changed this function. "Earlier text" brings back what it wrote.';
  }
  showKeeping(news || desk.news);
  showVerdict({ verdict: "" });
}

async function whileBusy(request) {
  $("writing").setAttribute("aria-busy", true);
  const answer = await ask("write", { method: desk.task.method, drafts: allDrafts(), ...request });
  $("writing").setAttribute("aria-busy", false);
  return answer;
}

function showVerdict({ verdict, error, status, input, failed }) {
  const isWrong = error || failed || (status && status !== "right");
  $("outcome").textContent = error ?? verdict;
  if ($("outcome").textContent) bringIntoView($("feedback"));
  $("outcome").classList.toggle("near", status === "right");
  $("outcome").classList.toggle("far", Boolean(isWrong));
  markLine(isWrong ? error ?? verdict : "", desk.task.file);
  desk.traced = { code: $("mine").value, input: input ?? "" };
  $("trace").textContent = input ? "Step through the failure" : "Step through the example";
  for (const name of ["run", "mark", "trace", "download", "reset"]) $(name).disabled = $("mine").disabled;
  clearLines();
}

function clearLines() {
  desk.line = null;
  document.body.classList.remove("tracing");
  $("tracing").hidden = $("guessing").hidden = true;
  if (!$("writing").hidden) for (const name of ["listing", "numbers", "expected"]) $(name).replaceChildren();
}

async function showLine(scene) {
  const asked = desk.traced, answer = await whileBusy({ action: "step", ...asked, scene });
  if (asked !== desk.traced || $("writing").hidden) return;
  if (answer.error) return showVerdict(answer);
  desk.line = answer;
  document.body.classList.add("tracing");
  $("tracing").hidden = false;
  bringIntoView($("story"));
  $("title").textContent = answer.title;
  $("my-scene").max = answer.scenes - 1;
  $("my-scene").value = answer.scene;
  $("my-place").textContent = `${answer.scene + 1} of ${answer.scenes}`;
  setTables($("numbers"), answer.numbers);
  setTables($("expected"), `<p><b>Expected</b></p>${answer.expected}`);
  drawListings(answer.listings);
}

// `action` is "run" or "check". An answer about code that has changed since is not shown.
async function tryCode(action, waiting) {
  const code = $("mine").value, { task } = desk, drafts = allDrafts();
  showVerdict({ verdict: waiting });
  $("run").disabled = $("mark").disabled = true;
  const answer = await whileBusy({ action, code });
  if (action === "check") {
    const used = answer.used ?? Object.keys(drafts).filter((name) => drafts[name]); // any of them may be at fault
    noteChecked(task.name, answer.status === "right" ? "passed" : "failed", drafts, used);
  }
  if (answer.status === "right") passExercise(task.method);
  showPassed();
  if (task === desk.task && code === $("mine").value) showVerdict(answer);
}

function saveFile(name, contents) {
  element("a", { href: URL.createObjectURL(new Blob([contents])), download: name }).click();
}

function replaceCode(text, news) {
  showCode(text, false);
  changed(news);
}

$("run").onclick = () => tryCode("run", "Running…");
$("mark").onclick = () => tryCode("check", "Checking…");
$("trace").onclick = () => showLine(0);
$("my-back").onclick = () => desk.line && showLine(Math.max(0, desk.line.scene - 1));
$("my-next").onclick = () => desk.line && showLine(desk.line.scene + 1);
$("my-last").onclick = () => desk.line && showLine(-1);
$("my-scene").onchange = () => showLine(Number($("my-scene").value));
$("reset").onclick = () => {
  if ($("mine").value === desk.task.code) return;
  setAside(desk.task.name, $("mine").value);
  replaceCode(desk.task.code, '"Earlier text" brings back what you had.');
};
$("earlier").onclick = () =>
  replaceCode(swapWithEarlier(desk.task.name, $("mine").value), "Press it again for the next text. None is lost.");
$("download").onclick = async () => {
  const having = (outcome) => Object.keys(allDrafts()).filter((name) => hasOutcome(name, outcome));
  const { file, code } = desk.task, text = $("mine").value;
  const answer = await whileBusy({ action: "download", passed: having("passed"), failed: having("failed") });
  showVerdict(answer);
  if (answer.zip) saveFile(answer.name, Uint8Array.from(atob(answer.zip), (letter) => letter.charCodeAt(0)));
  else if (text.trim() && text !== code) { // Python has stopped, and the student must still get the text
    showVerdict({ error: `${answer.error}. So we saved only ${file}.` });
    saveFile(file, text);
  }
};
$("mine").addEventListener("input", () => changed());
// Another tab has written. We take its text, so that we do not write over it later.
window.addEventListener("storage", () => {
  const name = desk.task?.name, stored = name && storedDraft(name);
  showPassed();
  if (!stored || stored === $("mine").value) return;
  if (!desk.task.isFromOtherTab) setAside(name, $("mine").value);
  desk.task.isFromOtherTab = true;
  showCode(openDraft(name), false);
  showKeeping('Another tab has changed this function. "Earlier text" brings back what was here.');
  showVerdict({ verdict: "" });
});
