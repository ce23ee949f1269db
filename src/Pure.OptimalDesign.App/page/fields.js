// Controls that edit keys of the study.

/** @import { Caption } from "./controls.js" */
/** @import { Notation } from "./notations.js" */
/** @import { Path, Table, Value } from "./tree.js" */
import { checkControl, choiceControl, fixedControl, textControl } from "./controls.js";
import { button, make } from "./dom.js";
import { changes, editTree, study } from "./study.js";
import { inline } from "./toml.js";
import { get, keyOf, set } from "./tree.js";

/** @typedef {Omit<Caption, "key" | "label">} Looks */

/**
 * @param {Path} path @param {string} label @param {Notation} notation
 * @param {Looks & { apply?: (tree: Table, value: Value | undefined) => Table }} how `apply` is for a key that others follow.
 */
export function field(path, label, notation, { apply = (tree, value) => set(tree, path, value), ...looks } = {}) {
  const caption = { key: keyOf(path), label, ...looks };
  const value = get(currentTree(), path);
  const shown = value === undefined ? "" : notation.show(value);
  if (shown === undefined) return fixedControl(caption, inline(value ?? ""));
  return textControl(caption, shown, (typed) => {
    editTree(caption.key, apply(currentTree(), typed.trim() === "" ? undefined : notation.read(typed)));
  });
}

/**
 * @param {Caption} caption @param {[string, string][]} choices @param {string} value
 * @param {(tree: Table, chosen: string) => Table} apply
 */
export function choice(caption, choices, value, apply) {
  return choiceControl(caption, choices, value, (chosen) => reshape(apply(currentTree(), chosen)));
}

/** A table that is there or not. @param {Path} path @param {string} label @param {(tree: Table, isOn: boolean) => Table} apply */
export function toggle(path, label, apply) {
  const isThere = get(currentTree(), path) !== undefined;
  return checkControl({ key: keyOf(path), label }, isThere, (isOn) => reshape(apply(currentTree(), isOn)));
}

/** @param {string} id @param {string} label @param {(tree: Table) => Table} apply */
export function action(id, label, apply) {
  const control = button(label, () => reshape(apply(currentTree())));
  return Object.assign(control, { id: `action-${encodeURIComponent(id)}` });
}

/** @param {string} title @param {Node[]} controls */
export function section(title, controls) {
  return make("fieldset", { className: "card" }, make("legend", {}, title), make("div", { className: "fields" }, ...controls));
}

/** A change after which the form has other fields. @param {Table} tree */
export function reshape(tree) {
  editTree("", tree);
  changes.dispatchEvent(new Event("replace"));
}

/** Typing changes the study without drawing the form again, so a control asks for it afresh. */
export function currentTree() {
  return study.tree ?? {};
}
