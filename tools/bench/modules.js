// modules.js JOB ROUNDS MODULE...: prints, for each module, the CPU seconds that
// the timed part of a job takes in each round. The modules take turns on a few
// sentences at a time, so a busy machine slows them all alike.

import { readFileSync } from "node:fs";
import { mixtag } from "./taggers.js";

const TURN_SENTENCES = 200;

const [jobFile, rounds, ...paths] = process.argv.slice(2);
/** @type {{ warm: string[], timed: string[] }} */
const { warm, timed } = JSON.parse(readFileSync(jobFile, "utf8"));
const modules = paths.map((path) => new WebAssembly.Module(readFileSync(path)));

/**
 * @param {((text: string) => number)[]} taggers
 * @param {string[]} texts
 */
function race(taggers, texts) {
  const seconds = taggers.map(() => 0);
  for (let turn = 0; turn * TURN_SENTENCES < texts.length; turn++) {
    const some = texts.slice(turn * TURN_SENTENCES, (turn + 1) * TURN_SENTENCES);
    for (let place = 0; place < taggers.length; place++) {
      const i = (turn + place) % taggers.length;
      const before = process.cpuUsage();
      for (const text of some) taggers[i](text);
      const { user, system } = process.cpuUsage(before);
      seconds[i] += (user + system) / 1e6;
    }
  }
  return seconds;
}

// Each round has new instances, whose caches are empty. The first is left out:
// in it the engine optimises the code.
const results = [];
for (let round = 0; round <= Number(rounds); round++) {
  const taggers = await Promise.all(modules.map(mixtag));
  race(taggers, warm);
  results.push(race(taggers, timed));
}
console.log(JSON.stringify(results.slice(1)));
