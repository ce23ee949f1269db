// How a value is typed. What cannot be read stays text, so that the server says what is wrong with it.

/** @import { Value } from "./tree.js" */
/**
 * `show` gives undefined for a value that only the study's text can hold, such as a distribution.
 * @typedef {{ show: (value: Value) => string | undefined, read: (typed: string) => Value }} Notation
 */

/** Fewer than a number has, so that 7% is 0.07 and not 0.07000000000000001. */
const DIGITS = 12;

/** @type {Notation} */
export const text = { show: (value) => (typeof value === "object" ? undefined : String(value)), read: (typed) => typed };

export const number = converted(
  (value) => value,
  (value) => value,
);

export const percent = converted(
  (share) => rounded(100 * share),
  (typed) => rounded(typed / 100),
);

/** A rate that the study holds as log odds. Rounding hides the loss of the way there and back. */
export const percentAsLogOdds = converted(
  (logOdds) => rounded(100 / (1 + Math.exp(-logOdds))),
  (typed) => Math.log(typed / (100 - typed)),
);

/** A mean count that the study holds as its logarithm. */
export const countAsLog = converted((logarithm) => rounded(Math.exp(logarithm)), Math.log);

/** Among other separators, a bare comma is more likely a decimal one, and is left to be refused. */
export const numbers = list(number, (typed) => typed.split(/[;\s]/.test(typed) ? /[,;]?\s+|;/ : ","));

export const words = list(text, (typed) => typed.split(/\s*[,;]\s*/));

/** @param {number} value */
export function rounded(value, digits = DIGITS) {
  return Number(value.toPrecision(digits));
}

/** @param {(value: number) => number} shown @param {(typed: number) => number} stored @returns {Notation} */
function converted(shown, stored) {
  return {
    show: (value) => text.show(typeof value === "number" ? shown(value) : value),
    read(typed) {
      const plain = typed.trim().replace("−", "-");
      const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? stored(Number(plain)) : NaN;
      return Number.isFinite(value) ? value : typed;
    },
  };
}

/** @param {Notation} item @param {(typed: string) => string[]} split @returns {Notation} */
function list(item, split) {
  return {
    show: (value) => (Array.isArray(value) && value.every((one) => item.show(one)) ? value.map(item.show).join(", ") : undefined),
    read: (typed) =>
      split(typed.trim().replace(/[,;]$/, ""))
        .filter((part) => part)
        .map(item.read),
  };
}
