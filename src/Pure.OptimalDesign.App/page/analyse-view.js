// The third view: the trial's data, and their analysis. The data are held in memory alone.

/** @import { Preview } from "./columns.js" */
import { columnControls, dataFlags } from "./columns.js";
import { byId, make, note, onFiles, redraw, table, typed } from "./dom.js";
import { familyOf } from "./form-endpoint.js";
import { calls, keeping, saveButton } from "./keeping.js";
import { blocks, Panel } from "./panel.js";
import { plannedStudy } from "./plan-view.js";
import { sentFile, sentText } from "./server.js";
import { changes, study, studyFiles } from "./study.js";

/** @typedef {{ html: string, page: string, json: string }} Fit */

const PASTED = "pasted.txt";

const cells = typed("cells", HTMLTextAreaElement);

/** @type {File | null} */
let data = null;

/** @type {Preview | null} */
let preview = null;

/** Whether the study has changed since the data were last analysed. */
let isDue = false;

/** @type {Panel<Preview>} */
const previewPanel = new Panel("preview", drawPreview);

/** @type {Panel<Fit>} */
const fitPanel = new Panel("fit", drawFit);

export function startAnalyseView() {
  onFiles("data-file", ([file]) => analyse(file));
  cells.oninput = () => analyse(cells.value.trim() ? new File([cells.value], PASTED) : null);
  for (const event of ["change", "plan"]) {
    changes.addEventListener(event, () => {
      isDue = data !== null;
      if (isDue) fitPanel.outdate("The study has changed.");
    });
  }
  addEventListener("hashchange", () => isDue && location.hash === "#analyse" && read());
}

/** @param {File | null} file */
export function analyse(file) {
  data = file;
  preview = null;
  if (file?.name !== PASTED) cells.value = "";
  byId("no-data").hidden = file !== null;
  byId("columns").replaceChildren();
  previewPanel.clear();
  fitPanel.clear();
  void read();
}

async function read() {
  isDue = false;
  if (!data) return;
  fitPanel.outdate("The data are being read.");
  const files = [...analysisFiles(), sentFile("data", data)];
  const flags = dataFlags(preview);
  const found = await previewPanel.ask("preview", files, flags);
  if (!found) return;
  preview = found;
  // A choice that was kept may apply now, and lead to another sheet or header.
  if (JSON.stringify(dataFlags(preview)) !== JSON.stringify(flags)) return read();
  if (!(document.activeElement instanceof HTMLInputElement && byId("columns").contains(document.activeElement)))
    redraw(byId("columns"), [make("div", { className: "fields" }, ...columnControls(preview, familyOf(study.tree ?? {}), read))]);
  await fitPanel.ask("fit", files, flags);
}

/** A plan fixes the analysis, so it is used wherever there is one for this study. */
function analysisFiles() {
  const planned = plannedStudy();
  return planned ? [sentText("study", planned)] : studyFiles();
}

/** @param {Preview} found */
function drawPreview(found) {
  return [note(`The first rows of ${data?.name}:`), table("The first rows", found.columns, found.rows)];
}

/** @param {Fit} fit */
function drawFit(fit) {
  const planned = plannedStudy();
  const basis = planned
    ? "This is the analysis of the plan that was made here."
    : "This is the analysis that the study states. If the trial had a plan, open its planned study first.";
  const buttons = [saveButton("Save the page", "fit.html", fit.page), saveButton("Save the JSON", "fit.json", fit.json)];
  if (data?.name === PASTED) buttons.push(saveButton("Save the pasted cells", PASTED, cells.value));
  const files = [planned?.name ?? study.name, data?.name ?? ""];
  const repeating = calls("fit", files, dataFlags(preview), "With those files saved, these give the same result.");
  return [note(basis), ...blocks(fit), keeping(buttons, repeating)];
}
