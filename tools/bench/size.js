// Runs inside the page, and waits for the stages of a first visit.

const PATIENCE_MS = 120_000;

export function tagged() {
  return until(() => document.querySelector('[data-lang="es"]') && document.querySelector('[data-lang="en"]'));
}

export function offline() {
  return until(() => document.querySelector("#offline")?.textContent?.startsWith("Ready"));
}

/** @param {() => unknown} reached */
async function until(reached) {
  while (!reached()) {
    if (performance.now() > PATIENCE_MS) throw new Error(`the page never got to ${reached}`);
    await new Promise(requestAnimationFrame);
  }
  return 0;
}
