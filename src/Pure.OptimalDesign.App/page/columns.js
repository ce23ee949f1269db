// The choice of a data file's sheet, columns and rows. Each choice has the name of the command's flag.

import { choiceControl, textControl } from "./controls.js";
import { make } from "./dom.js";
import { keep, recall } from "./storage.js";

/** @typedef {{ sheets: string[], columns: string[], rows: string[][] }} Preview */

/** @type {Record<string, string>} A column's or a sheet's name, by its flag. */
let chosen = recall("columns", {});

/** @type {[string, string][]} The columns to adjust for, each with its kind. */
let covariates = recall("covariates", []);

/** The flags for the data as they are. A choice that was made for other data does not count. @param {Preview | null} preview */
export function dataFlags(preview) {
  /** @param {string} flag */
  const column = (flag) => (preview?.columns.includes(chosen[flag]) ? chosen[flag] : undefined);
  /** @param {string} kind */
  const adjusted = (kind) =>
    covariates.filter(([name, own]) => own === kind && preview?.columns.includes(name)).map(([name]) => name);
  return {
    "--sheet": preview?.sheets.includes(chosen["--sheet"]) ? chosen["--sheet"] : undefined,
    "--dose": column("--dose"),
    "--response": column("--response"),
    "--total": column("--total"),
    "--exposure": column("--exposure"),
    "--covariates": adjusted("covariate"),
    "--categorical": adjusted("categorical"),
    "--where": column("--where") && chosen.value ? [`${chosen["--where"]}=${chosen.value}`] : [],
  };
}

/** @param {Preview} preview @param {string} family @param {() => void} onChange */
export function columnControls(preview, family, onChange) {
  /** @param {string} key @param {string} value */
  function choose(key, value) {
    chosen = { ...chosen, [key]: value };
    keep("columns", chosen);
    onChange();
  }

  /** @param {string} key @param {string} label @param {string} none */
  function pick(key, label, none, names = preview.columns) {
    const choices = [["", none], ...names.map((name) => [name, name])].map(
      ([name, words]) => /** @type {[string, string]} */ ([name, words]),
    );
    return choiceControl({ key, label, width: "half" }, choices, names.includes(chosen[key]) ? chosen[key] : "", (name) =>
      choose(key, name),
    );
  }

  const byName = "Found by its name";
  const isCount = family === "poisson" || family === "negative-binomial";
  return [
    ...(preview.sheets.length > 1 ? [pick("--sheet", "Sheet", "The one with such data", preview.sheets)] : []),
    pick("--dose", "Column of doses", byName),
    pick("--response", "Column of responses", byName),
    ...(family === "binomial" ? [pick("--total", "Column of group totals", byName)] : []),
    ...(isCount ? [pick("--exposure", "Column of follow-up times", "None")] : []),
    make(
      "div",
      { className: "fields" },
      pick("--where", "Keep only rows where", "Keep all rows"),
      textControl({ key: "value", label: "Has the value", width: "half" }, chosen.value ?? "", (value) => choose("value", value)),
    ),
    ...(family === "normal" ? covariateControls(preview, onChange) : []),
  ];
}

/** @param {Preview} preview @param {() => void} onChange */
function covariateControls(preview, onChange) {
  /** @type {[string, string][]} */
  const kinds = [
    ["", "No"],
    ["covariate", "Yes"],
    ["categorical", "Yes, as categories"],
  ];
  // Covariates need a row for each subject.
  if (["mean", "n"].every((summary) => preview.columns.some((name) => name.toLowerCase() === summary))) return [];
  const flags = dataFlags(preview);
  const taken = [flags["--dose"] ?? "dose", flags["--response"] ?? "response"].map((name) => name.toLowerCase());
  const others = [...new Set(preview.columns)].filter((name) => !taken.includes(name.toLowerCase()));
  return others.map((name) => {
    const kind = covariates.find(([own]) => own === name)?.[1] ?? "";
    return choiceControl({ key: `covariate ${name}`, label: `Adjust for ${name}`, width: "half" }, kinds, kind, (picked) => {
      covariates = [...covariates.filter(([own]) => own !== name), [name, picked]];
      keep("covariates", covariates);
      onChange();
    });
  });
}
