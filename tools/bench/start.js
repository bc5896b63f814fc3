// start.js TAGGER: prints the seconds that it takes to import it, load it and tag one sentence.

import { loadTagger } from "./taggers.js";

const start = performance.now();
const tag = await loadTagger(process.argv[2]);
if (tag("Mañana vamos to the beach with my cousins.") === 0) throw new Error("nothing was tagged");
console.log((performance.now() - start) / 1000);
