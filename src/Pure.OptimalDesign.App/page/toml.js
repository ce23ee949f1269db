// Writes a study as the manual lays it out. The page does this itself, so that it can save a study after the server has stopped.

/** @import { Table, Value } from "./tree.js" */
import { entriesOf, isTable } from "./tree.js";

/** @typedef {{ path: string[], text: string, isAbove: boolean }} Comment */

/** Each comment stays with its key. @param {Table} tree @param {Comment[]} comments */
export function toToml(tree, comments) {
  /** @param {string} code @param {(comment: Comment) => boolean} belongs */
  function commented(code, belongs) {
    const own = comments.filter(belongs);
    const after = own.find((comment) => !comment.isAbove);
    const above = own.filter((comment) => comment !== after).map((comment) => `${comment.text}\n`);
    return `${above.join("")}${code}${after ? `    ${after.text}` : ""}\n`;
  }

  /** @param {[string, Value][]} entries @param {string[]} outer */
  function lines(entries, outer) {
    return entries.map((entry) => commented(pair(entry), (comment) => startsWith(comment, [...outer, entry[0]]))).join("");
  }

  /** @param {string[]} path @param {Value} table */
  function section(path, table) {
    const header = commented(`[${path.map(key).join(".")}]`, (one) => startsWith(one, path) && one.path.length === path.length);
    return header + lines(entriesOf(table), path);
  }

  /** @param {[string, Value]} entry */
  function sections([name, table]) {
    const inner = entriesOf(table);
    const hasComment = comments.some(({ path }) => path.length === 1 && path[0] === name);
    const holdsTables = !hasComment && inner.length > 0 && inner.every(([, value]) => isTable(value));
    return holdsTables ? inner.map(([child, value]) => section([name, child], value)) : [section([name], table)];
  }

  const entries = Object.entries(tree);
  const plain = entries.filter(([, value]) => !isTable(value));
  const tables = entries.filter(([, value]) => isTable(value));
  const last = comments.filter((comment) => comment.path.length === 0).map((comment) => `${comment.text}\n`);
  return [lines(plain, []), ...tables.flatMap(sections), last.join("")].filter((part) => part).join("\n");
}

/** @param {Value} value @returns {string} */
export function inline(value) {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (isTable(value)) return Object.keys(value).length === 0 ? "{}" : `{ ${Object.entries(value).map(pair).join(", ")} }`;
  if (typeof value === "string") return JSON.stringify(value).replaceAll("\u007f", "\\u007F");
  // A TOML integer must fit in 64 bits.
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? Number(value).toExponential() : String(value);
}

/** @param {[string, Value]} entry */
function pair([name, value]) {
  return `${key(name)} = ${inline(value)}`;
}

/** @param {string} name */
function key(name) {
  return /^[\w-]+$/.test(name) ? name : inline(name);
}

/** @param {Comment} comment @param {string[]} path */
function startsWith(comment, path) {
  return path.every((name, i) => comment.path[i] === name);
}
