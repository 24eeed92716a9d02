// The lesson above the panels: its words, its question, its exercise, and the list of all the lessons.

import { $, element } from "./dom.js";
import { showFigure } from "./figure.js";
import { ADVICE, verdictOn } from "./guesses.js";
import { isExported, opening } from "./python.js";
import { lab } from "./session.js";
import { isDone, lessonToGoOn, noteDone, noteOpened } from "./storage.js";

const WITHOUT_EXPORT = " This lab runs no code of yours, but the file that lab --export lab.html writes does. " +
  "Here you can step through our lines.";
const isWide = matchMedia("(min-width: 1101px)"); // then the list stands open beside the lesson

const lessonNow = () => opening.lessons[lab.state.lesson - 1];

export function showLesson() {
  const lesson = lessonNow(), number = lab.state.lesson;
  $("lesson").hidden = $("contents").hidden = !lesson;
  $("lessons").hidden = Boolean(lesson);
  $("lessons").href = `#lesson=${lessonToGoOn(opening.lessons.length)}`;
  document.body.classList.toggle("in-lesson", Boolean(lesson));
  if (!lesson) return void ($("lesson").dataset.number = "");
  const cannotWrite = lesson.panels.includes("write") && !isExported;
  document.body.dataset.panels = cannotWrite ? "graph steps code values" : lesson.panels.join(" ");
  if ($("lesson").dataset.number === String(number)) return;
  $("lesson").dataset.number = number;
  noteOpened(number);
  scrollTo(0, 0);
  $("lesson-title").textContent = `Lesson ${number}: ${lesson.title}`;
  $("lesson-text").textContent = lesson.text + (cannotWrite ? WITHOUT_EXPORT : "");
  $("question").textContent = lesson.question;
  $("answer").value = $("working").textContent = $("working").className = "";
  $("next-lesson").hidden = number === opening.lessons.length;
  $("next-lesson").href = `#lesson=${number + 1}`;
  $("contents").open = isWide.matches;
  showContents();
  showExercise(lab.state.write ? "" : lesson.exercise);
  showFigure(lesson.figure);
}

function showContents() {
  const { lessons } = opening, done = lessons.filter((_, k) => isDone(k + 1)).length;
  $("done").textContent = `Lessons: ${done} of ${lessons.length} done`;
  const isLast = lab.state.lesson === lessons.length;
  $("ending").hidden = done < lessons.length && !(isLast && isDone(lessons.length));
  $("ending").textContent = ending(lessons.length - done);
  $("lesson-list").replaceChildren(...lessons.map(({ title }, k) => {
    const now = k + 1 === lab.state.lesson ? { "aria-current": "page" } : {};
    const tick = isDone(k + 1) ? [element("b", { role: "img", "aria-label": "done" }, " ✓")] : [];
    return element("li", {}, element("a", { href: `#lesson=${k + 1}`, ...now }, title, ...tick));
  }));
}

function ending(left) {
  const news = left ? `That was the last lesson. The list shows the ${left} that you have not done yet.`
    : "You have done all the lessons. Well done!";
  return `${news} Now open the whole lab: type a graph of your own, step through any method, and compare them.`;
}

// A lesson that asks for code is done once that code has passed Check.
export function passExercise(method) {
  for (const [k, lesson] of opening.lessons.entries()) {
    if (lesson.panels.includes("write") && lesson.exercise === method) noteDone(k + 1);
  }
  showContents();
}

function showExercise(name) {
  if (!name) return $("exercise").replaceChildren();
  const link = element("a", { href: `#${new URLSearchParams({ method: name, write: 1 })}` }, opening.names[name]);
  const command = element("code", {}, `exercises ${name} -o mine.py`);
  $("exercise").replaceChildren("Write it yourself: ", ...(isExported ? [link] : ["run the command ", command]));
}

function markAnswer() {
  const { answer, working } = lessonNow(), verdict = verdictOn($("answer").value, answer);
  const words = { right: `Right. ${working}`, wrong: `Not quite. ${working}`, ...ADVICE };
  $("working").className = { right: "near", wrong: "far" }[verdict] ?? "";
  $("working").textContent = words[verdict];
  if (verdict === "right") noteDone(lab.state.lesson);
  showContents();
}

$("mark-answer").onclick = markAnswer;
$("answer").onkeydown = (event) => void (event.key === "Enter" && markAnswer());
isWide.onchange = () => ($("contents").open = isWide.matches);
