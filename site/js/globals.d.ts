/** What tools/build writes into each script. */
declare const RELEASE: {
  /** A hash of the release's files. */
  version: string;
  /** Whether this is mixtag.html, which holds its files. */
  singleFile: boolean;
  /** The bytes to download, by module. */
  sizes: Record<string, number>;
  /** The files to keep offline, with their integrity values. */
  digests: Record<string, string>;
};

/** From Go's wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
