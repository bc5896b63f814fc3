// Lets the keyboard reach the words of the quiet look: they are one stop for Tab,
// and the arrow keys move along them.

/** @param {HTMLElement[]} tokens */
export function makeReachable(tokens) {
  // A word in a link or a button would be a second stop beside that one.
  const first = tokens.find((token) => !token.closest("a[href], button, summary, label"));
  if (first) first.tabIndex = 0;
}

/**
 * @param {KeyboardEvent} event
 * @param {HTMLElement[]} tokens
 */
export function moveFocus(event, tokens) {
  const from = tokens.indexOf(/** @type {HTMLElement} */ (event.composedPath()[0]));
  if (from < 0 || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const forward = getComputedStyle(tokens[from]).direction === "rtl" ? -1 : 1;
  const to = tokens[{ ArrowRight: from + forward, ArrowLeft: from - forward, Home: 0, End: tokens.length - 1 }[event.key] ?? -1];
  if (!to) return;
  event.preventDefault();
  event.stopPropagation();
  to.tabIndex = 0;
  to.focus();
  if (to !== tokens[from]) tokens[from].removeAttribute("tabindex");
}
