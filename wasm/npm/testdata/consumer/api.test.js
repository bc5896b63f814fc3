// The JavaScript API, as a Node program that has installed the package sees it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { gzipSync } from "node:zlib";
import { load } from "mixtag";

/** @import { Result } from "mixtag" */

const tagger = await load();
const spanishModule = new URL(import.meta.resolve("mixtag/mixtag-es.wasm"));
const model = await readFile("mixtag.model");

/** @param {Result} result */
const tokensOf = ({ sentences }) => sentences.flatMap(({ tokens }) => tokens);
/** @param {import("mixtag").Tagger} subject */
const assertWorks = (subject) => assert.equal(tokensOf(subject.tag("my sister"))[1].pos, "NOUN");

test("results equal native Go's", async () => {
  const cases = JSON.parse(await readFile("native.json", "utf8"));
  assert.ok(cases.length > 0);
  for (const { text, options, sentences } of cases) assert.deepEqual(tagger.tag(text, options), { sentences });
});

test("it lists its languages and tagsets", () => {
  assert.deepEqual([...tagger.languages].sort(), ["bn", "en", "es", "hi", "te", "zh"]);
  assert.ok(tagger.tagsets.includes("penn"));
  assert.deepEqual(tagger.describe().map(({ code }) => code), tagger.languages);
  assert.deepEqual(tagger.describe()[2], { code: "hi", name: "Hindi", scripts: ["Deva", "Latn"], hue: 328 });
});

test("empty input gives an empty result", () => {
  assert.deepEqual(tagger.tag(""), { sentences: [] });
  assert.deepEqual(tagger.tagTokens([]), []);
  assert.deepEqual(tagger.stream().push(""), []);
});

test("results are plain data that later calls leave alone", () => {
  const result = tagger.tag("Voy al mall, that's it", { alternatives: true, tagset: "penn" });
  const copy = structuredClone(result);
  tagger.tag("otra cosa ".repeat(50_000));
  assert.deepEqual(result, copy);
  assert.deepEqual(JSON.parse(JSON.stringify(result)), result);
});

test("tokens cover the text exactly, whatever it holds", () => {
  const pieces = ["hola", "ñ", " ", " ", "\r\n", ". ", "😀", "𠀀", "\ud800", "\udc00", "我", "है", "e\u0301", "don't"];
  let seed = 1;
  const pick = () => pieces[(seed = (seed * 48271) % 0x7fffffff) % pieces.length];
  for (let round = 0; round < 300; round++) {
    // The last text is too long for the first input buffer.
    const text = Array.from({ length: round === 299 ? 30_000 : 20 }, pick).join("");
    const result = tagger.tag(text);
    for (const part of [...result.sentences, ...tokensOf(result)]) assert.equal(text.slice(part.start, part.end), part.text);
    assert.equal(tokensOf(result).map((token) => token.text).join("").replace(/\s/g, ""), text.replace(/\s/g, ""));
  }
});

test("columns hold what the objects do, and outlast later calls", () => {
  const text = "😀 Voy al mall, that's soooo cool.\n\nyaar ye movie bahut achhi thi 𠀀 你去follow一下";
  for (const options of [undefined, { alternatives: true, norm: true, tagset: "penn" }]) {
    const result = tagger.tag(text, options);
    const columns = tagger.tagColumns(text, options);
    tagger.tag("otra cosa ".repeat(50_000));
    const tokens = tokensOf(result);
    assert.equal(columns.length, tokens.length);
    assert.deepEqual(result.sentences.map((_, n) => columns.sentences[n + 1] - columns.sentences[n]), result.sentences.map((sentence) => sentence.tokens.length));
    for (const [i, token] of [...tokens.entries()].reverse()) {
      assert.deepEqual(columns.token(i), token);
      for (const field of /** @type {const} */ (["start", "end", "confidence", "langConfidence"])) assert.equal(columns[field][i], token[field]);
      for (const field of /** @type {const} */ (["lang", "pos", "xpos"])) assert.equal(columns.labels[columns[field][i]], token[field] ?? "");
    }
    assert.equal(columns.pos.length, tokens.length);
    assert.throws(() => columns.token(tokens.length), RangeError);
  }
  assert.deepEqual([...tagger.tagColumns(" ").sentences], [0]);
});

