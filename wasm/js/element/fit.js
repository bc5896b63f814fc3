// Widens each word that is narrower than its tag. CSS cannot give an inline a least width.

/** @type {Set<Iterable<HTMLElement>>} */
const waiting = new Set();
/** @type {CanvasRenderingContext2D | null | undefined} */
let ruler;
/** @type {Map<string, number>} */
const widths = new Map();

/**
 * All elements are measured together before the next paint, in one layout.
 * @param {Iterable<HTMLElement>} tokens
 */
export function fitSoon(tokens) {
  if (waiting.size === 0) requestAnimationFrame(fit);
  waiting.add(tokens);
}

function fit() {
  const tokens = [...waiting].flatMap((some) => [...some]);
  waiting.clear();
  widths.clear(); // a font may have loaded
  const rooms = tokens.map(roomFor);
  tokens.forEach(({ style }, i) => {
    if (rooms[i] !== undefined && rooms[i] !== style.getPropertyValue("--mix-room")) style.setProperty("--mix-room", rooms[i]);
  });
}

/**
 * Gives the padding that a token lacks on each side, in em so that it outlasts a change of size.
 * @param {HTMLElement} token
 */
function roomFor(token) {
  const tag = token.lastElementChild;
  const word = token.firstElementChild;
  if (!(tag instanceof HTMLElement && word instanceof HTMLElement) || word.offsetWidth === 0) return undefined;
  const { display, fontWeight, fontSize, fontFamily } = getComputedStyle(tag);
  if (display === "none") return "";
  const width = measure(tag.dataset.label + (token.part.contains("doubtful") ? "?" : ""), `${fontWeight} ${fontSize} ${fontFamily}`);
  const { share } = token.dataset; // of a word that markup divides, whose first piece is padded on one side
  const lack = width - word.offsetWidth / Number(share ?? 1);
  return lack > 0 ? `${(lack / (share ? 1 : 2) / parseFloat(getComputedStyle(token).fontSize)).toFixed(2)}em` : "";
}

/**
 * @param {string} label
 * @param {string} font
 */
function measure(label, font) {
  const key = `${font} ${label}`;
  ruler ??= document.createElement("canvas").getContext("2d");
  if (ruler && !widths.has(key)) widths.set(key, Object.assign(ruler, { font }).measureText(label).width);
  return widths.get(key) ?? 0;
}
