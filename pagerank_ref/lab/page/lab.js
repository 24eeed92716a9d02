// The lab's page. It sends the controls to Python, and draws what comes back.

const $ = (id) => document.getElementById(id);
const WIDTH = 640, HEIGHT = 400, MARGIN = 55;

const places = new Map(); // from a page's id to its {x, y}; edits by mouse leave these alone
const teleport = new Set();
const edits = []; // waiting to be sent: no page adds one, one removes it, two toggle their link
let view = { pages: [], links: [], scene: 0, scenes: 1 };
let scene = 0; // the one wanted; -1 is the last, however many there are
let selected = null, dropped = null, dragging = null, player = null;
let busy = false, outdated = false, arrange = true;

function element(tag, attributes = {}, ...children) {
  const html = ["option", "h2", "pre", "span", "mark"].includes(tag);
  const made = html ? document.createElement(tag)
    : document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children); // strings become text, never markup
  return made;
}

// ---- Asking

async function refresh() {
  $("c").textContent = `c = ${($("damping").value / 100).toFixed(2)}`;
  outdated = true;
  if (busy) return; // the loop below will ask again, with the newest values
  busy = true;
  document.body.setAttribute("aria-busy", true);
  while (outdated || edits.length) {
    outdated = false;
    const text = $("text").value, afresh = arrange;
    const answer = await ask({
      text, scene, edit: edits.shift(), teleport: [...teleport],
      method: $("method").value, percent: Number($("damping").value),
    });
    if ($("text").value !== text) continue; // the user has typed since
    if (answer.text !== undefined) $("text").value = answer.text;
    if (answer.pages) place(answer.pages, afresh);
    show(answer);
  }
  busy = false;
  document.body.setAttribute("aria-busy", false);
}

async function ask(request) {
  try {
    const headers = { "Content-Type": "application/json" };
    const reply = await fetch("view", { method: "POST", headers, body: JSON.stringify(request) });
    return await reply.json();
  } catch {
    return { error: "the lab does not answer; copy your text, and start the lab again" };
  }
}

function edit(...ids) {
  edits.push(ids);
  selected = null;
  refresh();
}

// ---- Drawing

function show(answer) {
  $("error").hidden = !answer.error;
  $("error").textContent = answer.error ?? "";
  document.body.classList.toggle("stale", Boolean(answer.error));
  if (answer.pages) {
    view = { ...view, scores: null, surfer: null, ...answer };
    const help = "A link, or a lone page, on each line.";
    $("notices").textContent = answer.notices.join("; ") || help;
  }
  drawGraph();
  if (answer.error) return stop();
  $("title").textContent = view.title;
  $("numbers").innerHTML = view.numbers; // Python has escaped the labels
  $("scene").max = view.scenes - 1;
  if (!outdated) $("scene").value = view.scene;
  $("place").textContent = `${view.scene + 1} of ${view.scenes}`;
  if (view.scene === view.scenes - 1) stop();
  drawListings();
  drawCurve();
}

// Fit Python's layout to the drawing. After an edit by mouse, only a new page is placed.
function place(pages, afresh) {
  const ids = new Set(pages.map((page) => page.id));
  for (const id of [...places.keys()]) if (afresh || !ids.has(id)) places.delete(id);
  for (const id of teleport) if (!ids.has(id)) teleport.delete(id);
  if (!ids.has(selected)) selected = null;
  const wide = Math.max(...pages.map((p) => p.x)), high = Math.max(...pages.map((p) => p.y));
  const across = Math.min(220, (WIDTH - 3 * MARGIN) / wide);
  const down = Math.min(220, (HEIGHT - 2 * MARGIN) / high);
  for (const { id, x, y } of pages.filter((page) => !places.has(page.id))) {
    const laid = { x: WIDTH / 2 + (x - wide / 2) * across, y: HEIGHT / 2 + (y - high / 2) * down };
    places.set(id, afresh ? laid : dropped ?? emptiestSpot());
  }
  dropped = null;
  if (afresh) arrange = false;
}

function emptiestSpot() {
  const spots = [];
  for (let x = MARGIN; x <= WIDTH - MARGIN; x += 53) {
    for (let y = MARGIN; y <= HEIGHT - MARGIN; y += 58) spots.push({ x, y });
  }
  const room = (a) => Math.min(999, ...[...places.values()].map((b) => distance(a, b)));
  return spots.reduce((best, spot) => (room(spot) > room(best) ? spot : best));
}

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

