// Run from the top of the project, as tests/web/run does.
import js from "@eslint/js";
import globals from "globals";

const MARKUP_SINKS = ["innerHTML", "outerHTML", "insertAdjacentHTML", "srcdoc", "setHTMLUnsafe"];

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...MARKUP_SINKS.map((property) => ({
          property,
          message: "Text must never become markup.",
        })),
      ],
    },
  },
  { files: ["src/web/page/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["src/web/worker/*"],
    languageOptions: { globals: { ...globals.worker, createEsorun: false, PACKED_WASM: false } },
  },
  { files: ["src/web/bundler/*"], languageOptions: { globals: globals.node } },
  // A test has functions that run in the page, too.
  { files: ["tests/web/*"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
