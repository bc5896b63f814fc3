// Finds the module that is shipped beside this script.

/** Vite 7's dev server copies a package's scripts to its cache, and leaves the other files behind. */
const VITE_CACHE = /\/(@fs\/.*|node_modules\/.*|\.[^/]*vite[^/]*\/)deps\/[^/]+\.js\?v=\w+$/;

export const VITE_ADVICE = 'Under Vite, add optimizeDeps: { exclude: ["mixtag"] } to its configuration';

export function isPrebundled() {
  return VITE_CACHE.test(import.meta.url);
}

export async function defaultModule() {
  // Bundlers find the module by this exact form of expression.
  const beside = new URL("./mixtag.wasm", import.meta.url);
  if (!isPrebundled() || !beside.pathname.endsWith("/deps/mixtag.wasm")) return beside;
  // The server resolves a package's file as it does an import, wherever the package is installed.
  const resolver = import.meta.url.replace(VITE_CACHE, "/@id/mixtag/mixtag.wasm?import&url");
  try {
    return new URL((await import(/* @vite-ignore */ /* webpackIgnore: true */ resolver)).default, import.meta.url);
  } catch {
    return beside; // which fails, with the advice
  }
}
