// Says when an element whose files did not arrive should try again. All wait on
// one clock, so that they share one download.

const SECONDS = [2, 4, 8, 16, 32, 64];

/** @type {Map<Element, () => void>} */
const failed = new Map();
let round = 0;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/**
 * After the last pause, only the return of the network or of the reader starts a try.
 * @param {Element} element
 * @param {() => void} retry
 */
export function retryLater(element, retry) {
  failed.set(element, retry);
  if (timer === undefined && round < SECONDS.length) timer = setTimeout(retryAll, 1000 * SECONDS[round++]);
  addEventListener("online", retryAll);
  document.addEventListener("visibilitychange", retryIfSeen);
}

/** @param {Element} element */
export function stopRetrying(element) {
  if (!failed.delete(element) || failed.size > 0) return;
  clearTimeout(timer);
  timer = undefined;
  round = 0;
}

function retryIfSeen() {
  if (!document.hidden) retryAll();
}

function retryAll() {
  clearTimeout(timer);
  timer = undefined;
  for (const retry of failed.values()) retry();
}