test("tagTokens keeps the caller's tokens", () => {
  const tokens = tagger.tagTokens(["Vamos", { text: "al", words: ["a", "el"] }, "New York", { text: "😀", start: 40 }]);
  assert.deepEqual(tokens.map(({ text, start, end }) => [text, start, end]), [["Vamos", 0, 5], ["al", 6, 8], ["New York", 9, 17], ["😀", 40, 42]]);
  assert.deepEqual(tokens[1].words?.map(({ pos }) => pos), ["ADP", "DET"]);
});

test("streams keep their own context and options", () => {
  const words = "yo quiero comprar the new book".split(" ");
  const [stream, other] = [tagger.stream({ tagset: "universal" }), tagger.stream()];
  const labels = (/** @type {import("mixtag").Token} */ { text, lang, pos, xpos, confidence }) => [text, lang, pos, xpos, confidence];
  const want = tokensOf(tagger.tag(words.join(" "), { incremental: true, tagset: "universal" })).map(labels);
  for (let sentence = 0; sentence < 2; sentence++) {
    assert.deepEqual(words.flatMap((word) => (other.push("the"), stream.push(word))).map(labels), want);
    stream.endSentence();
  }
  assert.deepEqual(stream.push("sí,").map(({ start, end }) => [start, end]), [[0, 2], [2, 3]]);
  stream.close();
  assert.throws(() => stream.push("más"), /closed/);
});

test("a word list is obeyed in the calls that give it", () => {
  const words = "sister\tes\tVERB\tsistear\n";
  const labels = (/** @type {import("mixtag").Token[]} */ tokens) => tokens.map(({ lang, pos, lemma }) => `${lang} ${pos} ${lemma}`).at(-1);
  const stream = tagger.stream({ words });
  assert.equal(labels(tokensOf(tagger.tag("my Sister", { words }))), "es VERB sistear");
  assertWorks(tagger);
  assert.equal(labels(tagger.tagTokens(["my", "sister"], { words })), "es VERB sistear");
  assert.equal(labels(tagger.tagTokens(["my", "sister"], { words: "sister\thi\tADJ\tx" })), "hi ADJ x");
  assert.equal(labels(stream.push("sister")), "es VERB sistear");
  assert.equal(tokensOf(tagger.tag("我喜欢你", { words: "我喜欢\tzh" }))[0].text, "我喜欢");
});

test("a changed array of languages is noticed", () => {
  const languages = ["en"];
  assert.equal(tokensOf(tagger.tag("quiero", { languages }))[0].lang, "en");
  languages.push("es");
  assert.equal(tokensOf(tagger.tag("quiero", { languages }))[0].lang, "es");
});

test("a mistake or a limit gets a clear refusal, and the tagger goes on", () => {
  /** @type {[any, any, RegExp][]} */
  const cases = [
    [undefined, {}, /must be a string/],
    ["a", ["es"], /must be an object/],
    ["a", { language: "es" }, /no option "language"/],
    ["a", { languages: "es" }, /must be an array/],
    ["a", { languages: ["xx"] }, /xx/],
    ["a", { tagset: "pen" }, /pen/],
    ["a", { layout: "line" }, /no layout "line"/],
    ["a", { words: ["a"] }, /word list, must be a string/],
    ["a", { words: "a\ten\nb es" }, /line 2 of the word list/],
    ["a", { words: "a\txx" }, /line 1 of the word list.*xx/],
    ["a ".repeat(9 << 20), {}, /limit of 16 MiB/],
    ["我".repeat(6 << 20), {}, /limit of 16 MiB/],
    ["a".repeat(2 << 20), {}, /limit/],
  ];
  for (const [text, options, message] of cases) {
    assert.throws(() => tagger.tag(text, options), message);
    assertWorks(tagger);
  }
});

