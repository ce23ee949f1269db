// Labelled controls, each with a place for the problems of its key.

/** @import { Problem } from "./server.js" */
import { make } from "./dom.js";
import { isWithin } from "./tree.js";

/**
 * The key is that of the study, or the flag of the command.
 * @typedef {{ key: string, label: string, hint?: string, width?: "third" | "half" | "whole" }} Caption
 */

/** @param {Caption} caption @param {string} value @param {(typed: string) => void} onInput */
export function textControl(caption, value, onInput) {
  const input = make("input", { type: "text", value, autocomplete: "off", oninput: () => onInput(input.value) });
  return labelled(caption, input);
}

/** @param {Caption} caption @param {string} value */
export function fixedControl(caption, value) {
  return labelled({ ...caption, hint: "Edit this as text." }, make("input", { type: "text", value, readOnly: true }));
}

/**
 * A value that is none of the choices is shown as one more.
 * @param {Caption} caption @param {[string, string][]} choices @param {string} value @param {(chosen: string) => void} onChoice
 */
export function choiceControl(caption, choices, value, onChoice) {
  const all = choices.some(([choice]) => choice === value) ? choices : [...choices, [value, value]];
  const options = all.map(([choice, label]) => make("option", { value: choice, selected: choice === value }, label));
  const select = make("select", { onchange: () => onChoice(select.value) }, ...options);
  return labelled(caption, select);
}

/** @param {Caption} caption @param {boolean} checked @param {(isOn: boolean) => void} onToggle */
export function checkControl(caption, checked, onToggle) {
  const input = make("input", { type: "checkbox", checked, onchange: () => onToggle(input.checked) });
  const field = labelled({ ...caption, width: "whole" }, input);
  field.classList.add("check");
  return field;
}

/** Writes each problem below its control, and gives that control, if there is one. @param {HTMLElement} root @param {Problem[]} problems */
export function placeProblems(root, problems) {
  const fields = [...root.querySelectorAll("div")].filter((field) => field.dataset.key);
  const keys = fields.map((field) => field.dataset.key ?? "");
  const places = problems.map(({ key }) => placeOf(key, keys));
  fields.forEach((field, i) => {
    const causes = problems.filter((_, p) => places[p] === i).map((problem) => sentence(problem.cause));
    field.querySelector(".error")?.replaceChildren(causes.join(" "));
    controlOf(field)?.setAttribute("aria-invalid", String(causes.length > 0));
  });
  return places.map((i) => (i < 0 ? null : controlOf(fields[i])));
}

/** The control of the key itself, or else the first within it, or else the nearest around it. @param {string} key @param {string[]} keys */
function placeOf(key, keys) {
  const within = keys.includes(key) ? keys.indexOf(key) : keys.findIndex((own) => isWithin(own, key));
  return within >= 0 ? within : keys.findLastIndex((own) => isWithin(key, own));
}

/** A cause continues its key, which the label replaces. @param {string} cause */
function sentence(cause) {
  return /^(is|must|needs|has|names|lies) /.test(cause)
    ? `This ${cause}.`
    : `${cause.replace(/^(the|a|no|too) /, (word) => word[0].toUpperCase() + word.slice(1))}.`;
}

/** @param {HTMLElement} field */
function controlOf(field) {
  return field.querySelector("input") ?? field.querySelector("select");
}

/** @param {Caption} caption @param {HTMLElement} control */
function labelled({ key, label, hint = "", width = "third" }, control) {
  control.id = `field-${encodeURIComponent(key)}`;
  control.setAttribute("aria-describedby", `${control.id}-error ${control.id}-hint`);
  const field = make(
    "div",
    { className: `field ${width}` },
    make("label", { htmlFor: control.id }, label),
    control,
    make("p", { className: "error", id: `${control.id}-error` }),
    make("p", { className: "hint", id: `${control.id}-hint`, hidden: !hint }, hint),
  );
  field.dataset.key = key;
  return field;
}
