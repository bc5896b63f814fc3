/** What tools/build writes into each script. */
declare const RELEASE: {
  /** A hash of the release's files. */
  version: string;
  /** Whether this is mixtag.html, which holds its files. */
  singleFile: boolean;
  /** The bytes to download before the page starts, by module. */
  sizes: Record<string, number>;
  /** What tagger.bin lacks of the built-in model, if anything. */
  languages?: {
    /** What the tagger will say of the whole model, in base64. */
    about: string;
    /** The size of languages.bin. */
    size: number;
    /** The stretches that make up the model, in order: each of the module or of languages.bin. */
    pieces: { inModule: boolean; start: number; end: number }[];
  };
  /** The files to keep offline, with their integrity values. */
  digests: Record<string, string>;
};

/** From Go's wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
