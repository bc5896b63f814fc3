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

export function endFrame() {
  drawing = false;
  fillFields();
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
