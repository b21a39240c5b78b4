const { availableParallelism } = require("node:os");

require("./scripts/buildKernel")();

const common = {
  transform: { "\\.tsx?$": ["ts-jest", { tsconfig: { module: "CommonJS", moduleResolution: "Node10" } }] },
  // Jest's sandbox makes each look-up of a global slow, and the numerics use Math in every loop.
  sandboxInjectedGlobals: ["Math"],
};

module.exports = {
  testTimeout: 120_000,
  // Jest would leave one core idle, which on two is half of them.
  maxWorkers: Math.min(availableParallelism(), 4),
  projects: [
    {
      ...common,
      displayName: "core",
      testMatch: ["<rootDir>/test/**/*.test.ts"],
      testPathIgnorePatterns: ["/test/browser/", "/test/build/", "/test/vendor/"],
    },
    // These two need `npm run build` first.
    { ...common, displayName: "build", testMatch: ["<rootDir>/test/build/**/*.test.ts"] },
    { ...common, displayName: "browser", testMatch: ["<rootDir>/test/browser/**/*.test.ts"] },
    // Real vendor files, which the project cannot ship: see test/support/vendorFiles.ts.
    { ...common, displayName: "vendor", testMatch: ["<rootDir>/test/vendor/**/*.test.ts"] },
  ],
};
