// Keeps the backdrop and the margin in step with the text area, as it is edited, scrolled or resized.
import { byId } from "../dom.js";
import { codeField } from "../program/fields.js";
import { onProgramChange } from "../program/form.js";
import { backdrop, copyCode, paint, rectAt, spanInView } from "./backdrop.js";
import { decorations, followEdit, strokesOf } from "./decorations.js";
import { describePlace, findEdit, lineAround } from "./edits.js";
import { drawGutter, gutter, sizeGutter } from "./gutter.js";

// A browser lays a line out again as a whole. Doing that twice for each key would slow the typing
// in a very long line, so there the text area shows its own text until the typing pauses.
const LONG_LINE = 2000;
const TYPING_PAUSE_MS = 400;

export const codeArea = codeField.area;
const sheet = byId("sheet", HTMLDivElement);

/** The code that the decorations belong to. */
let decoratedCode = "";

/** Set while the backdrop waits for a pause in the typing. */
let pauseTimer = 0;

/** @type {(() => void)[]} */
const redrawListeners = [];

/** @param {() => void} listener Called when the code or its decorations may have changed. */
export function onRedraw(listener) {
  redrawListeners.push(listener);
}

/**
 * Makes both texts as wide as a whole number of characters and a half. Then no error of rounding
 * can make one wrap where the other does not.
 */
function matchWidths() {
  const padding = parseFloat(getComputedStyle(codeArea).paddingLeft);
  const room = codeArea.clientWidth - 2 * padding;
  const character = byId("ruler", HTMLSpanElement).getBoundingClientRect().width / 100;
  const width = Math.round((Math.floor(room / character) + 0.5) * character);
  codeArea.style.paddingRight = `${padding + room - width}px`;
  backdrop.style.width = `${width}px`;
}

function drawView() {
  if (pauseTimer) return;
  backdrop.style.top = `${-codeArea.scrollTop}px`;
  paint(spanInView(sheet.getBoundingClientRect()), strokesOf);
  drawGutter();
}

/** Brings the backdrop's text up to date. */
function catchUpBackdrop() {
  clearTimeout(pauseTimer);
  pauseTimer = 0;
  sheet.classList.remove("bare");
  copyCode(decoratedCode);
  sizeGutter();
}

export function redraw() {
  drawView();
  for (const listener of redrawListeners) listener();
}

/**
 * Scrolls the editor, if need be, to show a place in the code.
 * @param {number} offset
 */
export function reveal(offset) {
  catchUpBackdrop();
  backdrop.style.top = `${-codeArea.scrollTop}px`;
  const [view, place] = [sheet.getBoundingClientRect(), rectAt(offset)];
  if (place.top < view.top || place.bottom > view.bottom)
    codeArea.scrollTop += place.top - view.top - view.height / 2;
}

/**
 * Marks where a run is or has failed, in place of any earlier mark, and scrolls there.
 * @param {Span} [span]
 * @param {"error" | "next"} kind
 * @param {Span} [remarked] The step before, if the language had something to say of it.
 */
export function markCode(span, kind = "next", remarked = undefined) {
  decorations.runMarks = span ? [{ span, kind }] : [];
  if (remarked) decorations.runMarks.push({ span: remarked, kind: "remarked" });
  if (span) reveal(span.start);
  redraw();
}

/** @param {Span} span */
export function placeOf({ start }) {
  return describePlace(decoratedCode, start);
}

function followTyping() {
  const [before, code] = [decoratedCode, codeArea.value];
  decoratedCode = code;
  if (code === before) return markCode();
  const edit = findEdit(before, code, codeArea.selectionEnd);
  followEdit(edit, before);

  const line = lineAround(code, edit.start);
  if (line.end - line.start < LONG_LINE) {
    catchUpBackdrop();
  } else {
    sheet.classList.add("bare");
    clearTimeout(pauseTimer);
    pauseTimer = window.setTimeout(() => {
      catchUpBackdrop();
      redraw();
    }, TYPING_PAUSE_MS);
  }
  redraw();
}

function startAfresh() {
  decoratedCode = codeArea.value;
  const nothing = { glosses: null, isDerived: false, problems: [], runMarks: [], breakpoints: [] };
  Object.assign(decorations, nothing);
  codeArea.setSelectionRange(0, 0);
  codeArea.scrollTop = 0;
  catchUpBackdrop();
  matchWidths();
  redraw();
}

export function startEditor() {
  byId("ruler", HTMLSpanElement).textContent = "0".repeat(100);
  copyCode("");
  onProgramChange((change) => (change === "replaced" ? startAfresh() : followTyping()));
  codeArea.addEventListener("scroll", drawView);
  new ResizeObserver(() => {
    matchWidths();
    drawView();
  }).observe(codeArea, { box: "border-box" });

  gutter.addEventListener("wheel", (event) => {
    const before = codeArea.scrollTop;
    codeArea.scrollTop += event.deltaY;
    if (codeArea.scrollTop !== before) event.preventDefault();
  });
}
