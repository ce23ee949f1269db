// The study as text, with its lines numbered.

/** @import { Problem } from "./server.js" */
import { byId, make, onFiles, typed } from "./dom.js";
import { change, editText, readText, study } from "./study.js";

/** A study with its draws written out can be far longer, and then scrolls. */
const MOST_ROWS = 2000;

const area = typed("text", HTMLTextAreaElement);

export function startEditor() {
  area.oninput = () => {
    editText(area.value);
    void readText();
  };
  byId("as-text").onclick = () => showText(byId("editor").hidden);
  onFiles("draws-file", async (files) => {
    const added = await Promise.all(files.map(async (file) => ({ name: file.name, text: await file.text() })));
    change("", { draws: [...study.draws.filter((old) => added.every((file) => file.name !== old.name)), ...added] });
  });
}

/** @param {boolean} isShown */
export function showText(isShown) {
  byId("editor").hidden = !isShown;
  byId("form").hidden = isShown;
  byId("as-text").ariaPressed = String(isShown);
}

/** @param {Problem[]} problems Their lines are marked. */
export function drawEditor(problems) {
  if (area.value !== study.text) area.value = study.text;
  const count = study.text.split("\n").length;
  area.rows = Math.min(count, MOST_ROWS) + 1;
  area.style.overflowY = count > MOST_ROWS ? "auto" : "";
  const numbers = Array.from({ length: count > MOST_ROWS ? 0 : count }, (_, i) => {
    const own = problems.filter((problem) => Number(problem.line) === i + 1).map((problem) => problem.message);
    return own.length > 0 ? make("mark", { title: own.join("\n") }, `${i + 1}\n`) : `${i + 1}\n`;
  });
  byId("line-numbers").replaceChildren(...numbers);
  byId("draws-names").textContent = study.draws.map((file) => file.name).join(", ");
}

/** @param {number} line From 1. */
export function selectLine(line) {
  showText(true);
  const lines = study.text.split("\n");
  const start = lines.slice(0, line - 1).reduce((length, one) => length + one.length + 1, 0);
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  area.focus();
}
