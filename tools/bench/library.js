// Runs inside the page, and times a library's tagging and its searches.

const PATIENCE_MS = 300_000;

// The lengths of the pauses between frames.
/** @type {number[]} */
let pauses = [];

/** @param {string} selector */
const find = (selector) => /** @type {HTMLInputElement} */ (document.querySelector(selector));

/**
 * Gives the milliseconds from an action to the end of the first frame that shows its result.
 * @param {() => void} act
 * @param {() => unknown} done
 * @returns {Promise<number>}
 */
function time(act, done) {
  const start = performance.now();
  let last = start;
  act();
  return new Promise((resolve, reject) => {
    const onFrame = () => {
      pauses.push(performance.now() - last);
      last = performance.now();
      if (done()) setTimeout(() => resolve(performance.now() - start));
      else if (last > start + PATIENCE_MS) reject(new Error("the page never finished"));
      else requestAnimationFrame(onFrame);
    };
    requestAnimationFrame(onFrame);
  });
}

const settled = () => find("#results").ariaBusy === "false";

export const ready = () => time(() => {}, () => find("[data-pos]"));

/**
 * Waits until the files that were just chosen are all tagged.
 * @param {number} count
 */
export async function tagged(count) {
  pauses = [];
  const reading = await time(() => {}, () => find("#documents")?.children.length === count);
  find("#library").click();
  find("#tab-search").click();
  await time(() => {}, () => find("#scope-library"));
  return reading + (await time(() => find("#scope-library").click(), settled));
}

/** @param {string} pattern */
export function search(pattern) {
  return time(() => Object.assign(find("#pattern"), { value: pattern }).dispatchEvent(new Event("change", { bubbles: true })), settled);
}

/** @param {string} id */
export const press = (id) => time(() => find(`#${id}`).click(), settled);

/**
 * Gives a quantile of the pauses.
 * @param {number} share
 */
export const pause = (share) => pauses.sort((a, b) => a - b)[Math.round(share * (pauses.length - 1))];
