/** Imports point one way: a folder may import from its own layer and from those before it. */
const LAYERS = [
  ["src/math", "src/time"],
  ["src/product", "src/market", "src/runtime"],
  ["src/engines"],
  ["src/analytics"],
  ["src/tables"],
  ["src/worksheet", "src/sample", "src/jobs.ts"],
  ["src/node", "src/api", "src/index.ts"],
  ["functions"],
  ["taskpane"],
  ["sandbox", "cli", "bench", "test"],
];
const IN_NODE = "^src/(node|api|index)";

const anyOf = (folders) => `^(${folders.join("|")})(/|$)`;

module.exports = {
  forbidden: [
    { name: "no-cycle", from: { path: "^src" }, to: { circular: true } },
    ...LAYERS.slice(0, -1).map((layer, i) => ({
      name: "imports-point-one-way",
      from: { path: anyOf(layer) },
      to: { path: anyOf(LAYERS.slice(i + 1).flat()) },
    })),
    { name: "runs-in-a-browser", from: { pathNot: IN_NODE }, to: { dependencyTypes: ["core"] } },
    { name: "runs-in-a-browser", from: { pathNot: IN_NODE }, to: { path: IN_NODE } },
  ].map((rule) => ({ ...rule, severity: "error" })),
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
  },
};
