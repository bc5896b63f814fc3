import js from "@eslint/js";

export default [
  { ignores: ["build/", "dist/"] },
  js.configs.recommended,
  {
    // no-implied-eval looks only at globals that it has been told of.
    languageOptions: { globals: { setInterval: "readonly", setTimeout: "readonly" } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-undef": "off", // tsc checks names, and knows the globals
      "no-var": "error",
      "prefer-const": "error",
      // Users' text must never be parsed as markup.
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
    },
  },
];
