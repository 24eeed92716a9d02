// The code and the plot.

import { $, element } from "./dom.js";
import { opening } from "./python.js";

// The running function is shown whole. Of each function that waits for it, one line is shown.
export function drawListings(listings) {
  const waiting = listings.slice(0, -1).map(({ lines, current }) =>
    element("span", { class: "waiting" }, `in ${lines[0].split(/[ (]/)[1]}:  ${lines[current].trim()}`));
  const { file, lines, current } = listings.at(-1);
  const shown = lines.map((line, k) => element(k === current ? "mark" : "span", {}, line || " "));
  const code = element("pre", { class: "running", tabindex: 0 }, ...shown);
  $("listing").replaceChildren(element("h2", {}, file), element("pre", {}, ...waiting), code);
  const mark = shown[current];
  code.scrollTop = mark.offsetTop + mark.offsetHeight / 2 - code.clientHeight / 2;
}

const KINDS = ["second", "third", "fourth"]; // the colours of the runs that are compared
const LEFT = 52, RIGHT = 24, TOP = 10, BOTTOM = 22, ROW = 34; // pixels: the margins of the plot, and between two rules

export function drawCurves(view, state) {
  const surfing = (run) => !run.steps; // a surfer's curve is of another kind, and is drawn alone
  const others = view.others.map((run, k) => ({ ...run, kind: KINDS[k], name: state.against[k] }));
  const main = [view, ...others].find((run) => run.curve.length) ?? view;
  const compared = others.filter((run) => surfing(run) === surfing(main));
  const points = [view, ...compared].flatMap((run) => run.curve), svg = $("curve"), c = state.percent / 100;
  $("curve-title").textContent = points.length ? `The ${main.curveTitle}` : "No steps to plot";
  // A change can fall to zero far from the answer, so the curve alone would look like success.
  const count = (run, kind, name) => (!run.steps ? [] : [
    element("b", { class: run.far ? "far-run" : kind }, `${opening.names[name]}: ${run.steps} ${run.steps === 1 ? "step" : "steps"}`),
    run.capped ? element("b", { class: "far" }, "used its whole cap") : "",
    run.far ? element("b", { class: "far" }, `ends ${run.distance?.toPrecision(2) ?? "far"} from the PageRank`) : "",
    " · ",
  ]);
  const guided = points.length && !surfing(main) && c > 0;
  $("legend").replaceChildren(...count(view, "first", state.method),
    ...compared.flatMap((run) => count(run, run.kind, run.name)),
    [guided && "dashed: falling by the damping at each step",
      !state.lesson && `second eigenvalue: |λ₂| = ${view.lambda2.toFixed(4)}`].filter(Boolean).join(" · "));
  svg.replaceChildren();
  if (!points.length) return;

  // A last change of zero has no logarithm, so it is drawn at the bottom. Any later steps are left out.
  const lastStep = ({ curve, steps }) => (curve.length ? curve.at(-1)[0] + (steps > curve.at(-1)[0]) : 0);
  const powers = points.map(([, size]) => Math.log10(size)), last = Math.max(...[view, ...compared].map(lastStep));
  const top = Math.floor(Math.max(...powers)) + 1, bottom = Math.floor(Math.min(...powers));
  const along = surfing(main) ? Math.log10 : (k) => k; // a surfer needs thousands of visits
  const width = svg.clientWidth || 420, height = Math.max(svg.clientHeight, 80);
  const X = (k) => LEFT + ((width - LEFT - RIGHT) * along(k)) / along(last);
  const Y = (power) => TOP + ((height - TOP - BOTTOM) * (top - power)) / (top - bottom);
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  for (let power = top; power >= bottom; power -= Math.ceil(((top - bottom) * ROW) / height)) {
    svg.append(element("line", { class: "rule", x1: LEFT, x2: width - RIGHT, y1: Y(power), y2: Y(power) }),
      element("text", { x: LEFT - 6, y: Y(power) + 4, "text-anchor": "end" }, power ? `1e${power}` : "1"));
  }
  const ticks = surfing(main) ? [1, 10, 100, 1000, last] : [0, Math.round(last / 2), last];
  for (const k of new Set(ticks)) {
    svg.append(element("text", { x: X(k), y: height - 3, "text-anchor": "middle" }, String(k)));
  }
  const spots = (curve) => curve.map(([k, size]) => [X(k), Y(Math.log10(size))]);
  const line = (kind, curve) => element("polyline", { class: kind, points: spots(curve).join(" ") });
  const whole = (run) =>
    (lastStep(run) > run.curve.at(-1)?.[0] ? [...run.curve, [lastStep(run), 10 ** bottom]] : run.curve);
  const done = whole(view).filter(([k]) => k <= view.k);
  const kind = (name, run) => (run.far && run.steps ? `${name} far` : name);
  svg.append(line(kind("to-come", view), whole(view)), line(kind("first", view), done),
    ...compared.map((run) => line(kind(run.kind, run), whole(run))));
  if (guided) { // it is drawn last, since a run may lie exactly on it
    const [k, size] = points[0], steps = (bottom - Math.log10(size)) / Math.log10(c);
    const end = c < 1 ? Math.min(last, k + steps) : last;
    svg.append(line("guide", [[k, size], [end, size * c ** (end - k)]]));
  }
  for (const run of compared.filter((each) => whole(each).length === 1)) { // one point makes no line
    svg.append(line(`${kind(run.kind, run)} point`, [run.curve[0], run.curve[0]]));
  }
  for (const [cx, cy] of spots(done.slice(-1))) svg.append(element("circle", { cx, cy, r: 5 }));
}
