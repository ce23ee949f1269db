// Ways to take a result away: as files, through the clipboard, and as a command or an R call that gives it again.

/** @import { Flags } from "./server.js" */
import { button, make, note } from "./dom.js";

/** Long enough to be read, and for a download to start. */
const MOMENT_MILLISECONDS = 2000;

/** The browser saves it, where the user says. @param {string} name @param {string} text */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), MOMENT_MILLISECONDS);
}

/** @param {string} label @param {string} name @param {string} text */
export function saveButton(label, name, text) {
  return button(label, () => download(name, text));
}

/** @param {string} label @param {string} text */
export function copyButton(label, text) {
  const copy = button(label, async () => {
    copy.textContent = await navigator.clipboard.writeText(text).then(
      () => "Copied",
      () => "The browser refused",
    );
    setTimeout(() => (copy.textContent = label), MOMENT_MILLISECONDS);
  });
  return copy;
}

/** @param {Node[]} buttons @param {Node[]} repeating */
export function keeping(buttons, repeating) {
  const toolbar = make("div", { className: "toolbar" }, ...buttons);
  return make("div", { className: "keep" }, make("h2", {}, "Keep it"), toolbar, ...repeating);
}

/** @param {string} command @param {string[]} files @param {Flags} flags @param {string} hint */
export function calls(command, files, flags, hint) {
  const given = Object.entries(flags).filter(([, value]) => value !== undefined && String(value) !== "");
  const options = given.flatMap(([flag, value]) => [value].flat().map((one) => `${flag} ${forShell(String(one))}`));
  const named = given.map(([flag, value]) => `${flag.slice(2)} = ${forR(value)}`);
  return [
    note(hint),
    call("Copy the command", ["puredesign", command, ...files.map(forShell), ...options].join(" ")),
    call("Copy the R call", `puredesign::pd_${command}(${[...files.map(forR), ...named].join(", ")})`),
  ];
}

/** @param {string} label @param {string} code */
function call(label, code) {
  return make("div", { className: "call" }, make("code", {}, code), copyButton(label, code));
}

/** Double quotes suit every shell, but not every text. @param {string} word */
function forShell(word) {
  if (/^[\w.=-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

/** @param {Flags[string]} value @returns {string} */
function forR(value) {
  return Array.isArray(value) ? `c(${value.map(forR).join(", ")})` : JSON.stringify(value);
}
