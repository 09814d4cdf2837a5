// The text areas of the code and the input.
import { byId } from "../dom.js";

// Chromium's time to insert a text grows with the square of its lines: a second for a thousand.
const MOST_UNDOABLE_LINES = 400;

/** A text area turns each CR into LF. This keeps the CRs of a link's text until it is edited. */
export class TextField {
  #given = "";
  #shown = "";
  #isReplacing = false;

  /** @param {string} id */
  constructor(id) {
    this.area = byId(id, HTMLTextAreaElement);
  }

  get value() {
    return this.area.value === this.#shown ? this.#given : this.area.value;
  }

  set value(text) {
    // Setting a text area's value, even to the same text, would make it forget its undo.
    if (this.area.value !== text) this.area.value = text;
    this.#given = text;
    this.#shown = this.area.value;
  }

  /**
   * Sets the value as pasting would, so that the browser's undo brings the old one back.
   * @param {string} text
   */
  replace(text) {
    const isShort = text.split("\n", MOST_UNDOABLE_LINES + 1).length <= MOST_UNDOABLE_LINES;
    if (isShort && text !== this.area.value) this.#paste(text);
    this.value = text;
  }

  /** @param {() => void} listener Called for each edit that the user makes. */
  onEdit(listener) {
    this.area.addEventListener("input", () => this.#isReplacing || listener());
  }

  /** @param {string} text */
  #paste(text) {
    const focused = document.activeElement;
    this.#isReplacing = true;
    this.area.inputMode = "none"; // Or a phone would open its keyboard.
    this.area.focus({ preventScroll: true });
    this.area.select();
    // This is deprecated, but nothing else can add to the browser's undo.
    if (document.activeElement === this.area)
      document.execCommand(text ? "insertText" : "delete", false, text);
    if (focused !== this.area) this.area.blur();
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    this.area.inputMode = "";
    this.#isReplacing = false;
  }
}

export const codeField = new TextField("code");
export const inputField = new TextField("input");

/** @param {HTMLElement} field A phone's keyboard must not correct what is typed into it. */
export function takeVerbatim(field) {
  field.spellcheck = false;
  for (const name of ["autocapitalize", "autocomplete", "autocorrect"])
    field.setAttribute(name, "off");
}
