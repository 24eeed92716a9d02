// Placing and drawing the graph.

import { $, element } from "./dom.js";
import { freeSide, placeWords } from "./labels.js";
import { HEIGHT, WIDTH } from "./state.js";

const MARGIN = 55;
const SCORE_SIZE = 14, LEAST_PIXELS = 12; // the font of a score in the drawing, and on the screen
const LETTER = 0.66, LINE = 1.2; // the width of a letter and the height of a line, in sizes of the font
const ROOMY = 29; // the radius of a disc that holds both a label and a score
const LABEL_SIZE = 17;
const MANY = 14; // With more pages than this, we use the smallest text that can still be read.
const ROOM_FOR_SCORES = 26; // At the usual size of text, there is room for this many scores.

// How much larger than usual the words must be, to stay legible in a small drawing.
function textZoom(pages) {
  const legible = LEAST_PIXELS / SCORE_SIZE / ($("graph").getScreenCTM()?.a || 1);
  const zoom = Math.min(1.8, Math.max(pages > MANY ? 0.6 : 1, legible));
  $("graph").style.setProperty("--zoom", zoom);
  return zoom;
}

export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

// Fit Python's layout to the drawing. If some pages have a place already, only the new ones move.
export function place(pages, places, dropped) {
  const ids = new Set(pages.map((page) => page.id));
  for (const id of [...places.keys()]) if (!ids.has(id)) places.delete(id);
  const afresh = places.size === 0;
  const wide = Math.max(...pages.map((p) => p.x)), high = Math.max(...pages.map((p) => p.y));
  const across = Math.min(220, (WIDTH - 3 * MARGIN) / wide);
  const down = Math.min(220, (HEIGHT - 2 * MARGIN) / high);
  for (const { id, x, y } of pages.filter((page) => !places.has(page.id))) {
    const laid = { x: WIDTH / 2 + (x - wide / 2) * across, y: HEIGHT / 2 + (y - high / 2) * down };
    const spot = dropped ?? (afresh ? laid : emptiestSpot(places));
    places.set(id, { x: Math.round(spot.x), y: Math.round(spot.y) });
  }
}

function emptiestSpot(places) {
  const spots = [];
  for (let x = MARGIN; x <= WIDTH - MARGIN; x += 53) {
    for (let y = MARGIN; y <= HEIGHT - MARGIN; y += 58) spots.push({ x, y });
  }
  const room = (a) => Math.min(999, ...[...places.values()].map((b) => distance(a, b)));
  return spots.reduce((best, spot) => (room(spot) > room(best) ? spot : best));
}