function towards(from, to, length) {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

function drawGraph() {
  const n = view.pages.length, focused = document.activeElement?.closest(".page")?.dataset.id;
  const discs = view.pages.map((page, i) => {
    const score = view.scores?.[i] ?? 1 / n;
    return { ...places.get(page.id), r: Math.max(3, (n > 8 ? 62 : 74) * Math.sqrt(score)) };
  });
  $("graph").replaceChildren(
    ...view.links.map(([i, j]) => drawLink(discs[i], discs[j], i, j)),
    ...view.pages.map((page, i) => drawPage(page, discs[i], i, freeSide(i, discs))),
  );
  [...$("graph").querySelectorAll(".page")].find((page) => page.dataset.id === focused)?.focus();
  $("remove").disabled = $("teleport").disabled = selected === null;
  $("teleport").setAttribute("aria-pressed", teleport.has(selected));
  $("hint").textContent = selected === null
    ? "Choose two pages to link them. Click a link to remove it. Double-click for a page."
    : "Choose another page to add or remove the link. Or press Delete, or T to teleport.";
}

function drawLink(from, to, i, j) {
  // The bend keeps opposite links apart.
  const bend = {
    x: (from.x + to.x) / 2 - 0.12 * (to.y - from.y),
    y: (from.y + to.y) / 2 + 0.12 * (to.x - from.x),
  };
  const start = towards(from, bend, from.r), tip = towards(to, bend, to.r + 2);
  const base = towards(tip, bend, 12), dx = (tip.y - base.y) / 2.7, dy = (base.x - tip.x) / 2.7;
  const d = `M${start.x},${start.y} Q${bend.x},${bend.y} ${base.x},${base.y}`;
  const points = `${tip.x},${tip.y} ${base.x + dx},${base.y + dy} ${base.x - dx},${base.y - dy}`;
  const link = element("g", { class: "link" }, element("path", { class: "reach", d }),
    element("path", { class: "line", d }), element("polygon", { points }));
  link.onclick = (event) => event.detail < 2 && edit(view.pages[i].id, view.pages[j].id);
  return link;
}

// The angle, of eight, that is farthest from the page's links. Straight down wins a tie.
function freeSide(i, discs) {
  const taken = view.links.filter((link) => link.includes(i))
    .map(([a, b]) => discs[a === i ? b : a])
    .map(({ x, y }) => Math.atan2(y - discs[i].y, x - discs[i].x));
  const crowding = (angle) => Math.max(0.2, ...taken.map((other) => Math.cos(angle - other)));
  return [2, 6, 0, 4, 1, 3, 5, 7].map((k) => (k * Math.PI) / 4)
    .reduce((best, angle) => (crowding(angle) < crowding(best) ? angle : best));
}

function drawPage({ id, label, dangling }, { x, y, r }, i, side) {
  const short = [...label].length > 16 ? `${[...label].slice(0, 15).join("")}…` : label;
  const inside = 10 * short.length < 2 * r - 2, score = view.scores?.[i].toFixed(3) ?? "";
  const roomy = inside && r > 29, reach = inside ? 20 : Math.max(20, 5 * short.length);
  const spot = {
    x: Math.cos(side) * (r + 8 + reach), y: Math.sin(side) * (r + (inside ? 15 : 23)) + 5,
  };
  const name = inside ? { class: "label", y: roomy ? 0 : 6 }
    : { class: "label outside", x: spot.x, y: spot.y - 8 };
  const number = roomy ? { class: "score", y: 16 }
    : { class: "score outside", x: spot.x, y: spot.y + (inside ? 0 : 8) };
  const kinds = { page: true, dangling, teleport: teleport.has(id), selected: id === selected };
  const page = element("g",
    {
      class: Object.keys(kinds).filter((kind) => kinds[kind]).join(" "), "data-id": id,
      transform: `translate(${x} ${y})`, tabindex: 0, role: "button",
      "aria-label": `page ${label}, score ${score}`, "aria-pressed": id === selected,
    },
    element("circle", { class: "ring", r: Math.max(r + 5, 14) }),
    element("circle", { class: "disc", r }),
    element("text", name, short),
    element("text", number, score),
  );
  if (view.surfer === i) page.append(element("circle", { class: "surfer", cy: -r, r: 9 }));
  page.onpointerdown = (event) => { dragging = { id, from: pointer(event), moved: false }; };
  page.onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    choose(id);
  };
  return page;
}

function drawListings() {
  $("code").replaceChildren(...view.listings.flatMap(({ file, lines, current }, i) => [
    element("h2", {}, file === view.listings[i - 1]?.file ? "" : file),
    element("pre", {},
      ...lines.map((line, k) => element(k === current ? "mark" : "span", {}, line || " "))),
  ]));
  const marks = [...$("code").querySelectorAll("mark")].map((mark) => mark.offsetTop);
  $("code").scrollTop = Math.min(marks[0] - 10, marks.at(-1) + 40 - $("code").clientHeight);
}

