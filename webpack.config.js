// Builds the add-in into dist/addin. cli/site.ts makes the offline form from it.
const { createHash } = require("node:crypto");
const { readdirSync } = require("node:fs");
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const CustomFunctionsMetadataPlugin = require("custom-functions-metadata-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const { Compilation, sources } = require("webpack");

require("./scripts/buildKernel")();

// office.js takes calls once the page is parsed, which is before deferred scripts run. The functions must exist by then.
const blockingFunctionsPlugin = {
  apply(compiler) {
    compiler.hooks.compilation.tap("BlockingFunctions", (compilation) => {
      HtmlPlugin.getCompilationHooks(compilation).alterAssetTags.tap("BlockingFunctions", (page) => {
        const functions = page.assetTags.scripts.find(({ attributes }) => attributes.src.startsWith("functions.js"));
        if (functions) functions.attributes.defer = false;
        return page;
      });
    });
  },
};

// The CVS.* declarations: each doc comment becomes Excel's help, and each function is associated with its name.
// The generator reads types literally: write `unknown[][]` out in full, and mark an optional argument as [name].
const DECLARATIONS = path.join(__dirname, "functions/declarations");
const FUNCTIONS = readdirSync(DECLARATIONS)
  .sort()
  .map((file) => path.join(DECLARATIONS, file));
const output = path.resolve(__dirname, process.env.CVS_DIST ?? "dist", "addin");

/** Corrects what the generator writes to functions.json. */
function correctMetadata(json) {
  const metadata = JSON.parse(json);
  // Reported to crash Excel 2021, and no function takes entity values.
  delete metadata.allowCustomDataForDataTypeAny;
  // Without this a single #N/A in a range fails the call before we see it.
  metadata.allowErrorForDataTypeAny = true;
  // A doc comment's line breaks would show in the tooltip.
  const unwrap = (key, value) => (key === "description" ? value.replace(/\s+/g, " ") : value);
  return JSON.stringify(metadata, unwrap, 2);
}

function correctMetadataPlugin(compiler) {
  compiler.hooks.thisCompilation.tap("CorrectMetadata", (compilation) => {
    const stage = Compilation.PROCESS_ASSETS_STAGE_ADDITIONS;
    compilation.hooks.processAssets.tap({ name: "CorrectMetadata", stage }, (assets) => {
      const generated = assets["functions.json"];
      if (!generated) return; // The generator has reported why.
      compilation.updateAsset("functions.json", new sources.RawSource(correctMetadata(generated.source())));
    });
  });
}

module.exports = () => ({
  mode: "production",
  context: __dirname,
  entry: {
    functions: FUNCTIONS,
    // Both run on one page, so the pane reuses the functions' copy of the core, its caches and its workers.
    taskpane: { import: "./taskpane/index.tsx", dependOn: "functions" },
  },
  output: { path: output, filename: "[name].js", chunkFilename: "[name].[contenthash:8].js", clean: true },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "ts-loader", options: { transpileOnly: true } },
      { test: /\.css$/, use: ["style-loader", "css-loader"] },
    ],
  },
  optimization: { minimizer: [new EsbuildPlugin({ target: "es2022" })] },
  cache: {
    type: "filesystem",
    // A cache for each output folder, so that two builds can run at once.
    name: createHash("sha256").update(output).digest("hex").slice(0, 12),
    buildDependencies: { config: [__filename] },
  },
  performance: false,
  stats: "minimal",
  plugins: [
    new CustomFunctionsMetadataPlugin({ input: FUNCTIONS, output: "functions.json" }),
    correctMetadataPlugin,
    blockingFunctionsPlugin,
    new HtmlPlugin({
      filename: "taskpane.html",
      template: "taskpane/taskpane.html",
      chunks: ["functions", "taskpane"],
      chunksSortMode: "manual",
      hash: true,
      minify: false,
    }),
    new CopyPlugin({ patterns: ["manifest.xml", "assets/*.png"] }),
  ],
});
