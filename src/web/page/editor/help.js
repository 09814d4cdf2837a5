// Says what an instruction does: in a line under the code for the caret, and in a tip for the pointer.
import { byId, element } from "../dom.js";
import { shorten } from "../text.js";
import { offsetAt, rectAt } from "./backdrop.js";
import { decorations } from "./decorations.js";
import { codeArea, onRedraw } from "./editor.js";
import { KINDS } from "./glosses.js";
import { wordProblem } from "./problems.js";

const LONGEST_QUOTE = 24;
const TIP_GAP_PX = 6;

const helpLine = byId("help", HTMLParagraphElement);
const tip = byId("tip", HTMLDivElement);

/** @param {Span & { kind: number, meaning: string }} gloss */
function drawGloss({ start, end, kind, meaning }) {
  const quote = shorten(codeArea.value.slice(start, end), LONGEST_QUOTE);
  return [element("code", { class: KINDS[kind] }, quote), ` ${meaning}`];
}

function helpAtCaret() {
  const gloss = decorations.glosses?.beside(codeArea.selectionStart);
  const hint = decorations.isDerived
    ? "This code is read as bytes, so it has no colours and no breakpoints."
    : "Point at an instruction, or put the caret by it, to see what it does.";
  const help = element("span", {}, ...(gloss ? drawGloss(gloss) : [hint]));
  // A screen reader would say the same words again.
  if (help.textContent !== helpLine.textContent) helpLine.replaceChildren(help);
  helpLine.title = helpLine.textContent ?? "";
}

function hideTip() {
  tip.hidden = true;
}

/** @param {MouseEvent} event */
function helpAtPointer({ clientX: x, clientY: y, buttons }) {
  const offset = offsetAt(x, y);
  const box = rectAt(offset);
  const gloss = decorations.glosses?.at(offset);
  const problems = decorations.problems.filter(({ span }) => span?.start === offset);
  const isOverIt = box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
  if (buttons || !isOverIt || !(gloss || problems.length)) return hideTip();

  tip.replaceChildren(
    ...(gloss ? [element("p", {}, ...drawGloss(gloss))] : []),
    ...problems.map((one) => element("p", { class: `has-${one.severity}` }, wordProblem(one))),
  );
  tip.hidden = false;
  const mostLeft = document.documentElement.clientWidth - tip.offsetWidth - TIP_GAP_PX;
  tip.style.left = `${Math.max(Math.min(box.left, mostLeft), 0)}px`;
  tip.style.top = `${box.bottom + TIP_GAP_PX}px`;
}

export function startHelp() {
  onRedraw(helpAtCaret);
  document.addEventListener("selectionchange", helpAtCaret);
  codeArea.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "touch") helpAtPointer(event);
  });
  for (const type of ["pointerleave", "pointerdown", "scroll"])
    codeArea.addEventListener(type, hideTip);
  addEventListener("keydown", hideTip);
}