function drawCurve() {
  const points = view.curve, svg = $("curve");
  $("curve-title").textContent = points.length ? `The ${view.curveTitle}` : "No steps to plot";
  svg.replaceChildren();
  if (!points.length) return;
  const powers = points.map(([, size]) => Math.log10(size)), last = points.at(-1)[0];
  const top = Math.floor(Math.max(...powers)) + 1, bottom = Math.floor(Math.min(...powers));
  const along = last > 1000 ? Math.log10 : (k) => k; // a surfer needs thousands of visits
  const X = (k) => 48 + (340 * along(k)) / along(last);
  const Y = (power) => 10 + (125 * (top - power)) / (top - bottom);
  for (let power = top; power >= bottom; power -= Math.ceil((top - bottom) / 5)) {
    svg.append(element("line", { class: "rule", x1: 48, x2: 388, y1: Y(power), y2: Y(power) }),
      element("text", { x: 42, y: Y(power) + 4, "text-anchor": "end" }, power ? `1e${power}` : "1"));
  }
  const ticks = last > 1000 ? [1, 10, 100, 1000, last] : [0, Math.round(last / 2), last];
  for (const k of new Set(ticks)) {
    svg.append(element("text", { x: X(k), y: 156, "text-anchor": "middle" }, String(k)));
  }
  const spots = points.map(([k], i) => [X(k), Y(powers[i])]);
  const done = spots.filter((_, i) => points[i][0] <= view.k);
  svg.append(element("polyline", { points: spots.join(" ") }),
    element("polyline", { class: "done", points: done.join(" ") }));
  if (done.length) svg.append(element("circle", { cx: done.at(-1)[0], cy: done.at(-1)[1], r: 5 }));
}

// ---- The controls

function pointer(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY)
    .matrixTransform($("graph").getScreenCTM().inverse());
  return { x: Math.max(20, Math.min(WIDTH - 20, x)), y: Math.max(20, Math.min(HEIGHT - 35, y)) };
}

function choose(id) {
  if (selected !== null && selected !== id) return edit(selected, id);
  selected = selected === id ? null : id;
  drawGraph();
}

function go(wanted) {
  scene = wanted >= view.scenes - 1 ? -1 : Math.max(0, wanted);
  refresh();
}

const step = (by) => go((scene < 0 ? view.scenes - 1 : Math.min(scene, view.scenes - 1)) + by);

function stop() {
  clearInterval(player);
  player = null;
  $("play").setAttribute("aria-pressed", false);
}

function load(text) {
  $("text").value = text;
  teleport.clear();
  arrange = true;
  refresh();
}

$("first").onclick = () => go(0);
$("back").onclick = () => step(-1);
$("next").onclick = () => step(1);
$("last").onclick = () => go(Infinity);
$("scene").oninput = () => go(Number($("scene").value));
$("play").onclick = () => {
  if (player) return stop();
  if (scene < 0) go(0);
  player = setInterval(() => step(1), 450);
  $("play").setAttribute("aria-pressed", true);
};
$("damping").oninput = refresh;
$("method").onchange = () => { scene = 0; refresh(); };
$("text").oninput = $("tidy").onclick = () => { arrange = true; refresh(); };
$("add").onclick = () => edit();
$("remove").onclick = () => edit(selected);
$("teleport").onclick = () => {
  if (!teleport.delete(selected)) teleport.add(selected);
  selected = null;
  refresh();
};
$("graph").ondblclick = (event) => {
  if (event.target !== $("graph")) return;
  dropped = pointer(event);
  edit();
};
window.onpointermove = (event) => {
  if (!dragging || (!dragging.moved && distance(pointer(event), dragging.from) < 6)) return;
  dragging.moved = true;
  places.set(dragging.id, pointer(event));
  drawGraph();
};
window.onpointerup = () => {
  if (dragging && !dragging.moved) choose(dragging.id);
  dragging = null;
};
window.onkeydown = (event) => {
  if (event.target.matches("textarea, select, input")) return;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const buttons = {
    ArrowLeft: "back", ArrowRight: "next", Home: "first", End: "last",
    Delete: "remove", Backspace: "remove", t: "teleport", T: "teleport",
  };
  if (event.key === "Escape" && selected !== null) choose(selected);
  if (!Object.hasOwn(buttons, event.key)) return;
  event.preventDefault();
  $(buttons[event.key]).click();
};

const opening = await (await fetch("opening")).json();
const texts = new Map(opening.presets); // a preset keeps its edits while another is shown
let preset = opening.presets[0][0];
$("preset").append(...[...texts.keys()].map((name) => element("option", {}, name)));
$("method").append(...opening.methods.map((name) => element("option", {}, name)));
$("damping").value = opening.percent;
$("preset").onchange = () => {
  texts.set(preset, $("text").value);
  load(texts.get((preset = $("preset").value)));
};
scene = -1;
load(texts.get(preset));
