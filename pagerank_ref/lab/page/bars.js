// A crowded graph as bars: a row for each page, from the highest score down.

import { $, element } from "./dom.js";
import { pageElement, scoreText } from "./graph.js";
import { HEIGHT, WIDTH } from "./state.js";

export const isCrowded = ({ pages, links }) => pages.length > 8 && links.length > 3.5 * pages.length;

export function drawBars(view, kindsOf) {
  const scores = view.pages.map((_, i) => (view.scored ? view.scores[i] : null));
  const order = [...scores.keys()].sort((i, j) => scores[j] - scores[i]);
  const columns = order.length > 20 ? 2 : 1, rows = Math.ceil(order.length / columns);
  const wide = WIDTH / columns, high = Math.min(34, (HEIGHT - 12) / rows), most = Math.max(...scores, 1e-9);
  const left = 20 + 10 * Math.max(...view.pages.map((page) => page.short.length));
  const room = Math.max(10, wide - left - (view.points ? 135 : 65));
  $("graph").replaceChildren(...order.map((i, k) => {
    const page = view.pages[i], length = room * Math.max(0, scores[i] ?? 0) / most;
    const at = { x: wide * Math.floor(k / rows), y: 6 + high * (k % rows + 0.5) };
    const points = view.points ? `${view.points[i]} points` : "";
    return pageElement(page, at, kindsOf(page), scoreText(scores[i]),
      element("rect", { class: "ring", x: 2, y: 1 - high / 2, width: wide - 4, height: high - 2 }),
      element("rect", { class: "disc", x: left, y: -0.3 * high, width: length, height: 0.6 * high }),
      element("text", { class: "label end", x: left - 8, y: 5 }, page.short),
      element("text", { class: "score start", x: left + length + 6, y: 5 }, scoreText(scores[i])),
      element("text", { class: "points end", x: wide - 8, y: 5 }, points));
  }));
}
