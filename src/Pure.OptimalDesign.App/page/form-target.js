// The part of the form on what the trial is to estimate.

/** @import { Table } from "./tree.js" */
import { choice, field, section } from "./fields.js";
import { regimensOf } from "./form-arms.js";
import { familyOf, responseUnits, targetScale } from "./form-endpoint.js";
import { number, percent, text } from "./notations.js";
import { choiceAt, get, set } from "./tree.js";

/** @type {[string, string][]} */
const KINDS = [
  ["target-dose", "The smallest dose with a given effect"],
  ["ed", "The dose with a share of the top dose's effect"],
  ["response-dose", "The dose with a given response"],
  ["comparator-dose", "The dose that matches the comparator"],
  ["benchmark-dose", "A benchmark dose"],
  ["effect", "The effect at a dose"],
  ["prediction", "The response at a dose"],
  ["auc", "The area under the curve"],
  ["formula", "A formula in the parameters"],
  ["", "Nothing: only the test"],
];

/** @param {Table} tree */
export function targetSection(tree) {
  const kind = choiceAt(tree, ["target", "kind"]);
  const regimens = regimensOf(tree).map((regimen) => /** @type {[string, string]} */ ([regimen, regimen]));
  const path = ["target", "where", "regimen"];
  const regimen = choice(
    { key: path.join("."), label: "On the regimen", width: "half" },
    regimens,
    String(get(tree, path) ?? ""),
    (old, chosen) => set(old, path, chosen),
  );
  return section("The target", [
    choice({ key: "target.kind", label: "The trial is to estimate", width: "whole" }, KINDS, kind, withKind),
    ...settings(tree, kind),
    ...(regimens.length > 0 && kind ? [regimen] : []),
  ]);
}

/** @param {Table} tree @param {string} kind */
function settings(tree, kind) {
  const units = responseUnits(tree, "target");
  const isBinary = familyOf(tree) === "binomial";
  /** @param {string} key @param {string} label */
  const only = (key, label, notation = number) => [field(["target", key], label, notation, { width: "half" })];
  switch (kind) {
    case "target-dose":
      return only("delta", `Effect over placebo${units.difference}`, units.notation);
    case "ed":
      return only("alpha", "Share of the effect (%)", percent);
    case "response-dose":
      return isBinary ? only("level", "Rate of response (%)", percent) : only("level", "Mean response");
    case "benchmark-dose":
      return only("extra_risk", "Extra risk (%)", percent);
    case "effect":
    case "prediction":
      return only("at", "At the dose");
    case "formula":
      return only("formula", "Formula", text);
    default:
      return [];
  }
}

/** @param {Table} tree @param {string} kind */
function withKind(tree, kind) {
  if (!kind) return set(tree, ["target"], undefined);
  const where = get(tree, ["target", "where"]);
  const scale = targetScale(familyOf(tree), kind);
  return set(tree, ["target"], { kind, ...(scale ? { scale } : {}), ...(where ? { where } : {}) });
}
