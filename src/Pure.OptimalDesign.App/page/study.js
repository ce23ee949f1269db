// The study that is being edited, with its earlier states. Its text is what counts: that is what is computed, and what is saved.

/** @import { Sent } from "./server.js" */
/** @import { Comment } from "./toml.js" */
/** @import { Table } from "./tree.js" */
import { ask, sentText } from "./server.js";
import { keep, recall } from "./storage.js";
import { toToml } from "./toml.js";

/** @typedef {{ name: string, text: string }} TextFile */
/**
 * The tree is null while the text has not been read, or cannot be shown in a form.
 * @typedef {TextFile & { tree: Table | null, comments: Comment[] }} Draft
 */
/** @typedef {Draft & { draws: TextFile[], dropout: string | number | undefined }} Study */

/** Earlier states take at most so many characters, a tenth of a browser's storage. The last one is always kept. */
const UNDO_CHARACTERS = 500_000;

/** Sends "change" for every change, and "replace" for one that did not come from the form. */
export const changes = new EventTarget();

/** @type {Study} */
export let study = recall("study", { name: "study.toml", text: "", tree: null, comments: [], draws: [], dropout: undefined });

/** @type {Study[]} */
const earlier = recall("earlier", []);

/** Typing on in one control is one step to undo. */
let lastControl = "";

export function canUndo() {
  return earlier.length > 0;
}

export function undo() {
  lastControl = "";
  settle(earlier.pop() ?? study, true);
}

/** @param {string} control @param {Table} tree */
export function editTree(control, tree) {
  change(control, { tree, text: toToml(tree, study.comments), name: study.name.replace(/\.json$/i, ".toml") });
}

/** @param {string} text */
export function editText(text) {
  change("text", { text, tree: null }, true);
}

/** Gives the form the keys of a text that was typed. */
export async function readText() {
  const { text, tree } = study;
  const draft = tree ? undefined : (await open(sentText("study", study))).answer;
  if (draft?.tree && study.text === text) settle({ ...study, tree: draft.tree, comments: draft.comments }, true);
}

/** Replaces the study, unless there are problems. @param {Sent} file @param {TextFile[]} draws */
export async function openStudy(file, draws = []) {
  const reply = await open(file);
  if (reply.answer) change("", { ...reply.answer, draws, dropout: undefined }, true);
  return reply.problems ?? [];
}

/** @param {string} control @param {Partial<Study>} part */
export function change(control, part, isReplaced = false) {
  if (study.text && (control === "" || control !== lastControl)) earlier.push(study);
  while (earlier.length > 1 && JSON.stringify(earlier).length > UNDO_CHARACTERS) earlier.shift();
  lastControl = control;
  settle({ ...study, ...part }, isReplaced);
}

/** The study with its draws, to be sent. */
export function studyFiles() {
  return [sentText("study", study), ...study.draws.map((file) => sentText("draws", file))];
}

/** All that an answer depends on. */
export function studyStamp() {
  return JSON.stringify([study.text, study.dropout, study.draws.map((file) => [file.name, checksum(file.text)])]);
}

/** @param {string} text */
function checksum(text) {
  return [...text].reduce((sum, letter) => (Math.imul(sum, 31) + letter.charCodeAt(0)) | 0, 0);
}

/** @param {Sent} file @returns {Promise<import("./server.js").Reply<Draft>>} */
function open(file) {
  return ask("open", [file]);
}

/** @param {Study} next @param {boolean} isReplaced */
function settle(next, isReplaced) {
  study = next;
  keep("study", study);
  keep("earlier", earlier);
  if (isReplaced) changes.dispatchEvent(new Event("replace"));
  changes.dispatchEvent(new Event("change"));
}
