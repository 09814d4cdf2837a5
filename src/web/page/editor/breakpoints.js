// Sets and clears breakpoints: on a line by a click in the margin or by F9, and on one instruction
// by Shift-F9.
import { showToast } from "../notices.js";
import { decorations } from "./decorations.js";
import { codeArea, placeOf, redraw } from "./editor.js";
import { lineAround } from "./edits.js";
import { gutter } from "./gutter.js";

/**
 * Each breakpoint as the span in which a run is to stop.
 * @returns {Span[]}
 */
export function breakpointSpans() {
  return decorations.breakpoints.map(({ offset, isLine }) =>
    isLine ? lineAround(codeArea.value, offset) : { start: offset, end: offset + 1 },
  );
}

/**
 * Clears the breakpoints within a span, or sets one if it has none. Returns whether it set one.
 * @param {Span} span
 * @param {boolean} isLine
 */
function toggleBreakpoint({ start, end }, isLine) {
  const { breakpoints } = decorations;
  const others = breakpoints.filter(
    (one) => one.offset < start || one.offset >= end || (one.isLine && !isLine),
  );
  const sets = others.length === breakpoints.length;
  decorations.breakpoints = sets ? [...others, { offset: start, isLine }] : others;
  redraw();
  return sets;
}

/** @param {boolean} isLine */
function toggleAtCaret(isLine) {
  const caret = codeArea.selectionStart;
  const span = isLine ? lineAround(codeArea.value, caret) : decorations.glosses?.beside(caret);
  if (!span) return showToast("There is no instruction at the caret");
  const place = isLine ? placeOf(span).split(",")[0] : placeOf(span);
  showToast(`Breakpoint ${toggleBreakpoint(span, isLine) ? "set" : "cleared"} at ${place}`);
}

export function startBreakpoints() {
  gutter.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLElement && target.dataset.offset)
      toggleBreakpoint(lineAround(codeArea.value, Number(target.dataset.offset)), true);
  });
  codeArea.addEventListener("keydown", (event) => {
    if (event.key !== "F9") return;
    event.preventDefault();
    toggleAtCaret(!event.shiftKey);
  });
}
