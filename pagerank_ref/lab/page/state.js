// The whole state, kept in the address after "#". docs/lab.md describes this format.
// Anyone can write an address, so each value is checked here, or else by Python.

export const WIDTH = 640, HEIGHT = 400;

const TEXTS = ["against", "start", "at", "eps"];

const within = (value, low, high) => Math.max(low, Math.min(high, value));

export function readState(opening) {
  const given = new URLSearchParams(location.hash.slice(1)), presets = new Map(opening.presets);
  const methods = opening.menu.flatMap(([, names]) => names);
  const number = (name, otherwise) =>
    (/^-?[\d.]+$/.test(given.get(name)) && Number.isFinite(Number(given.get(name)))
      ? Number(given.get(name)) : otherwise);
  const preset = presets.has(given.get("preset")) ? given.get("preset") : opening.presets[0][0];
  const state = {
    preset,
    text: (given.get("graph") ?? presets.get(preset)).replace(/\r\n?/g, "\n"),
    method: methods.includes(given.get("method")) ? given.get("method") : "bassi.power",
    percent: within(Math.round(100 * number("c", opening.percent / 100)), 0, 100),
    scene: within(Math.round(number("step", 0)), -1, 1e9), // -1 is the last, however many there are
    teleport: new Set(given.getAll("teleport")),
    places: new Map(), // from a page's id to its {x, y}
  };
  for (const name of TEXTS) state[name] = given.get(name) ?? "";
  if (!methods.includes(state.against)) state.against = "";
  for (const place of given.getAll("place")) {
    const [, x, y, id] = /^(\d{1,4}),(\d{1,4}),(.*)$/s.exec(place) ?? [];
    if (id) state.places.set(id, { x: within(x, 20, WIDTH - 20), y: within(y, 20, HEIGHT - 20) });
  }
  return state;
}

// A change that could lose work gets its own entry in the history, so that Back undoes it.
export function writeState(state, undoable) {
  const { preset, text, method, percent, scene } = state;
  const kept = new URLSearchParams({ preset, method, c: percent / 100, step: scene });
  for (const name of TEXTS) if (state[name]) kept.set(name, state[name]);
  for (const id of state.teleport) kept.append("teleport", id);
  for (const [id, { x, y }] of state.places) {
    kept.append("place", `${Math.round(x)},${Math.round(y)},${id}`);
  }
  kept.set("graph", text);
  if (`#${kept}` === location.hash) return;
  if (undoable) history.pushState({ depth: undoDepth() + 1 }, "", `#${kept}`);
  else history.replaceState(history.state, "", `#${kept}`);
}

export const undoDepth = () => history.state?.depth ?? 0;
