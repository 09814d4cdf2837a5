// All that is drawn on the code: its colours, its problems, its breakpoints and the place of a run.
import { moveOffset } from "./edits.js";
import { KINDS } from "./glosses.js";

/** @typedef {"error" | "warning" | "next" | "remarked" | "breakpoint"} MarkKind */
/** @typedef {{ span: Span, kind: MarkKind }} Mark */

export const decorations = {
  /** @type {import("./glosses.js").Glosses | null} Null while the code has no colours. */
  glosses: null,
  /** Whether the program is only derived from the code, as from a hex dump. */
  isDerived: false,
  /** @type {Problem[]} */
  problems: [],
  /** @type {Mark[]} */
  runMarks: [],
  /** @type {{ offset: number, isLine: boolean }[]} Each is on a line, or on one instruction. */
  breakpoints: [],
};

/**
 * Moves the decorations along with an edit, and drops those that it makes untrue.
 * @param {import("./edits.js").Edit} edit
 * @param {string} before The code as it was.
 */
export function followEdit(edit, before) {
  const { start, oldEnd, newEnd } = edit;
  const isRemoved = (/** @type {number} */ offset) => start <= offset && offset < oldEnd;
  decorations.glosses?.follow(edit);
  decorations.runMarks = [];

  decorations.problems = decorations.problems.filter(({ span }) => !span || !isRemoved(span.start));
  for (const { span } of decorations.problems) {
    if (!span || span.start < oldEnd) continue;
    span.start += newEnd - oldEnd;
    span.end += newEnd - oldEnd;
  }

  // A line's breakpoint goes only when the line does, up to its end.
  decorations.breakpoints = decorations.breakpoints
    .filter(
      ({ offset, isLine }) =>
        !isRemoved(offset) || (isLine && !isRemoved(before.indexOf("\n", offset))),
    )
    .map(({ offset, isLine }) => ({ offset: moveOffset(offset, edit), isLine }));
}

/** @returns {Mark[]} */
export function allMarks() {
  /** @type {Mark[]} */
  const marks = [...decorations.runMarks];
  for (const { span, severity } of decorations.problems)
    if (span) marks.push({ span, kind: severity });
  for (const { offset, isLine } of decorations.breakpoints)
    if (!isLine) marks.push({ span: { start: offset, end: offset + 1 }, kind: "breakpoint" });
  return marks;
}

/**
 * Cuts a span of the code into stretches that each look the same throughout.
 * @param {string} text
 * @param {Span} span
 * @returns {import("./backdrop.js").Stroke[]}
 */
export function strokesOf(text, { start, end }) {
  const { glosses } = decorations;
  /** @type {string[]} The classes of each character. */
  const looks = Array(end - start).fill(glosses ? "comment" : "");
  for (const gloss of glosses?.within({ start, end }) ?? []) {
    // The blanks after an instruction join it, which makes for far fewer elements.
    let glossEnd = gloss.end;
    while (glossEnd < end && text[glossEnd] === " " && KINDS[gloss.kind] !== "ignored") glossEnd++;
    looks.fill(KINDS[gloss.kind], Math.max(gloss.start - start, 0), glossEnd - start);
  }

  for (const { span, kind } of allMarks()) {
    // A place with no width, such as the end of a line, is drawn as a bar.
    const isPoint = !/[^\n\p{Cf}]/u.test(text.slice(span.start, span.end));
    const markEnd = Math.min(Math.max(span.end, span.start + 1), end);
    for (let at = Math.max(span.start, start); at < markEnd; at++)
      looks[at - start] += isPoint ? ` ${kind} point` : ` ${kind}`;
  }

  const strokes = [];
  for (let at = start + 1; at <= end; at++) {
    const classes = looks[at - 1 - start];
    // The two halves of a character beyond U+FFFF must stay together.
    if (at < end && (classes === looks[at - start] || /[\udc00-\udfff]/.test(text[at]))) continue;
    strokes.push({ end: at, classes, isMark: / (error|next)/.test(classes) });
  }
  return strokes;
}
