// The margin beside the code: a number for each line in view, with signs for what is on that line.
import { byId, element } from "../dom.js";
import { lineCount, paintedLines } from "./backdrop.js";
import { allMarks, decorations } from "./decorations.js";

export const gutter = byId("gutter", HTMLDivElement);

/** Makes room for the longest number. That can change where lines wrap, so it comes first. */
export function sizeGutter() {
  const digits = Math.max(String(lineCount()).length, 2);
  gutter.parentElement?.style.setProperty("--digits", String(digits));
}

/**
 * @param {Span} line
 * @param {import("./decorations.js").Mark[]} marks
 */
function signsOf({ start, end }, marks) {
  const isOnLine = (/** @type {number} */ offset) => start <= offset && offset < end;
  const signs = marks.filter(({ span }) => isOnLine(span.start)).map(({ kind }) => kind);
  if (decorations.breakpoints.some(({ offset }) => isOnLine(offset))) signs.push("breakpoint");
  return [...new Set(signs)].map((sign) => `has-${sign}`).join(" ");
}

export function drawGutter() {
  const view = gutter.getBoundingClientRect();
  const rowHeight = parseFloat(getComputedStyle(gutter).lineHeight);
  const marks = allMarks();
  const lines = [...paintedLines()].filter(
    ({ box }) => box.bottom > view.top && box.top < view.bottom,
  );
  // The rows are reused, as a click is lost if its row is replaced while the button is down.
  while (gutter.children.length > lines.length) gutter.lastChild?.remove();
  while (gutter.children.length < lines.length) gutter.append(element("div", {}));

  gutter.querySelectorAll("div").forEach((row, i) => {
    const { number, start, box } = lines[i];
    // A wrapped line keeps its number in view for as long as any of it is.
    const top = Math.max(box.top, Math.min(view.top, box.bottom - rowHeight));
    if (row.textContent !== String(number)) row.textContent = String(number);
    row.className = signsOf(lines[i], marks);
    row.dataset.offset = String(start);
    row.style.top = `${top - view.top}px`;
    row.style.height = `${Math.min(box.bottom, view.bottom) - top}px`;
  });
}
