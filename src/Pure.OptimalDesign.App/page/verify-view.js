// The last view: the checks of a saved result.

import { byId, onFiles } from "./dom.js";
import { calls, keeping, saveButton } from "./keeping.js";
import { blocks, Panel } from "./panel.js";
import { sentFile } from "./server.js";

/** @type {File | null} */
let result = null;

/** @type {File | null} */
let data = null;

/** @type {Panel<{ html: string, page: string }>} */
const panel = new Panel("verdict", (answer) => [
  ...blocks(answer),
  keeping(
    [saveButton("Save the page", "verification.html", answer.page)],
    calls("verify", [result?.name ?? ""], { "--data": data?.name }, "These make the same checks."),
  ),
]);

export function startVerifyView() {
  onFiles("result-file", ([file]) => verify(file));
  onFiles("result-data", ([file]) => verifyWithData(file));
}

/** @param {File} file */
export function verify(file) {
  // The data of one result are not those of the next.
  if (result) data = null;
  result = file;
  check();
}

/** @param {File} file */
export function verifyWithData(file) {
  data = file;
  check();
}

function check() {
  byId("verified-names").textContent = [result?.name, data?.name].filter((name) => name).join(", with ");
  panel.clear();
  if (result) void panel.ask("verify", [sentFile("result", result), ...(data ? [sentFile("data", data)] : [])]);
}
