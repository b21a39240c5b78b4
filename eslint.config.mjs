import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point one way: a folder may import from its own layer and from those before it. */
const LAYERS = [
  ["src/math", "src/time"],
  ["src/contract", "src/market"],
  ["src/pricing"],
  ["src/tables"],
  ["src/worksheet", "src/sample"],
  ["functions"],
  ["taskpane"],
  ["sandbox", "cli", "bench", "test"],
];

const importDirection = LAYERS.slice(0, -1).map((layer, index) => {
  const later = LAYERS.slice(index + 1).flatMap((folders) => folders.map((folder) => folder.replace("src/", "")));
  const patterns = [
    { regex: `^(\\.\\./)+(src/)?(${later.join("|")})(/|$)`, message: "Imports point one way: see LAYERS." },
    { regex: "^node:", message: "This code also runs in a browser." },
  ];
  return {
    files: layer.map((folder) => `${folder}/**`),
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

const NO_CLOCK = "Nothing reads the clock: the date comes from the market.";

export default defineConfig(
  globalIgnores(["dist", "lib", "coverage"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.{js,mjs}"],
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: ["test/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  {
    files: ["functions/**/*.ts", "taskpane/**/*.{ts,tsx}"],
    plugins: { "office-addins": officeAddins },
    rules: Object.fromEntries(Object.keys(officeAddins.rules).map((rule) => [`office-addins/${rule}`, "error"])),
  },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-globals": ["error", "Office", "Excel", "CustomFunctions", "window", "document", "fetch"],
      "no-restricted-syntax": [
        "error",
        { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: NO_CLOCK },
        { selector: "MemberExpression[object.name=/^(Date|performance)$/][property.name='now']", message: NO_CLOCK },
      ],
    },
  },
  importDirection,
);
