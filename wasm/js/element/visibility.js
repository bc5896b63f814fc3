// Puts off a module's download until an element that uses it nears the screen.
// From then on all its elements are tagged, so that nothing shifts as the
// reader scrolls and a printout is complete.

/** @type {Set<string>} */
const wanted = new Set();
/** @type {Map<Element, { module: string, start: () => void }>} */
const waiting = new Map();
/** @type {IntersectionObserver | undefined} */
let observer;

/**
 * @param {Element} element
 * @param {string} module names the files that the element needs
 * @param {() => void} start
 */
export function whenWanted(element, module, start) {
  if (element.getAttribute("loading") === "eager") want(module);
  forget(element);
  if (wanted.has(module)) {
    start();
    return;
  }
  waiting.set(element, { module, start });
  observer ??= new IntersectionObserver(noticed, { rootMargin: "100%" });
  observer.observe(element);
}

/** @param {Element} element */
export function forget(element) {
  if (waiting.delete(element)) observer?.unobserve(element);
}

/** @param {IntersectionObserverEntry[]} entries */
function noticed(entries) {
  for (const { isIntersecting, target } of entries) {
    const entry = waiting.get(target);
    if (isIntersecting && entry) want(entry.module);
  }
}

/** @param {string} module */
function want(module) {
  wanted.add(module);
  for (const [element, entry] of waiting) {
    if (entry.module !== module) continue;
    forget(element);
    entry.start();
  }
}
