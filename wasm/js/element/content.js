// Reads an element's content as a reader sees it.

const BLOCKS = /^(p|div|li|dt|dd|tr|td|th|blockquote|pre|h[1-6])$/;
const NOT_TEXT = /^(script|style|template|rt|rp)$/;

/**
 * Like textContent, but a <br> or a block ends a line, and a line break of the
 * markup is a space unless the CSS keeps line breaks. innerText will not do:
 * the content is hidden once it is tagged.
 * @param {Element} element
 */
export function contentOf(element) {
  const keepsLines = /^(pre|break-spaces)/.test(getComputedStyle(element).whiteSpace);
  let text = "";
  const endLine = () => {
    if (text !== "" && !text.endsWith("\n")) text += "\n";
  };
  /** @param {Node} node */
  const visit = (node) => {
    if (node instanceof Text) text += keepsLines ? node.data : node.data.replaceAll("\n", " ");
    if (!(node instanceof Element) || NOT_TEXT.test(node.localName)) return;
    if (node.localName === "br") text += "\n";
    if (BLOCKS.test(node.localName)) endLine();
    node.childNodes.forEach(visit);
    if (BLOCKS.test(node.localName)) endLine();
  };
  element.childNodes.forEach(visit);
  return text;
}

/**
 * Drops the markup's indentation, which a text field would show.
 * @param {string} text
 */
export function unindent(text) {
  return text.replace(/[ \t]+/g, " ").replace(/ ?\n ?/g, "\n").trim();
}
