// speed.js TAGGER JOB: does a job, and prints the seconds that its timed part took.

import { readFileSync } from "node:fs";
import { loadTagger } from "./taggers.js";

const [name, jobFile] = process.argv.slice(2);
const { warm, timed } = JSON.parse(readFileSync(jobFile, "utf8"));
const tag = await loadTagger(name);

/** @param {string[]} texts */
function seconds(texts) {
  const start = performance.now();
  let letters = 0;
  for (const text of texts) letters += tag(text);
  if (letters === 0) throw new Error("nothing was tagged");
  return (performance.now() - start) / 1000;
}

seconds(warm);
console.log(seconds(timed));
