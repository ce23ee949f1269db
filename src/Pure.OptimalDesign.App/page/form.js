// The study as a form, in the order of a protocol. It changes only the keys that it shows.

/** @import { Path, Table, Value } from "./tree.js" */
import { byId, make, note, redraw } from "./dom.js";
import { section } from "./fields.js";
import { constraintsSection, dosesSection } from "./form-arms.js";
import { endpointSection, testSection, trialSection } from "./form-endpoint.js";
import { shapesSection } from "./form-shapes.js";
import { targetSection } from "./form-target.js";
import { study } from "./study.js";
import { entriesOf, isWithin, keyOf } from "./tree.js";

/** The form shows these in its headings and units. */
const IMPLIED = /^(format|effect\.scale|target\.scale|curves\..*\.(curve|guess))$/;

export function drawForm() {
  const { tree } = study;
  if (!tree)
    return redraw(byId("form"), [section("The study", [note("The form cannot show this study as it stands. Edit it as text.")])]);
  const sections = [trialSection, endpointSection, dosesSection, shapesSection, targetSection, testSection, constraintsSection];
  const drawn = sections.map((draw) => draw(tree));
  redraw(byId("form"), [...drawn, ...others(tree, drawn)]);
}

/** A field whose words stand in other fields has those drawn again, once the keyboard has moved on. */
export function startForm() {
  byId("form").onchange = ({ target }) => {
    if (target instanceof Element && target.closest("[data-names-others]")) setTimeout(drawForm);
  };
}

/** @param {Table} tree @param {HTMLElement[]} sections */
function others(tree, sections) {
  const shown = sections.flatMap((one) => [...one.querySelectorAll("div")].flatMap((field) => field.dataset.key ?? []));
  /** @param {Value} value @param {Path} path @returns {string[]} */
  function unshown(value, path) {
    const key = keyOf(path);
    const isTouched = path.length === 0 || shown.some((own) => isWithin(own, key)) || (path[0] === "curves" && path.length <= 2);
    if (!isTouched) return IMPLIED.test(key) ? [] : [key];
    const isWhole = shown.includes(key) && !shown.some((own) => own !== key && isWithin(own, key));
    return isWhole ? [] : entriesOf(value).flatMap(([name, inner]) => unshown(inner, [...path, name]));
  }
  const keys = unshown(tree, []);
  const listed = note("These keys are kept as they are, and can be edited as text: ", make("code", {}, keys.join(", ")));
  return keys.length === 0 ? [] : [section("More in this study", [listed])];
}
