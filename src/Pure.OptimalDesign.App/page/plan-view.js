// The second view: the plan, which is made on request and kept with the study that it was made for.

/** @import { Arm } from "./allocation.js" */
/** @import { TextFile } from "./study.js" */
import { showAllocation } from "./allocation.js";
import { byId, goTo } from "./dom.js";
import { calls, copyButton, keeping, saveButton } from "./keeping.js";
import { blocks, Panel } from "./panel.js";
import { keep, recall } from "./storage.js";
import { explainInStudy } from "./study-view.js";
import { changes, study, studyFiles, studyStamp } from "./study.js";

/** @typedef {{ html: string, page: string, paragraph: string, planned: string, json: string, arms: Arm[], isRange: boolean }} Plan */

/** @type {{ stamp: string, plan: Plan } | null} */
let made = recall("plan", null);

/** The study of the plan that is being made; empty if none is. */
let making = "";

/** @type {Panel<Plan>} */
const panel = new Panel("plan-answer", draw, (problems) => (problems.length > 0 ? explainInStudy(problems) : []));

export function startPlanView() {
  byId("make-plan").onclick = byId("remake-plan").onclick = makePlan;
  byId("cancel-plan").onclick = () => {
    panel.outdate("Cancelled.");
    byId("remake-plan").hidden = false;
    byId("remake-plan").focus();
  };
  changes.addEventListener("change", follow);
  if (made) panel.show(made.plan);
  follow();
}

/** The study with the plan filled in, unless the study has changed since. @returns {TextFile | null} */
export function plannedStudy() {
  return made?.stamp === studyStamp() ? { name: "planned.toml", text: made.plan.planned } : null;
}

async function makePlan() {
  const stamp = (making = studyStamp());
  goTo("#plan");
  drawButtons();
  byId("cancel-plan").focus();
  const plan = await panel.ask("plan", studyFiles(), { "--dropout": study.dropout });
  if (making === stamp) making = "";
  if (plan) {
    made = { stamp, plan };
    keep("plan", made);
    changes.dispatchEvent(new Event("plan"));
  }
  follow();
}

function follow() {
  if (making && making !== studyStamp()) panel.outdate("The study has changed, which stopped the plan.");
  else if (made && plannedStudy() && !making) panel.show(made.plan);
  else if (made && !making) panel.outdate("The study has changed since this plan was made.");
  drawButtons();
}

function drawButtons() {
  byId("cancel-plan").hidden = !making;
  byId("remake-plan").hidden = Boolean(making || plannedStudy());
  byId("no-plan").hidden = Boolean(made);
  void showAllocation(made && plannedStudy() && !making ? made.plan : null);
}

/** @param {Plan} plan */
function draw(plan) {
  const buttons = [
    saveButton("Save the page for the team", "plan.html", plan.page),
    copyButton("Copy the paragraph", plan.paragraph),
    saveButton("Save the planned study", "planned.toml", plan.planned),
    saveButton("Save the JSON", "plan.json", plan.json),
  ];
  const hint = "File the planned study with the protocol: it fixes the analysis. With the study saved, these give the same plan.";
  return [...blocks(plan), keeping(buttons, calls("plan", [study.name], { "--dropout": study.dropout }, hint))];
}
