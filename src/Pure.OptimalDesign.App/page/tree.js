// A study's keys, as nested tables and lists. The server alone judges them.

/** @typedef {string | number | boolean | List | Table} Value */
/** @typedef {Value[]} List */
/** @typedef {{ [key: string]: Value }} Table */
/** @typedef {(string | number)[]} Path */

/** @param {unknown} value @returns {value is Table} */
export function isTable(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** @param {Value | undefined} value @param {Path} path @returns {Value | undefined} */
export function get(value, [first, ...rest]) {
  if (first === undefined) return value;
  return typeof value === "object" && Object.hasOwn(value, first) ? get(Reflect.get(value, first), rest) : undefined;
}

/** A copy with another value at a path; undefined removes the key. @param {Table} tree @param {Path} path @param {Value | undefined} value */
export function set(tree, path, value) {
  return /** @type {Table} */ (replaced(tree, path, value));
}

/** @param {Value | undefined} old @param {Path} path @param {Value | undefined} value @returns {Value | undefined} */
function replaced(old, [first, ...rest], value) {
  if (first === undefined) return value;
  if (old === undefined && value === undefined) return undefined;
  const child = replaced(get(old, [first]), rest, value);
  if (typeof first === "number") return listOf(old).toSpliced(first, 1, ...(child === undefined ? [] : [child]));
  const entries = entriesOf(old);
  return Object.fromEntries(child === undefined ? entries.filter(([key]) => key !== first) : [...entries, [first, child]]);
}

/** @param {Table} tree @param {[Path, Value | undefined][]} changes */
export function setAll(tree, changes) {
  return changes.reduce((changed, [path, value]) => set(changed, path, value), tree);
}

/** @param {Value | undefined} value */
export function listOf(value) {
  return Array.isArray(value) ? value : [];
}

/** @param {Value | undefined} value */
export function entriesOf(value) {
  return isTable(value) ? Object.entries(value) : [];
}

/** A fixed choice, which may be in any letter case. @param {Table} tree @param {Path} path */
export function choiceAt(tree, path, otherwise = "") {
  return String(get(tree, path) ?? otherwise).toLowerCase();
}

/** As the server's messages write it. @param {Path} path */
export function keyOf(path) {
  return path.map((part, i) => (typeof part === "number" ? `[${part}]` : i === 0 ? part : `.${part}`)).join("");
}

/** Whether a key is another, or lies inside it. @param {string} key @param {string} outer */
export function isWithin(key, outer) {
  return key === outer || key.startsWith(`${outer}.`) || key.startsWith(`${outer}[`);
}
