// The part of the form on the curves that may be true.

/** @import { Shape } from "./catalogue.js" */
/** @import { Table, Value } from "./tree.js" */
import { SHAPES } from "./catalogue.js";
import { make, note } from "./dom.js";
import { action, choice, field, section } from "./fields.js";
import { dosesOf, regimensOf } from "./form-arms.js";
import { number, percent, rounded, text } from "./notations.js";
import { choiceAt, entriesOf, get, listOf, set, setAll } from "./tree.js";

/** A starting value should look like a guess. */
const START_DIGITS = 2;

/** Starting values are for this top dose until there are doses. */
const USUAL_TOP = 100;

/** @param {Table} tree */
export function shapesSection(tree) {
  if (get(tree, ["model", "curve"]) !== undefined) return nestedSection(tree);
  const adders = [...SHAPES].map(([kind, shape]) =>
    action(`add ${kind}`, `+ ${shape.label}`, (old) => withShape(old, kind, shape)),
  );
  return section("The shapes", [
    note("Each may be the true curve. All are fitted to the data, and their estimates are averaged."),
    ...entriesOf(get(tree, ["curves"])).map(([name, curve]) => shapeFields(tree, name, curve)),
    make("div", { className: "heading", role: "group", ariaLabel: "Add a shape" }, ...adders),
  ]);
}

/** @param {Table} tree */
function nestedSection(tree) {
  return section("The curve", [
    field(["model", "curve"], "A curve's name, or a formula in x", text, {
      width: "whole",
      apply: (old, curve) => set(old, ["model", "curve"], curve ?? ""),
    }),
    ...entriesOf(get(tree, ["prior"])).map(([parameter]) => field(["prior", parameter], parameter, number)),
  ]);
}

/** @param {Table} tree @param {string} name @param {Value} curve */
function shapeFields(tree, name, curve) {
  const path = ["curves", name];
  const kind = choiceAt(tree, [...path, "curve"]);
  const shape = SHAPES.get(kind);
  const title = !shape || name === kind ? (shape?.label ?? name) : `${shape.label} (${name})`;
  const remove = action(`remove ${name}`, "Remove", (old) => set(old, path, undefined));
  remove.ariaLabel = `Remove ${title}`;
  const guesses = listOf(get(curve, ["guess"])).flatMap((_, i) => [
    field([...path, "guess", i, "share"], "Share of the largest effect (%)", percent, { width: "half" }),
    field([...path, "guess", i, "dose"], "Reached at the dose", number, { width: "half" }),
  ]);
  const values = entriesOf(get(curve, ["prior"])).map(([parameter]) =>
    field([...path, "prior", parameter], parameterLabel(parameter, shape), number),
  );
  const heading = make("div", { className: "heading" }, make("span", {}, title), remove);
  return make(
    "fieldset",
    { className: "shape fields", ariaLabel: title },
    heading,
    ...(shape ? [] : [field([...path, "curve"], "A curve's name, or a formula in x", text, { width: "whole" })]),
    ...(shape && (regimensOf(tree).length > 0 || get(curve, ["by"])) ? [differenceChoice(name, curve, shape)] : []),
    ...guesses,
    ...values,
  );
}

/** @param {string} parameter @param {Shape | undefined} shape */
function parameterLabel(parameter, shape) {
  const [, stem, regimen] = /^([^_]*)_?(.*)$/s.exec(parameter) ?? [];
  const meaning = stem === "ed50" ? "ED50" : stem === shape?.size && regimen ? "Relative effect" : stem;
  return regimen ? `${meaning}, ${regimen}` : meaning;
}

/** @param {string} name @param {Value} curve @param {Shape} shape */
function differenceChoice(name, curve, shape) {
  /** @type {[string, string][]} */
  const choices = [
    ["", "are the same"],
    [shape.size, "differ in their largest effect"],
  ];
  if (shape.potency) choices.push([shape.potency, "differ in their potency"]);
  const differing = entriesOf(get(curve, ["by"])).map(([parameter]) => parameter);
  const caption = /** @type {const} */ ({ label: "Under this shape, the regimens", width: "whole" });
  return choice({ key: `curves.${name}.by`, ...caption }, choices, differing.join(", "), (tree, parameter) =>
    setAll(tree, [
      [["curves", name, "by"], parameter ? { [parameter]: "regimen" } : undefined],
      [["curves", name, "guess"], parameter ? undefined : startingGuesses(tree, shape)],
      [["curves", name, "prior"], parameter ? startingValues(tree, shape, parameter) : undefined],
    ]),
  );
}

/** A curve is fitted once, so a second guess of its shape gets no weight. @param {Table} tree @param {string} kind @param {Shape} shape */
function withShape(tree, kind, shape) {
  const curves = entriesOf(get(tree, ["curves"]));
  const isFitted = regimensOf(tree).length === 0 && curves.some(([, curve]) => get(curve, ["curve"]) === kind);
  let name = kind;
  for (let count = 2; get(tree, ["curves", name]) !== undefined; count++) name = `${kind}-${count}`;
  return set(tree, ["curves", name], { curve: kind, guess: startingGuesses(tree, shape), ...(isFitted ? { weight: 0 } : {}) });
}

/** @param {Table} tree @param {Shape} shape */
function startingGuesses(tree, shape) {
  return shape.guesses.map(([place, share]) => ({ dose: rounded(place * topDose(tree), START_DIGITS), share }));
}

/** @param {Table} tree @param {Shape} shape @param {string} differing */
function startingValues(tree, shape, differing) {
  const values = Object.entries({ ...(differing === shape.size ? { [differing]: 1 } : {}), ...shape.values(topDose(tree)) });
  const named = values.flatMap(([parameter, value]) => {
    const names = parameter === differing ? regimensOf(tree).map((regimen) => `${parameter}_${regimen}`) : [parameter];
    return names.map((name) => [name, rounded(value, START_DIGITS)]);
  });
  return Object.fromEntries(named);
}

/** @param {Table} tree */
function topDose(tree) {
  return Math.max(0, ...dosesOf(tree)) || USUAL_TOP;
}
