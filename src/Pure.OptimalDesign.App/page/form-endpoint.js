// The parts of the form on the trial, its endpoint and its test.

/** @import { Path, Table } from "./tree.js" */
import { textControl } from "./controls.js";
import { choice, field, section, toggle } from "./fields.js";
import { number, percent, text } from "./notations.js";
import { change, study } from "./study.js";
import { choiceAt, get, set, setAll } from "./tree.js";

/** @type {[string, string][]} */
const FAMILIES = [
  ["normal", "Continuous"],
  ["binomial", "Yes or no"],
  ["poisson", "Count"],
  ["negative-binomial", "Count, overdispersed"],
];

/** A team states these in the response's own units. An ED is a share of the effect on the scale of its shapes. */
const IN_RESPONSE_UNITS = ["target-dose", "effect", "prediction", "auc"];

/** @param {Table} tree */
export function familyOf(tree) {
  return choiceAt(tree, ["model", "family"], "normal");
}

/** The scale that the form gives a kind of target, if it needs one. @param {string} family @param {string} kind */
export function targetScale(family, kind) {
  return family !== "normal" && IN_RESPONSE_UNITS.includes(kind) ? "response" : undefined;
}

/** Whether a table's values are the response's own, and not those of a link. @param {Table} tree @param {string} table */
export function isInResponseUnits(tree, table) {
  const link = choiceAt(tree, ["model", "link"], familyOf(tree) === "normal" ? "identity" : "");
  return link === "identity" || choiceAt(tree, [table, "scale"]) === "response";
}

/** The notation of a table's responses, and its units for a label. @param {Table} tree @param {string} table */
export function responseUnits(tree, table) {
  if (!isInResponseUnits(tree, table)) return { notation: number, level: " (link scale)", difference: " (link scale)" };
  return familyOf(tree) === "binomial"
    ? { notation: percent, level: " (%)", difference: " (% points)" }
    : { notation: number, level: "", difference: "" };
}

export function trialSection() {
  return section("The trial", [
    field(["title"], "Title", text, { width: "whole" }),
    field(["n"], "Sample size", number, { hint: "Empty, the plan takes what the power needs." }),
    textControl({ key: "--dropout", label: "Dropout (%)" }, percent.show(study.dropout ?? "") ?? "", (typed) => {
      const dropout = /** @type {string | number} */ (percent.read(typed));
      change("dropout", { dropout: typed.trim() === "" ? undefined : dropout });
    }),
    field(["labels", "subjects"], "Subjects are called", text),
  ]);
}

/** @param {Table} tree */
export function endpointSection(tree) {
  const units = responseUnits(tree, "effect");
  const hasEffect = get(tree, ["effect"]) !== undefined || get(tree, ["model", "curve"]) === undefined;
  const effect = [
    field(["effect", "placebo"], `On placebo${units.level}`, units.notation),
    field(["effect", "max"], `Largest effect${units.difference}`, units.notation, { hint: "Over placebo; negative for a fall." }),
  ];
  return section("The endpoint", [
    choice({ key: "model.family", label: "Kind of endpoint", width: "half" }, FAMILIES, familyOf(tree), withFamily),
    field(["labels", "response"], "Endpoint, with its unit in brackets", text, { width: "half" }),
    ...(hasEffect ? effect : []),
    ...spread(tree),
  ]);
}

/** @param {Table} tree */
export function testSection(tree) {
  /** @param {string} key @param {string} label @param {[string, string][]} choices The first is the default. */
  const pick = (key, label, choices) =>
    choice({ key: `test.${key}`, label, width: "half" }, choices, choiceAt(tree, ["test", key], choices[0][0]), (old, chosen) =>
      set(old, ["test", key], chosen || undefined),
    );
  const settings = [
    field(["test", "power"], "Wanted power (%)", percent, { width: "half" }),
    field(["test", "alpha"], "One-sided level (%)", percent, { width: "half", hint: "Empty, it is 2.5." }),
    pick("over", "The power must hold", [
      ["min", "under every shape"],
      ["mean", "on average over the shapes"],
      ["prior", "as an assurance"],
    ]),
    pick("direction", "The test looks for", [
      ["", "what the shapes do"],
      ["increase", "a rise"],
      ["decrease", "a fall"],
    ]),
  ];
  return section("The test", [
    toggle(["test"], "Test for a dose-response, by multiple contrasts", (old, isOn) => set(old, ["test"], isOn ? {} : undefined)),
    ...(get(tree, ["test"]) === undefined ? [] : settings),
  ]);
}

/** @param {Table} tree */
function spread(tree) {
  if (familyOf(tree) === "negative-binomial")
    return [field(["model", "dispersion"], "Dispersion k", number, { hint: "The variance is mean + mean² / k." })];
  if (familyOf(tree) !== "normal") return [];
  return get(tree, ["model", "variance"]) === undefined
    ? [field(["model", "sd"], "Standard deviation", number)]
    : [field(["model", "variance"], "Variance", number)];
}

/** The old responses would mean something else in the new units, so they are asked for again. @param {Table} tree @param {string} family */
function withFamily(tree, family) {
  const scale = family === "normal" ? undefined : "response";
  const cleared = ["model.link", "model.sd", "model.variance", "model.dispersion", "model.overdispersion"]
    .concat(["effect.placebo", "effect.max", "target.delta", "target.level", "comparator.mean", "test.direction"])
    .map((key) => /** @type {[Path, undefined]} */ ([key.split("."), undefined]));
  return setAll(tree, [
    ...cleared,
    [["model", "family"], family],
    [["effect", "scale"], get(tree, ["effect"]) && scale],
    [["target", "scale"], targetScale(family, choiceAt(tree, ["target", "kind"]))],
  ]);
}
