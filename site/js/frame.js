// What must be done around each frame that vugu draws.

let drawing = false;

// To remove the element that has the focus raises these at once. vugu would wait
// to handle them for the lock that it holds while it draws, and never go on.
for (const name of ["blur", "focusout", "change"]) {
  addEventListener(name, (event) => drawing && event.stopImmediatePropagation(), { capture: true });
}

export function beginFrame() {
  drawing = true;
}

/**
 * Makes the frame's edits, and says whether each found what it expected.
 * @param {string} edits a list of redraw.Edit, in JSON
 */
export function endFrame(edits) {
  const intact = (JSON.parse(edits) ?? []).every(edit);
  drawing = false;
  fillFields();
  return intact;
}

/** @param {{ path: number[], attribute: string, was: string, value: string, children: number }} change */
function edit({ path, attribute, was, value, children }) {
  /** @type {Node | null | undefined} */
  let node = document.getElementById("app");
  for (const index of path) node = node?.childNodes[index];
  if (children > 0) return node?.childNodes.length === Number(was) && resize(node, children);
  if (attribute) node = node instanceof Element ? node.getAttributeNode(attribute) : null;
  if (node?.nodeValue !== was) return false;
  node.nodeValue = value;
  return true;
}

/**
 * @param {Node} parent
 * @param {number} count
 */
function resize(parent, count) {
  const { childNodes } = parent;
  while (childNodes.length > count) childNodes[count].remove();
  while (childNodes.length < count) parent.appendChild(childNodes[childNodes.length - 1].cloneNode(true));
  return true;
}

/** @type {WeakMap<Element, string>} */
const filled = new WeakMap();

/**
 * Gives each text field its data-value when that changes, or when the user has
 * left the field. To set it at every frame would undo typing, and end an input
 * method's composition.
 */
function fillFields() {
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("input[data-value]"))) {
    const value = field.dataset.value ?? "";
    if (field.value !== value && (filled.get(field) !== value || field !== document.activeElement)) field.value = value;
    filled.set(field, value);
  }
}
