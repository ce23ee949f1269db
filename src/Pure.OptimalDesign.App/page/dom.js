// Makes and finds elements. Text is only ever added as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return /** @type {HTMLElementTagNameMap[Tag]} */ (element);
}

/** @param {string} label @param {() => unknown} onclick */
export function button(label, onclick, className = "") {
  return make("button", { type: "button", onclick, className }, label);
}

/** @param {string} id */
export function byId(id) {
  return typed(id, HTMLElement);
}

/** @template T @param {string} id @param {new () => T} type */
export function typed(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new TypeError(`The page has no ${type.name} "${id}".`);
  return element;
}

/** Draws some controls again, and leaves the keyboard where it was. @param {HTMLElement} root @param {Node[]} children */
export function redraw(root, children) {
  const focused = document.activeElement?.id;
  root.replaceChildren(...children);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** @param {string} id @param {(files: File[]) => unknown} receive */
export function onFiles(id, receive) {
  const input = typed(id, HTMLInputElement);
  input.onchange = () => {
    receive([...(input.files ?? [])]);
    // Otherwise the same file, once mended, could not be chosen again.
    input.value = "";
  };
}

/** @param {string} label @param {string[]} headers @param {(Node | string)[][]} rows */
export function table(label, headers, rows) {
  const head = make("tr", {}, ...headers.map((header) => make("th", { scope: "col" }, header)));
  const body = rows.map((row) => make("tr", {}, ...row.map((cell) => make("td", {}, cell))));
  return make(
    "div",
    { className: "table" },
    make("table", { ariaLabel: label }, make("thead", {}, head), make("tbody", {}, ...body)),
  );
}

/** Shows a view at once, so that its controls can take the focus. @param {string} hash */
export function goTo(hash) {
  history.pushState(null, "", hash);
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/** @param {(Node | string)[]} words */
export function note(...words) {
  return make("p", { className: "hint" }, ...words);
}
