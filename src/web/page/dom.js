// The page is built only through these helpers and textContent, so no text can become markup.

const DOWNLOAD_PATIENCE_MS = 60_000;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {"" | "small" | "link"} look
 * @param {() => unknown} action
 * @param {(Node | string)[]} label
 */
export function button(look, action, ...label) {
  const made = element("button", { type: "button", class: look }, ...label);
  made.addEventListener("click", () => action());
  return made;
}

/**
 * Shows the element with the text, or hides it if there is none.
 * @param {HTMLElement} target
 * @param {string} text
 */
export function showText(target, text) {
  target.textContent = text;
  target.hidden = !text;
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
export function onClick(id, action) {
  byId(id, HTMLButtonElement).addEventListener("click", () => action());
}

/**
 * Has the browser save a file.
 * @param {string} name
 * @param {string | Uint8Array<ArrayBuffer>} contents
 */
export function download(name, contents) {
  const address = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_PATIENCE_MS);
}
