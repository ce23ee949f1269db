// The parts of the form on the doses, the regimens, the comparator and the constraints.

/** @import { Table, Value } from "./tree.js" */
import { note } from "./dom.js";
import { choice, field, section, toggle } from "./fields.js";
import { familyOf } from "./form-endpoint.js";
import { countAsLog, number, numbers, percent, percentAsLogOdds, text, words } from "./notations.js";
import { inline } from "./toml.js";
import { entriesOf, get, listOf, set, setAll } from "./tree.js";

const REGIMENS = ["factors", "regimen", "levels"];

/** @param {Table} tree */
export function regimensOf(tree) {
  return listOf(get(tree, REGIMENS)).map(String);
}

/** The numbers among the levels, or the ends of the range. @param {Table} tree */
export function dosesOf(tree) {
  return listOf(get(tree, ["doses", "levels"]) ?? get(tree, ["doses", "range"])).filter((dose) => typeof dose === "number");
}

/** @param {Table} tree */
export function dosesSection(tree) {
  const isRange = get(tree, ["doses", "range"]) !== undefined;
  const range = [
    field(["doses", "range", 0], "Lowest dose", number, { apply: (old, end) => set(old, ["doses", "range", 0], end ?? "") }),
    field(["doses", "range", 1], "Highest dose", number, { apply: (old, end) => set(old, ["doses", "range", 1], end ?? "") }),
    field(["doses", "step"], "In steps of", number),
  ];
  const levels = field(["doses", "levels"], "Doses that can be given", numbers, {
    width: "whole",
    hint: "With commas between them, and 0 for placebo.",
    apply: withLevels,
  });
  /** @type {[string, string][]} */
  const kinds = [
    ["levels", "A list of doses"],
    ["range", "Any dose in a range"],
  ];
  return section("The doses", [
    choice({ key: "kind of doses", label: "The plan may use", width: "half" }, kinds, isRange ? "range" : "levels", withKind),
    field(["labels", "dose"], "Dose, with its unit in brackets", text, { width: "half" }),
    ...(isRange ? range : [levels]),
    toggle(["factors", "regimen"], "There are several regimens", withRegimens),
    ...(get(tree, ["factors", "regimen"]) === undefined ? [] : [regimensField()]),
    toggle(["comparator"], "There is an active comparator", withComparator),
    ...(get(tree, ["comparator"]) === undefined ? [] : comparatorFields(tree)),
  ]);
}

/** @param {Table} tree */
export function constraintsSection(tree) {
  const floors = listOf(get(tree, ["doses", "min_weight"]));
  const isPlaceboAlone = floors.length <= 1 && floors.every((floor) => get(floor, ["dose"]) === 0);
  const onPlacebo = field(["doses", "min_weight", 0, "weight"], "Least share on placebo (%)", percent, {
    width: "half",
    apply: (old, weight) => set(old, ["doses", "min_weight"], weight === undefined ? undefined : [{ dose: 0, weight }]),
  });
  return section("Constraints", [
    note("Leave empty what does not matter."),
    ...(isPlaceboAlone ? [onPlacebo] : []),
    field(["doses", "max_points"], "Most arms", number, { width: "half" }),
    field(["doses", "min_subjects"], "Fewest subjects in an arm", number, { width: "half" }),
    field(["doses", "max_block"], "Largest randomisation block", number, { width: "half" }),
  ]);
}

/** Equal groups on all the levels stay so. @param {Table} tree @param {Value | undefined} levels */
function withLevels(tree, levels) {
  const old = inline({ doses: get(tree, ["doses", "levels"]) ?? [] });
  const equal = entriesOf(get(tree, ["designs"])).filter(([, design]) => inline(design) === old);
  const followed = equal.reduce((changed, [name]) => set(changed, ["designs", name, "doses"], levels ?? []), tree);
  return set(followed, ["doses", "levels"], levels);
}

/** @param {Table} tree @param {string} kind */
function withKind(tree, kind) {
  const doses = dosesOf(tree);
  const ends = doses.length > 0 ? [Math.min(...doses), Math.max(...doses)] : [0, ""];
  return setAll(tree, [
    [["doses", "levels"], kind === "levels" ? doses : undefined],
    [["doses", "range"], kind === "range" ? ends : undefined],
    [["doses", "step"], undefined],
  ]);
}

/** A listed design would lack the new arms, or keep the old. So equal groups on all arms take its place. @param {Table} tree */
function withOtherArms(tree) {
  return set(tree, ["designs"], undefined);
}

/** @param {Table} tree @param {boolean} isOn */
function withRegimens(tree, isOn) {
  const changed = setAll(withOtherArms(tree), [
    [["factors", "regimen"], isOn ? { levels: ["once", "twice"] } : undefined],
    [["target", "where", "regimen"], isOn && get(tree, ["target"]) ? "once" : undefined],
  ]);
  const emptied = [["factors"], ["target", "where"]].filter((path) => entriesOf(get(changed, path)).length === 0);
  return emptied.reduce((tidied, path) => set(tidied, path, undefined), changed);
}

function regimensField() {
  const hint = "A word for each. Under the shapes, say how they may differ.";
  const control = field(REGIMENS, "Regimens", words, { width: "whole", hint, apply: withRegimenNames });
  control.dataset.namesOthers = "";
  return control;
}

/** What is stated for a regimen follows it to its new name. @param {Table} tree @param {Value | undefined} levels */
function withRegimenNames(tree, levels) {
  const before = regimensOf(tree);
  const after = listOf(levels).map(String);
  const changed = set(tree, REGIMENS, levels ?? []);
  if (before.length !== after.length) return changed;
  /** @param {Value} name */
  const renamed = (name) => after[before.indexOf(String(name))] ?? name;
  const where = get(tree, ["target", "where", "regimen"]);
  let followed = set(changed, ["target", "where", "regimen"], where && renamed(where));
  for (const [name, design] of entriesOf(get(tree, ["designs"]))) {
    const listed = get(design, ["factors", "regimen"]);
    followed = set(followed, ["designs", name, "factors", "regimen"], listed && listOf(listed).map(renamed));
  }
  for (const [name, curve] of entriesOf(get(tree, ["curves"]))) {
    const prior = get(curve, ["prior"]);
    const entries = entriesOf(prior).map(([key, value]) => [key.replace(/(?<=_).*/, (level) => renamed(level)), value]);
    followed = set(followed, ["curves", name, "prior"], prior && Object.fromEntries(entries));
  }
  return followed;
}

/** @param {Table} tree @param {boolean} isOn */
function withComparator(tree, isOn) {
  return set(withOtherArms(tree), ["comparator"], isOn ? { name: "Comparator" } : undefined);
}

/** The study has the comparator's mean on the scale of the link. @param {Table} tree */
function comparatorFields(tree) {
  const path = ["comparator", "mean"];
  const looks = /** @type {const} */ ({ width: "half" });
  const mean =
    get(tree, ["model", "link"]) !== undefined
      ? field(path, "Its mean response (link scale)", number, looks)
      : familyOf(tree) === "binomial"
        ? field(path, "Its rate of response (%)", percentAsLogOdds, looks)
        : field(path, "Its mean response", familyOf(tree) === "normal" ? number : countAsLog, looks);
  return [field(["comparator", "name"], "Name of the comparator", text, looks), mean];
}
