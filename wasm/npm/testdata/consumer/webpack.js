// Builds app.js and its page with the webpack whose folder is the argument.

import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { promisify } from "node:util";

const path = resolve("public_html/webpack");
const stats = await promisify(createRequire(import.meta.url)(process.argv[2]))({
  mode: "production",
  entry: "./app.js",
  output: { path, filename: "app.js" },
  performance: false,
  // This is for app.js, which names a one-pair module in Vite's way.
  module: { rules: [{ resourceQuery: /url/, type: "asset/resource" }] },
});
if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());
await writeFile(`${path}/index.html`, (await readFile("index.html", "utf8")).replace('type="module"', "defer"));
