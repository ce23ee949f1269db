// Lets the user move subjects between the arms of a plan, and asks what that costs.

/** @import { Plan } from "./plan-view.js" */
/** @import { Draft } from "./study.js" */
/** @import { Table, Value } from "./tree.js" */
import { button, byId, make, note, table } from "./dom.js";
import { calls, keeping, saveButton } from "./keeping.js";
import { number } from "./notations.js";
import { blocks, Panel } from "./panel.js";
import { ask, sentText } from "./server.js";
import { keep, recall } from "./storage.js";
import { toToml } from "./toml.js";
import { setAll } from "./tree.js";

/** @typedef {{ name: string, dose: Value, factors: Record<string, string | number>, count: Value }} Arm */

/** They fix a mean squared error to a few percent, in about a second. */
const RUNS = 4000;

const FILE = "edited.toml";

/** @type {Plan | null} */
let shown = null;

/** The study with the user's allocation, as it was last sent. */
let editedText = "";

/** @type {Panel<{ html: string }>} */
const panel = new Panel("comparison", draw, (problems) => [...new Set(problems.map((problem) => problem.cause))]);

/** @param {Plan | null} plan */
export async function showAllocation(plan) {
  byId("allocation").hidden = !plan;
  if (plan === shown) return;
  shown = plan;
  panel.clear();
  if (!plan) return;
  /** @type {import("./server.js").Reply<Draft>} */
  const { answer } = await ask("open", [sentText("study", { name: "planned.toml", text: plan.planned })]);
  const kept = recall("allocation", { planned: "", arms: plan.arms });
  if (plan === shown && answer?.tree) drawArms(plan, answer.tree, kept.planned === plan.planned ? kept.arms : plan.arms);
}

/** @param {Plan} plan @param {Table} planned @param {Arm[]} start */
function drawArms(plan, planned, start) {
  const arms = structuredClone(start);
  function compare() {
    keep("allocation", { planned: plan.planned, arms });
    if (JSON.stringify(arms) === JSON.stringify(plan.arms)) return panel.clear();
    editedText = studyWith(planned, "yours", arms);
    const own = { name: "planned.toml", text: studyWith(planned, "plan", plan.arms) };
    void panel.ask("compare", [sentText("study", own), sentText("edited study", { name: FILE, text: editedText })]);
  }

  /** @param {Arm} arm @param {"dose" | "count"} key @param {string} ariaLabel */
  function cell(arm, key, ariaLabel) {
    const input = make("input", { type: "text", inputMode: "decimal", value: String(arm[key]), ariaLabel });
    input.oninput = () => {
      arm[key] = number.read(input.value.trim() || "0");
      compare();
    };
    return input;
  }

  const rows = arms.map((arm, i) => [
    arm.name,
    String(plan.arms[i].count),
    ...(plan.isRange ? [arm.factors.comparator === 1 ? "" : cell(arm, "dose", `Your dose in place of ${arm.name}`)] : []),
    cell(arm, "count", `Your subjects on ${arm.name}`),
  ]);
  byId("arms").replaceChildren(
    note("Change any number to see what it costs. These are subjects who give a response; 0 drops an arm."),
    table("Your allocation", ["Arm", "The plan", ...(plan.isRange ? ["Your dose"] : []), "Yours"], rows),
    button("Back to the plan", () => drawArms(plan, planned, plan.arms)),
  );
  compare();
}

/** The planned study with one design, at that design's own size. @param {Table} planned @param {string} name @param {Arm[]} all */
function studyWith(planned, name, all) {
  const arms = all.filter((arm) => arm.count !== 0);
  const factors = Object.keys(all[0].factors).map((factor) => [factor, arms.map((arm) => arm.factors[factor])]);
  const design = {
    doses: arms.map((arm) => arm.dose),
    ...(factors.length > 0 ? { factors: Object.fromEntries(factors) } : {}),
    counts: arms.map((arm) => arm.count),
  };
  const n = arms.reduce((total, arm) => total + (Number(arm.count) || 0), 0);
  const study = setAll(planned, [
    [["n"], n],
    [["designs"], { [name]: design }],
    [["simulation", "runs"], RUNS],
  ]);
  return toToml(study, []);
}

/** @param {{ html: string }} answer */
function draw(answer) {
  const save = saveButton("Save the study with your allocation", FILE, editedText);
  return [...blocks(answer), keeping([save], calls("simulate", [FILE], {}, "These give its errors again."))];
}
