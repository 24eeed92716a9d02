// Asking Python: the server or, in the exported file, a worker that runs Pyodide.

import { $ } from "./dom.js";

const packed = $("packed") && JSON.parse($("packed").textContent);
// We stop the worker if a student's code gives no sign of life for this many ms.
// Python stops a slow loop itself, but it cannot stop a slow built-in function.
const PATIENCE = 12_000;

export const isExported = Boolean(packed);
export const opening = packed?.opening ?? await (await fetch("opening")).json();

let worker = null, started = null, queue = Promise.resolve();

// `kind` is "view", or "write" for a student's code. One request is answered at a time.
export function ask(kind, request) {
  return isExported ? (queue = queue.then(() => askWorker(kind, request))) : askServer(request);
}

async function askServer(request) {
  try {
    const headers = { "Content-Type": "application/json" };
    const reply = await fetch("view", { method: "POST", headers, body: JSON.stringify(request) });
    return await reply.json();
  } catch {
    return { error: "the lab does not answer; copy the address or the text, and start it again" };
  }
}

async function askWorker(kind, request) {
  const failure = await (started ??= startWorker());
  if (failure) return { error: `Python could not start (${failure}); try a newer browser` };
  let timer;
  const answer = await new Promise((resolve) => {
    const restart = (error) => {
      worker.terminate();
      started = null;
      resolve({ error });
    };
    const wait = () => {
      clearTimeout(timer);
      if (kind !== "write") return;
      timer = setTimeout(restart, PATIENCE, "your code did not end, so it was stopped; your text is kept");
    };
    worker.onmessage = ({ data }) => {
      if (data.answer) resolve(JSON.parse(data.answer));
      else if (data.failure) restart(`Python stopped (${data.failure}); your text is kept`);
      else wait();
    };
    wait();
    worker.postMessage({ kind, request: JSON.stringify(request) });
  });
  clearTimeout(timer);
  $("starting").hidden = true;
  return answer;
}

// An address of "data:" gives the worker no origin, so it cannot read what the site has stored.
function startWorker() {
  const show = (done, words) => {
    $("starting").hidden = false;
    $("started").value = done;
    $("stage").textContent = words;
  };
  show(0, "Unpacking Python");
  return new Promise((resolve) => {
    worker = new Worker(`data:text/javascript,${encodeURIComponent(packed.worker)}`, { type: "module" });
    worker.onerror = (event) => resolve(event.message ?? "the browser refused the worker");
    worker.onmessage = ({ data }) => (data.stage ? show(data.done, data.stage) : resolve(data.failure));
    worker.postMessage({ texts: packed.texts, wasm: packed.wasm });
  }).catch((error) => error.message).then((failure) => {
    $("starting").hidden = Boolean(failure);
    return failure;
  });
}
