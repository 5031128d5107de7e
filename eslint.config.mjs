import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { notebookProcessor } from "./scripts/notebooks/cells.mjs";

/** The folders of lib/. Each may import only from those before it. */
const order = [
  "model",
  "host",
  "solvers",
  "quadrature",
  "analysis",
  "experiments",
  "rows",
  "plot",
  "tables",
  "channels",
  "paper",
  "results",
  "notebook",
  "kernel",
  "cli",
];
const pure = [
  "model",
  "solvers",
  "quadrature",
  "analysis",
  "experiments",
  "rows",
  "plot",
  "tables",
];
/** The rest has to run in a browser too. */
const nodeOnly = [
  "lib/host/node/**",
  "lib/results/{reproduce,verify}.ts",
  "lib/kernel/**",
  "lib/cli/**",
];

function restrictions(layer, inNode) {
  const later = [...order.slice(order.indexOf(layer) + 1), "index"];
  const patterns = [
    {
      regex: `^(\\.\\./)+(${later.join("|")})(/|$)`,
      message: "Imports point one way; see docs/architecture.md.",
      allowTypeImports: layer === "host",
    },
    !inNode && {
      regex: "^node:|/node/",
      message: "This file runs in a browser too: go through #host.",
      allowTypeImports: true,
    },
    pure.includes(layer) && { regex: "^#host|/host/", message: "This folder is pure." },
    layer !== "kernel" && { regex: "^tslab", message: "Only lib/kernel knows tslab." },
  ];
  return {
    "no-restricted-imports": ["error", { patterns: patterns.filter(Boolean) }],
    "no-restricted-globals": inNode
      ? "off"
      : ["error", "Buffer", "process", "require", "__dirname"],
    "no-console": pure.includes(layer) ? "error" : "off",
  };
}

const layers = order.flatMap((layer) => [
  { files: [`lib/${layer}/**`], rules: restrictions(layer, false) },
  {
    files: nodeOnly.map((pattern) => [`lib/${layer}/**`, pattern]),
    ignores: ["lib/kernel/cells/**"],
    rules: restrictions(layer, true),
  },
]);

/** Forms that save a line and cost a second reading. */
const plainCode = {
  "no-restricted-syntax": [
    "error",
    {
      selector: "SpreadElement > :matches(ObjectExpression, ArrayExpression)",
      message: "Write the fields or items themselves, and let the formatter break the lines.",
    },
    {
      selector: "SequenceExpression",
      message: "Give each step a statement of its own, not a comma.",
    },
  ],
};

export default defineConfig(
  globalIgnores(["dist", "site", ".venv*", "**/.ipynb_checkpoints"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: plainCode },
  {
    files: ["lib/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  layers,
  {
    files: ["bin/*.js", "**/*.cjs", "lib/host/node/**", "lib/kernel/**", "web/worker/**"],
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["web/**", "scripts/bench/opening.mjs"], languageOptions: { globals: globals.browser } },
  { files: ["notebooks/*.ipynb"], processor: notebookProcessor },
);
