import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["bin", "obj"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: "error", "prefer-const": "error", "no-shadow": "error" } },
];
