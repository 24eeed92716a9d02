// "Write it yourself". The student's code comes from this editor alone, and goes only to the worker.

import { $, setTables } from "./dom.js";
import { drawListings } from "./panels.js";
import { ask } from "./python.js";

const drafts = new Map(); // by listing; they are also in localStorage, if the browser allows it
let task = null; // the listing: its name in the menu, its own name, and its empty exercise
let failing = null, mine = null; // the code and input that failed, and the line being shown

const key = () => `pagerank lab: ${task.name}`;

export async function openExercise(method) {
  if (task?.method === method) return mine ? showLine(mine.scene) : clearLines();
  task = { method };
  $("mine").disabled = true;
  showVerdict({ verdict: "Loading the exercise…" });
  const answer = await whileBusy({ action: "exercise" });
  if (task.method !== method) return;
  if (answer.error) {
    $("mine").value = "";
    return showVerdict(answer);
  }
  Object.assign(task, answer);
  $("mine").value = drafts.get(key()) ?? stored() ?? task.code;
  $("mine").disabled = false;
  $("mine").scrollTop = $("mine").scrollHeight;
  $("task").textContent = `Write ${task.name}`;
  showVerdict({ verdict: "Write the function, and press Check." });
}

function stored() {
  try {
    return localStorage.getItem(key());
  } catch {
    return null;
  }
}

function keep() {
  drafts.set(key(), $("mine").value);
  try {
    localStorage.setItem(key(), $("mine").value);
  } catch {
    $("task").textContent = `Write ${task.name}. This browser will not keep it, so download it.`;
  }
}

async function whileBusy(request) {
  $("writing").setAttribute("aria-busy", true);
  const answer = await ask("write", { method: task.method, ...request });
  $("writing").setAttribute("aria-busy", false);
  return answer;
}

function showVerdict({ verdict, error, status, input }, code) {
  $("outcome").textContent = error ?? verdict;
  $("outcome").className = status === "right" ? "near" : status || error ? "far" : "";
  failing = input ? { code, input } : null;
  $("trace").disabled = !failing;
  for (const name of ["mark", "download", "reset"]) $(name).disabled = $("mine").disabled;
  clearLines();
}

function clearLines() {
  mine = null;
  for (const name of ["code", "numbers", "expected"]) $(name).replaceChildren();
  $("title").textContent = "If the check fails, you can step through your own lines here.";
  $("tracing").hidden = $("guessing").hidden = true;
}

async function showLine(scene) {
  const asked = failing, answer = await whileBusy({ action: "step", ...failing, scene });
  if (asked !== failing || $("writing").hidden) return;
  if (answer.error) return void ($("title").textContent = answer.error);
  mine = answer;
  $("tracing").hidden = false;
  $("title").textContent = answer.title;
  $("my-scene").max = answer.scenes - 1;
  $("my-scene").value = answer.scene;
  $("my-place").textContent = `${answer.scene + 1} of ${answer.scenes}`;
  setTables($("numbers"), answer.numbers);
  setTables($("expected"), `<p><b>Expected</b></p>${answer.expected}`);
  drawListings(answer.listings);
}

$("mark").onclick = async () => {
  const code = $("mine").value, asked = task;
  showVerdict({ verdict: "Checking…" });
  $("mark").disabled = true;
  const answer = await whileBusy({ action: "check", code });
  if (asked === task) showVerdict(answer, code);
};
$("trace").onclick = () => showLine(0);
$("my-back").onclick = () => mine && showLine(Math.max(0, mine.scene - 1));
$("my-next").onclick = () => mine && showLine(mine.scene + 1);
$("my-last").onclick = () => mine && showLine(-1);
$("my-scene").onchange = () => showLine(Number($("my-scene").value));
$("reset").onclick = () => {
  if (!confirm("Replace your code with the empty exercise?")) return;
  $("mine").value = task.code;
  keep();
};
$("download").onclick = () => {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([$("mine").value], { type: "text/x-python" }));
  link.download = "mine.py";
  link.click();
};
$("mine").oninput = keep;
$("mine").onkeydown = (event) => {
  const line = $("mine").value.slice(0, $("mine").selectionStart).split("\n").at(-1);
  const type = (text) => document.execCommand("insertText", false, text); // so that undo works
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) $("mark").click();
  else if (event.key === "Enter") type(`\n${/^ */.exec(line)[0]}${line.endsWith(":") ? "    " : ""}`);
  else if (event.key === "Tab" && !event.shiftKey) type("    ");
  else if (event.key === "Escape") $("mark").focus();
  else return;
  event.preventDefault();
};
