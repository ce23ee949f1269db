// The first view: the study, and beside it what its guesses imply.

/** @import { Problem, Sent } from "./server.js" */
/** @import { TextFile } from "./study.js" */
import { placeProblems } from "./controls.js";
import { button, byId, goTo, make, onFiles, typed } from "./dom.js";
import { drawEditor, selectLine, showText, startEditor } from "./editor.js";
import { drawForm, startForm } from "./form.js";
import { download } from "./keeping.js";
import { blocks, Panel } from "./panel.js";
import { sentFile, sentText } from "./server.js";
import { keep, recall } from "./storage.js";
import { canUndo, changes, openStudy, readText, study, studyFiles, undo } from "./study.js";

const EMPTY = `# An empty study
format = 1

[model]

[doses]
levels = []

[effect]

[target]
kind = "target-dose"

[test]
power = 0.8

[curves.linear]
curve = "linear"
guess = []
`;

/** @type {Panel<{ html: string, lacksSimulation?: boolean }>} */
const outlook = new Panel("outlook", blocks, explainInStudy);

/** @param {TextFile[]} examples @param {TextFile[]} given The study of the command line, and its draws. */
export async function startStudyView(examples, given) {
  startForm();
  startEditor();
  offer([...examples, { name: "empty.toml", text: EMPTY }]);
  onFiles("study-file", ([file]) => open(sentFile("study", file)));
  byId("undo").onclick = undo;
  byId("save-study").onclick = () => download(study.name, study.text);
  changes.addEventListener("replace", drawForm);
  changes.addEventListener("change", refreshOutlook);

  // Changes to the file of the command line are kept until that file itself changes.
  const [file, ...draws] = given;
  if (file && file.text !== recall("given", "")) await open(sentText("study", file), draws);
  else if (!study.text && examples.length > 0) await openExample(examples[0]);
  keep("given", file?.text ?? "");
  await readText();
  drawForm();
  refreshOutlook();
}

/** @param {Sent} file @param {TextFile[]} draws */
export async function open(file, draws = []) {
  const problems = await openStudy(file, draws);
  if (problems.length > 0) return outlook.refuse(problems);
  showText(!study.tree);
  // The curves of another study would mislead, even in grey.
  outlook.clear();
  refreshOutlook();
}

/** A simulated check of the power would delay the figures, so it follows them. */
export async function refreshOutlook() {
  drawEditor([]);
  typed("undo", HTMLButtonElement).disabled = !canUndo();
  const flags = { "--dropout": study.dropout };
  const quick = await outlook.ask("outlook", studyFiles(), { ...flags, quick: 1 });
  if (quick?.lacksSimulation) await outlook.complete("outlook", studyFiles(), flags);
}

/** Marks each problem at its field and its line, and gives a link to it. @param {Problem[]} problems */
export function explainInStudy(problems) {
  drawEditor(problems);
  return placeProblems(byId("form"), problems).map((control, i) => {
    const { line, cause, message } = problems[i];
    const isInForm = control && !byId("form").hidden;
    function visit() {
      goTo("#study");
      // The form may have been drawn again since.
      if (isInForm) document.getElementById(control.id)?.focus();
      else selectLine(Number(line));
    }
    const words = isInForm ? `${nameOf(control)}: ${cause}` : message;
    return isInForm || line ? button(words, visit, "link") : words;
  });
}

/** @param {HTMLInputElement | HTMLSelectElement} control */
function nameOf(control) {
  return control.closest(".shape")?.ariaLabel ?? control.labels?.[0].textContent;
}

/** An example's first line is a comment that says what it shows. @param {TextFile[]} examples */
function offer(examples) {
  const select = typed("examples", HTMLSelectElement);
  select.append(...examples.map(({ text }) => make("option", {}, text.slice("# ".length, text.indexOf("\n")))));
  byId("use-example").onclick = () => openExample(examples[select.selectedIndex]);
}

/** @param {TextFile} example */
function openExample({ text }) {
  return open(sentText("study", { name: "study.toml", text }));
}
