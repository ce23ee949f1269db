// The curves that the form offers, with the values that a new one starts from. The user is meant to change those.

/**
 * @typedef {object} Shape
 * @property {string} label
 * @property {[number, number][]} guesses Each is a share of the top dose, and the share of the effect there.
 * @property {string} size The parameter that scales the curve.
 * @property {string} [potency] The parameter that moves it along the doses.
 * @property {(top: number) => Record<string, number>} values Its parameters of shape, where guesses cannot state them.
 */

/** @type {Map<string, Shape>} */
export const SHAPES = new Map([
  ["emax", { label: "Emax", guesses: [[0.2, 0.6]], size: "emax", potency: "ed50", values: (top) => ({ ed50: 0.2 * top }) }],
  [
    "sigmoid-emax",
    {
      label: "Sigmoid Emax",
      guesses: [
        [0.2, 0.2],
        [0.6, 0.85],
      ],
      size: "emax",
      potency: "ed50",
      values: (top) => ({ ed50: 0.35 * top, h: 3 }),
    },
  ],
  ["linear", { label: "Straight line", guesses: [], size: "delta", values: () => ({}) }],
  ["log-linear", { label: "Linear in log dose", guesses: [], size: "delta", values: () => ({}) }],
  ["quadratic", { label: "Quadratic", guesses: [[0.75, 1]], size: "b1", values: (top) => ({ b2: -0.67 / top }) }],
  [
    "exponential",
    { label: "Exponential", guesses: [[0.5, 0.25]], size: "e1", potency: "delta", values: (top) => ({ delta: 0.5 * top }) },
  ],
  [
    "logistic",
    {
      label: "Logistic",
      guesses: [
        [0.2, 0.1],
        [0.6, 0.85],
      ],
      size: "emax",
      potency: "ed50",
      values: (top) => ({ ed50: 0.4 * top, delta: 0.1 * top }),
    },
  ],
  [
    "beta",
    {
      label: "Umbrella (beta)",
      guesses: [
        [0.2, 0.6],
        [0.6, 1],
      ],
      size: "emax",
      values: () => ({ delta1: 1, delta2: 1 }),
    },
  ],
]);
