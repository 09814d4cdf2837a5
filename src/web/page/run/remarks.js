// What the language has said of the latest steps: each raise, say, and the rewinding that it caused.
import { button, byId, element } from "../dom.js";
import { codeArea, placeOf } from "../editor/editor.js";
import { shorten } from "../text.js";

const MOST_STEPS_LISTED = 12;

const latestRemark = byId("remark", HTMLParagraphElement);
const remarkList = byId("remarks", HTMLOListElement);

/**
 * Shows the remarks on the steps up to this one, newest first, each with a way back to its step.
 * @param {Remark[]} remarks
 * @param {number} step
 * @param {(step: number) => Span | undefined} spanOfStep Where a step was, if that is known.
 * @param {(step: number) => void} goToStep
 */
export function drawRemarks(remarks, step, spanOfStep, goToStep) {
  /** @type {Map<number, string[]>} */
  const byStep = new Map();
  for (const remark of remarks)
    if (remark.step <= step)
      byStep.set(remark.step, [...(byStep.get(remark.step) ?? []), remark.text]);

  const rows = [...byStep].slice(-MOST_STEPS_LISTED).map(([at, texts]) => {
    const goThere = () => {
      byId("frame", HTMLDivElement).focus(); // The button will be gone.
      goToStep(at);
    };
    const title = `Step ${at.toLocaleString("en")}`;
    const span = spanOfStep(at);
    const quote = span && shorten(codeArea.value.slice(span.start, span.end), 12);
    return [
      at === step ? "The last step" : button("link", goThere, title),
      ...(span ? [", ", element("code", {}, quote ?? ""), ` at ${placeOf(span)}`] : []),
      ": ",
      element("b", {}, texts.join(" → ")),
    ];
  });
  // The newest keeps its place above the machine, which then does not jump while it plays.
  latestRemark.replaceChildren(...(rows.pop() ?? []));
  latestRemark.className = byStep.has(step) ? "fresh" : "";
  remarkList.replaceChildren(...rows.reverse().map((row) => element("li", {}, ...row)));
}

export function clearRemarks() {
  latestRemark.replaceChildren();
  remarkList.replaceChildren();
}
