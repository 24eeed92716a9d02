// The lesson above the panels: its words, its question, and the way to the other lessons.

import { $, element } from "./dom.js";
import { isRight } from "./predict.js";
import { isExported, opening } from "./python.js";
import { lab } from "./session.js";

const WITHOUT_EXPORT = " This lab runs no code of yours, but the file that lab --export lab.html writes does. " +
  "Here you can step through our lines.";

const lessonNow = () => opening.lessons[lab.state.lesson - 1];

export function showLesson() {
  const lesson = lessonNow(), number = lab.state.lesson;
  $("lesson").hidden = !lesson;
  $("lessons").hidden = Boolean(lesson);
  document.body.classList.toggle("in-lesson", Boolean(lesson));
  if (!lesson) return void ($("lesson").dataset.number = "");
  const cannotWrite = lesson.panels.includes("write") && !isExported;
  document.body.dataset.panels = cannotWrite ? "graph steps code values" : lesson.panels.join(" ");
  if ($("lesson").dataset.number === String(number)) return;
  $("lesson").dataset.number = number;
  scrollTo(0, 0);
  $("lesson-title").textContent = `Lesson ${number}: ${lesson.title}`;
  $("lesson-text").textContent = lesson.text + (cannotWrite ? WITHOUT_EXPORT : "");
  $("question").textContent = lesson.question;
  $("answer").value = $("working").textContent = $("working").className = "";
  $("lesson-list").replaceChildren(...opening.lessons.map(({ title }, k) => {
    const now = k + 1 === number ? { "aria-current": "page" } : {};
    return element("a", { href: `#lesson=${k + 1}`, title, "aria-label": `Lesson ${k + 1}: ${title}`, ...now }, `${k + 1}`);
  }));
  $("next-lesson").hidden = number === opening.lessons.length;
  $("next-lesson").href = `#lesson=${number + 1}`;
}

function markAnswer() {
  const { answer, working } = lessonNow(), guess = $("answer").value, right = isRight(guess, answer);
  $("working").className = right ? "near" : "far";
  if (right) $("working").textContent = `Right. ${working}`;
  else if (/\d/.test(guess)) $("working").textContent = `Not quite. ${working}`;
  else $("working").textContent = "Write a number, such as 3, 2/5 or 0.42.";
}

$("mark-answer").onclick = markAnswer;
$("answer").onkeydown = (event) => void (event.key === "Enter" && markAnswer());
