// Drives the Firefox whose path is the argument, for firefox.go. Each line of
// input is [name, ...arguments], and is answered by a line of {value} or {error}.

import { createInterface } from "node:readline";
import { launch } from "puppeteer-core";

/** @import { KeyInput } from "puppeteer-core" */

const browser = await launch({
  browser: "firefox",
  executablePath: process.argv[2],
  defaultViewport: { width: 1280, height: 900 },
  extraPrefsFirefox: {
    // Without a display, Firefox would report that nothing can hover.
    "ui.primaryPointerCapabilities": 6,
    "ui.allPointerCapabilities": 6,
    // Tests read the clipboard without a prompt.
    "dom.events.testing.asyncClipboard": true,
  },
});
const page = await browser.newPage();

/** @type {Record<string, (...args: any[]) => Promise<unknown>>} */
const commands = {
  open: async (url) => void (await page.goto(url)),
  preload: async (script) => void (await page.evaluateOnNewDocument(script)),
  eval: (expression) => page.evaluate(expression),
  type: (text) => page.keyboard.type(text),
  press: (/** @type {KeyInput} */ key) => page.keyboard.press(key),
  async shortcut(/** @type {KeyInput} */ key) {
    await page.keyboard.down("Control");
    await page.keyboard.press(key);
    await page.keyboard.up("Control");
  },
  point: (x, y, count) => (count > 0 ? page.mouse.click(x, y, { count }) : page.mouse.move(x, y)),
  async upload(selector, path) {
    const field = await page.$(selector);
    await (await field?.toElement("input"))?.uploadFile(path);
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const [name, ...args] = JSON.parse(line);
  console.log(JSON.stringify(await commands[name](...args).then((value) => ({ value }), (error) => ({ error: String(error) }))));
}
await browser.close();
