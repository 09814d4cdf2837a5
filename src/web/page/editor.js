// The text areas, and the mark behind the code.
import { byId, element } from "./dom.js";

/** A text area turns each CR into LF. This keeps the CRs of a link's text until it is edited. */
export class TextField {
  #given = "";
  #shown = "";

  /** @param {string} id */
  constructor(id) {
    this.area = byId(id, HTMLTextAreaElement);
  }

  get value() {
    return this.area.value === this.#shown ? this.#given : this.area.value;
  }

  set value(text) {
    this.area.value = this.#given = text;
    this.#shown = this.area.value;
  }
}

export const codeField = new TextField("code");
export const inputField = new TextField("input");

const backdrop = byId("marks", HTMLPreElement);

/** @param {Element} mark */
function scrollToMark(mark) {
  const editor = backdrop.closest(".editor");
  if (!editor) return;
  const [view, place] = [editor.getBoundingClientRect(), mark.getBoundingClientRect()];
  if (place.top < view.top || place.bottom > view.bottom)
    editor.scrollTop += place.top - view.top - view.height / 2;
}

/**
 * Marks that place in the code, and no other.
 * @param {Span} [span]
 * @param {"error" | "next"} [kind]
 */
export function markCode(span, kind) {
  const bytes = new TextEncoder().encode(codeField.value);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  /** @type {(start: number, end?: number) => string} */
  const slice = (start, end) => decoder.decode(bytes.subarray(start, end)).replace(/\r\n?/g, "\n");

  // Without a character after it, a last empty line would have no height.
  if (!span) return backdrop.replaceChildren(slice(0), "\n");
  const text = slice(span.start, span.end);
  const classes = /[^\n\p{Cf}]/u.test(text) ? `${kind}` : `${kind} point`;
  const mark = element("mark", { class: classes }, text);
  backdrop.replaceChildren(slice(0, span.start), mark, slice(span.end), "\n");
  scrollToMark(mark);
}

/** @param {HTMLElement} field A phone's keyboard must not correct what is typed into it. */
export function takeVerbatim(field) {
  field.spellcheck = false;
  for (const name of ["autocapitalize", "autocomplete", "autocorrect"])
    field.setAttribute(name, "off");
}
