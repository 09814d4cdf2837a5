// What the language's parser has said of each instruction: where it is, its kind and its meaning.
import { firstPassing, moveEnd, moveOffset } from "./edits.js";

/** The classes that colour the code, in the order of GlossKind in reference.h. */
export const KINDS = ["operation", "literal", "variable", "control", "name", "io", "ignored"];

// There may be a million glosses, so they lie in one array, as four numbers each.
const [START, END, KIND, MEANING, GLOSS_SIZE] = [0, 1, 2, 3, 4];

export class Glosses {
  #numbers;
  #meanings;

  /** @param {{ numbers: Uint32Array, meanings: string[] }} report */
  constructor({ numbers, meanings }) {
    this.#numbers = numbers;
    this.#meanings = meanings;
  }

  /**
   * Those that overlap a span, in order.
   * @param {Span} span
   */
  *within({ start, end }) {
    const all = this.#numbers;
    const first = firstPassing(all.length / GLOSS_SIZE, (i) => all[i * GLOSS_SIZE + END] > start);
    for (let at = first * GLOSS_SIZE; at < all.length && all[at + START] < end; at += GLOSS_SIZE)
      yield {
        start: all[at + START],
        end: all[at + END],
        kind: all[at + KIND],
        meaning: this.#meanings[all[at + MEANING]],
      };
  }

  /** @param {number} offset */
  at(offset) {
    return [...this.within({ start: offset, end: offset + 1 })].at(0);
  }

  /**
   * The instruction after a caret, or else the one just before it.
   * @param {number} caret
   */
  beside(caret) {
    return this.at(caret) ?? this.at(caret - 1);
  }

  /**
   * Moves them along with an edit, so that the colours hold until the parser has answered again.
   * @param {import("./edits.js").Edit} edit
   */
  follow(edit) {
    const all = this.#numbers;
    for (let at = 0; at < all.length; at += GLOSS_SIZE) {
      all[at + START] = moveOffset(all[at + START], edit);
      all[at + END] = moveEnd(all[at + END], edit);
    }
  }
}
