// Saving the student's data in the browser. If the browser refuses, we keep the data in memory
// until the page is closed.

const unsaved = new Map();

export function read(key) {
  if (unsaved.has(key)) return unsaved.get(key);
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export function write(key, text) {
  try {
    localStorage.setItem(key, text);
    unsaved.delete(key);
  } catch {
    unsaved.set(key, text);
  }
}

export function readTexts(key) {
  try {
    return JSON.parse(read(key)).filter((text) => typeof text === "string");
  } catch {
    return [];
  }
}

export function isStorageBlocked() {
  write("pagerank lab test", "");
  return unsaved.size > 0;
}

// The numbers of the lessons that are done, and that of the last one opened.
const DONE = "pagerank lab lessons done", LAST = "pagerank lab lesson";

export const isDone = (number) => readTexts(DONE).includes(String(number));
export const noteDone = (number) => write(DONE, JSON.stringify([...new Set([...readTexts(DONE), String(number)])]));
export const noteOpened = (number) => write(LAST, number);

// The lesson that was last open or, if that is done, the next one that is not.
export function lessonToGoOn(count) {
  const numbers = Array.from({ length: count }, (_, k) => k + 1);
  const last = numbers.find((number) => String(number) === String(read(LAST))) ?? 1;
  return [...numbers.slice(last - 1), ...numbers].find((number) => !isDone(number)) ?? last;
}
