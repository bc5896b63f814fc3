/**
 * A file: its URL (in Node, also its path), its bytes, or a response or blob
 * that holds them.
 */
export type Source = string | URL | ArrayBuffer | ArrayBufferView | Blob | Response;

export interface LoadOptions {
  /** The tagger module, plain or gzipped. The default is mixtag.wasm, beside this script. */
  wasm?: Source | WebAssembly.Module;
  /** A model from `mixtag train`, in place of the one inside the module. */
  model?: Source;
}

export interface TagOptions {
  /** Narrows the choice to some of `tagger.languages`. No sentence is then taken for another language. */
  languages?: readonly string[];
  /** One of `tagger.tagsets`, which fills `xpos`. */
  tagset?: string;
  /** Where sentences end: found by the tagger (the default), at each line, or nowhere. */
  layout?: "running" | "lines" | "single";
  /** Asks for each token's other plausible tags. */
  alternatives?: boolean;
  /** Decides each word from its left context only, as a stream does. */
  incremental?: boolean;
  /** Asks for each token's standard spelling. */
  norm?: boolean;
  /** Tags each sentence as if it were the whole text. */
  alone?: boolean;
  /**
   * The text of a word list, which is always obeyed. A line is a word, its
   * language, and if wanted its tag and its lemma, with tabs between.
   */
  words?: string;
}

export interface Result {
  sentences: Sentence[];
}

/** Offsets are in UTF-16 units: `input.slice(start, end) === text`. */
export interface Sentence {
  text: string;
  start: number;
  end: number;
  /** The language of most tokens, or null if none has one. A module of release 0.1.0 gives neither this nor `mixed`. */
  lang?: string | null;
  /** Whether the tokens are in more than one language. */
  mixed?: boolean;
  tokens: Token[];
}

/** One unit of the text as typed. For a contraction, `pos`, `xpos` and `lemma` are its first word's. */
export interface Token {
  text: string;
  start: number;
  end: number;
  /** A code such as "es"; null for punctuation, numbers, emoji, handles and links; "und" for a language or a script that the model lacks. */
  lang: string | null;
  /** A Universal Dependencies v2 tag. */
  pos: string;
  /** The tag in the chosen tagset, where that tagset covers the word. */
  xpos?: string;
  lemma: string;
  /** The standard spelling, when asked for and it differs: a romanised word in its own script, or a chat spelling in full. */
  norm?: string;
  /** The probability that `pos` is right. */
  confidence: number;
  /** The probability that `lang` is right. */
  langConfidence: number;
  /** The parts of a contraction: "al" holds "a" and "el". */
  words?: Word[];
  /** Other plausible tags, likeliest first, when asked for and there are any. */
  alternatives?: Alternative[];
}

export interface Word {
  text: string;
  pos: string;
  xpos?: string;
  lemma: string;
}

export interface Alternative {
  pos: string;
  confidence: number;
}

/** The tokens of a text, with an array for each field. Item `i` of each is that of token `i`. */
export interface Columns {
  /** The number of tokens. */
  length: number;
  /** What the numbers in `lang`, `pos` and `xpos` stand for. Number 0 is "", for none. A tagger never renumbers a label. */
  labels: string[];
  /** Sentence `n` is the tokens from `sentences[n]` up to `sentences[n + 1]`. */
  sentences: Uint32Array;
  start: Uint32Array;
  end: Uint32Array;
  lang: Uint16Array;
  pos: Uint16Array;
  xpos: Uint16Array;
  confidence: Float64Array;
  langConfidence: Float64Array;
  /** Makes one token in full, as `tag` gives it: with its text, lemma, words and so on. */
  token(index: number): Token;
}

/** A token for `tagTokens`: its text, or an object that may also give its offsets and words. */
export type UntaggedToken =
  | string
  | { text: string; start?: number; end?: number; words?: readonly (string | { text: string })[] };

/** What a model says of one of its languages. */
export interface Language {
  /** What a token's `lang` holds. */
  code: string;
  /** Its name in English. */
  name: string;
  /** ISO 15924 codes, that of the language's own script first. */
  scripts: string[];
  /** Its colour, from 0 to 359 on the HSL wheel. */
  hue: number;
}

export interface Tagger {
  /** The model's language codes. */
  readonly languages: readonly string[];
  /** The values that `tagset` may take. */
  readonly tagsets: readonly string[];
  /** Describes the languages, in the order of `languages`. A module of release 0.1.0 describes none. */
  describe(): Language[];
  /** Splits text into sentences and tokens, and tags them. */
  tag(text: string, options?: TagOptions): Result;
  /** Is `tag` for bulk work: it makes no object for a token. */
  tagColumns(text: string, options?: TagOptions): Columns;
  /** Tags one sentence that is already split. Offsets not given are those of the tokens joined by spaces. */
  tagTokens(tokens: readonly UntaggedToken[], options?: TagOptions): Token[];
  /** Starts tagging words as they arrive. */
  stream(options?: TagOptions): Stream;
}

export interface Stream {
  /**
   * Tags the next word from its left context, and never revises a result. It
   * returns several tokens when `word` holds several, as "yes," does. Their
   * offsets count from the start of `word`.
   */
  push(word: string): Token[];
  /** Forgets the context, so that the next word starts a sentence. */
  endSentence(): void;
  /** Frees the stream now, without waiting for garbage collection. */
  close(): void;
}

/** Loads the tagger. A failure names the file and the cause. */
export function load(options?: LoadOptions): Promise<Tagger>;