test("it starts again after running out of memory", () => {
  const program = `
    const tagger = await (await import("mixtag")).load();
    try { tagger.tagTokens(Array(600_000).fill("a")); } catch (error) { console.log(error.message); }
    console.log(tagger.tag("my sister").sentences[0].tokens[1].pos);`;
  const output = execFileSync(process.execPath, ["--wasm-max-mem-pages=1024", "--input-type=module", "-e", program]);
  assert.match(String(output), /crashed.*out of memory.*\nNOUN/);
});

test("it loads a module from any kind of source", async () => {
  const bytes = new Uint8Array(await readFile(spanishModule));
  const padded = new Uint8Array([0, 0, 0]);
  const view = Buffer.concat([padded, bytes]).subarray(padded.length);
  const compiled = await WebAssembly.compile(bytes);
  for (const wasm of [spanishModule, spanishModule.href, fileURLToPath(spanishModule), view, bytes.buffer, new Blob([bytes]), new Response(bytes), compiled]) {
    assert.deepEqual((await load({ wasm })).languages, ["en", "es"]);
  }
});

test("it takes a packed module, and one that a host has packed again", async () => {
  const packed = gzipSync(await readFile(spanishModule), { level: 1 });
  for (const wasm of [packed, gzipSync(packed, { level: 1 })]) assertWorks(await load({ wasm }));
});

test("it loads another model", async () => {
  for (const source of [model, "mixtag.model"]) {
    assert.deepEqual((await load({ wasm: spanishModule, model: source })).tag("我喜欢 this song"), tagger.tag("我喜欢 this song"));
  }
});

test("a failure to load names the file and the cause", async (t) => {
  const module = await readFile(spanishModule);
  /** @type {Record<string, string | Uint8Array>} */
  const files = {
    "/good.wasm": module,
    "/page.wasm": "<!doctype html>",
    "/short.wasm": module.subarray(0, module.length / 2),
    "/packed.wasm": gzipSync(module.subarray(0, 5000)).subarray(0, 500),
    "/other.wasm": "\0asm\x01\0\0\0",
    "/damaged.model": model.map((byte, i) => (i === 1000 ? byte ^ 1 : byte)),
    "/newer.model": model.map((byte, i) => (i === "mixtag model\n".length ? 99 : byte)),
    "/empty.model": "",
  };
  const server = createServer(({ url = "" }, response) => response.writeHead(url in files ? 200 : 404).end(files[url])).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  const base = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`;

  assertWorks(await load({ wasm: base + "good.wasm" })); // served with no MIME type
  await assert.rejects(load({ wasm: "absent.wasm" }), /absent\.wasm: ENOENT/);
  await assert.rejects(load(/** @type {any} */ ("mixtag.wasm")), /takes an object/);
  for (const [name, cause] of Object.entries({
    "absent.wasm": "HTTP 404",
    "page.wasm": "web page",
    "packed.wasm": "cut short, and does not unpack",
    "short.wasm": "cut short",
    "other.wasm": "not a mixtag module",
    "absent.model": "HTTP 404",
    "damaged.model": "damaged",
    "newer.model": "version 99",
    "empty.model": "not a mixtag model",
  })) {
    await assert.rejects(load({ [name.split(".")[1]]: base + name }), new RegExp(`${name}: .*${cause}`));
  }
});

test("it works in a worker thread", async () => {
  const worker = new Worker(new URL("./thread.js", import.meta.url), { workerData: "Voy al mall" });
  assert.deepEqual(await once(worker, "message"), [tagger.tag("Voy al mall")]);
});

test("a server can import the element", () => assert.doesNotReject(import("mixtag/element")));
