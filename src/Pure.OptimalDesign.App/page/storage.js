// Keeps work in the browser: for this tab, across a reload, and for the next tab, across a restart. A trial's data never come here.

import { byId } from "./dom.js";

/** The number changes with the shape of what is kept. */
const PREFIX = "puredesign.1.";

/** @template T @param {string} name @param {T} otherwise @returns {T} */
export function recall(name, otherwise) {
  try {
    return JSON.parse(sessionStorage.getItem(PREFIX + name) ?? localStorage.getItem(PREFIX + name) ?? "null") ?? otherwise;
  } catch {
    return otherwise;
  }
}

/** @type {Set<string>} */
const unkept = new Set();

/** @param {string} name @param {unknown} value */
export function keep(name, value) {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(PREFIX + name, JSON.stringify(value));
    unkept.delete(name);
  } catch {
    unkept.add(name);
  }
  byId("unkept").hidden = unkept.size === 0;
}