function towards(from, to, length) {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

export function drawGraph(view, places, kindsOf) {
  const n = view.pages.length, zoom = textZoom(n);
  if (!view.pages.every((page) => places.has(page.id))) return; // a new layout is on its way
  const discs = view.pages.map((page, i) => {
    const score = view.scored ? view.scores[i] : null;
    const share = Math.max(0, Math.min(1, score ?? 1 / n)); // rounding can leave -3e-17
    const r = Math.max(3, (n > 8 ? 62 : 74) * Math.sqrt(share));
    return { ...places.get(page.id), r, score };
  });
  const hasScores = n <= MANY || n * zoom ** 2 <= ROOM_FOR_SCORES;
  const words = view.pages.map((page, i) => wordsOf(page, discs[i], n > MANY ? SCORE_SIZE : LABEL_SIZE, zoom, hasScores));
  const boxes = placeWords(words, view.links, discs);
  $("graph").classList.toggle("many", n > MANY);
  $("graph").classList.toggle("no-scores", !hasScores);
  $("graph").replaceChildren(
    ...view.links.map(([i, j], k) => drawLink(k, view.weights?.[k],
      i === j ? loop(discs[i], freeSide(i, view.links, discs, boxes[i].side)) : arc(discs[i], discs[j]))),
    ...view.pages.map((page, i) => drawPage(page, discs[i], kindsOf(page), words[i], boxes[i], view.surfer === i)),
  );
}

// A page's lines of text: those that fit in its disc, and the others with the room that they need.
function wordsOf({ short, note }, { r, score }, labelSize, zoom, hasScores) {
  const lines = [
    { kind: "label", text: short, size: zoom * labelSize },
    { kind: "score", text: hasScores ? scoreText(score) : "", size: zoom * SCORE_SIZE },
    { kind: "note", text: note ?? "", size: zoom * SCORE_SIZE },
  ];
  const widthOf = ({ text, size }) => LETTER * size * text.length;
  let fitting = 0;
  if (widthOf(lines[0]) < 2 * r - 2) fitting = r > ROOMY * zoom ? 2 : 1;
  const outside = lines.slice(fitting);
  return { inside: lines.slice(0, fitting), outside, width: Math.max(...outside.map(widthOf)), height: heightOf(outside) };
}

const heightOf = (lines) => lines.reduce((sum, { text, size }) => sum + (text ? LINE * size : 0), 0);

// The lines one below the other, around a middle.
function drawLines(lines, x, y, place) {
  return lines.map(({ kind, text, size }, k) => {
    const top = y - heightOf(lines) / 2 + heightOf(lines.slice(0, k));
    return element("text", { class: `${kind} ${place}`, x, y: top + 0.95 * size }, text);
  });
}

// A link's line: its start, the tip of its arrow, the points that bend it, and its weight's place.
function arc(from, to) {
  const bend = { // it keeps opposite links apart
    x: (from.x + to.x) / 2 - 0.12 * (to.y - from.y),
    y: (from.y + to.y) / 2 + 0.12 * (to.x - from.x),
  };
  return { start: towards(from, bend, from.r), tip: towards(to, bend, to.r + 2), bends: [bend], middle: bend };
}

function loop({ x, y, r }, side) {
  const at = (turn, length) => ({ x: x + length * Math.cos(side + turn), y: y + length * Math.sin(side + turn) });
  const bends = [at(-0.5, r + 55), at(0.5, r + 55)];
  return { start: at(-0.35, r), tip: at(0.35, r + 2), bends, middle: at(0, r + 36) };
}

function drawLink(k, weight, { start, tip, bends, middle }) {
  const base = towards(tip, bends.at(-1), 12), dx = (tip.y - base.y) / 2.7, dy = (base.x - tip.x) / 2.7;
  const through = [...bends, base].map(({ x, y }) => `${x},${y}`).join(" ");
  const d = `M${start.x},${start.y} ${bends.length === 1 ? "Q" : "C"}${through}`;
  const points = `${tip.x},${tip.y} ${base.x + dx},${base.y + dy} ${base.x - dx},${base.y - dy}`;
  const link = element("g", { class: "link", "data-link": k }, element("path", { class: "reach", d }),
    element("path", { class: "line", d }), element("polygon", { points }));
  if (weight) link.append(element("text", { class: "weight", x: middle.x, y: middle.y + 5 }, weight));
  return link;
}

export const scoreText = (score) =>
  (score === null ? "" : (Math.abs(score) < 5e-4 ? 0 : score).toFixed(3));

// What a page is in either drawing: a button at a place.
export function pageElement({ id, label }, { x, y }, kinds, shown, ...parts) {
  return element("g",
    {
      class: Object.keys(kinds).filter((kind) => kinds[kind]).join(" "), "data-id": id,
      transform: `translate(${x} ${y})`, tabindex: 0, role: "button",
      "aria-pressed": kinds.selected,
    },
    element("title", {}, `page ${label}, score ${shown || "not known yet"}`), ...parts);
}

function drawPage(data, { x, y, r, score }, kinds, words, box, hasSurfer) {
  const page = pageElement(data, { x, y }, kinds, scoreText(score),
    element("circle", { class: "focus", r: Math.max(r + 11, 20) }),
    element("circle", { class: "ring", r: Math.max(r + 5, 14) }),
    element("circle", { class: "disc", r }),
    ...drawLines(words.inside, 0, 0, "inside"),
    ...drawLines(words.outside, box.x - x, box.y - y, "outside"),
  );
  if (hasSurfer) page.append(element("circle", { class: "surfer", cy: -r, r: 9 }));
  return page;
}
