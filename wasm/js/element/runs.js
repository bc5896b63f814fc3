// Lends the text of an author's text node to a run, which is the element that
// holds its tokens, and gives it back. The node stays where it is, empty,
// because React, Vue and their like keep it in hand to change or remove later.

/** The name of every element that we add. No rule that a page has for its spans matches it. */
export const PART = "mix-part";

/**
 * The canary is an empty text node inside the run. normalize() removes it along
 * with the author's empty node, where a script that means to remove the text does not.
 * @type {WeakMap<Text, { run: HTMLElement, canary: Text }>}
 */
const loans = new WeakMap();
/** @type {WeakSet<Element>} */
const runs = new WeakSet();

/** @param {Element} element */
export const isRun = (element) => runs.has(element);

/** @param {Text} node */
export const textOf = (node) => loans.get(node)?.run.textContent ?? node.data;

/**
 * @param {Text} node
 * @param {HTMLElement} run
 */
export function lend(node, run) {
  loans.set(node, { run, canary: run.appendChild(new Text()) });
  runs.add(run);
  node.data = "";
  node.after(run);
}

/**
 * @param {Text} node
 * @param {boolean} rewritten the page has given the node a new text
 */
export function giveBack(node, rewritten) {
  const loan = loans.get(node);
  if (!loan) return;
  const { run, canary } = loan;
  loans.delete(node);
  runs.delete(run);
  if (!rewritten) {
    // A highlighter or a translator has worked on the run, so it is the truth now.
    if (!canary.parentNode || run.querySelector(`:not(${PART})`)) return unwrap(run);
    node.data = run.textContent ?? "";
  }
  run.remove();
}

/**
 * Takes out the runs that came as copies, through cloneNode or saved markup.
 * @param {Element} host
 */
export function unwrapCopies(host) {
  for (const run of host.querySelectorAll(`${PART}[data-run]`)) {
    if (!isRun(run) && run.closest("mix-tag") === host) unwrap(run);
  }
}

/** @param {Element} run */
function unwrap(run) {
  for (const part of run.querySelectorAll(PART)) part.replaceWith(...part.childNodes);
  run.normalize();
  run.replaceWith(...run.childNodes);
}
