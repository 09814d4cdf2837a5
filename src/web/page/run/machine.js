// Draws a frame. The language names its own parts: each is one value, or a row of items.
import { byId, element } from "../dom.js";
import { decorations } from "../editor/decorations.js";
import { counted } from "../text.js";

const nextBox = byId("next", HTMLDivElement);
const partList = byId("machine", HTMLDListElement);

/**
 * The texts of a part's cells, by their place in it.
 * @param {Part} part
 * @returns {Map<number, string>}
 */
function cellsOf(part) {
  if ("value" in part) return new Map([[0, part.value]]);
  const cells = new Map(part.head.entries());
  part.tail.forEach((item, i) => cells.set(part.count - part.tail.length + i, item));
  return cells;
}

/**
 * @param {Part} part
 * @param {Part | undefined} other Cells that differ from this one's get the class.
 * @param {string} differing
 */
function drawCells(part, other, differing) {
  const others = other && cellsOf(other);
  const cells = [...cellsOf(part)].map(([place, text]) =>
    element("code", { class: others && others.get(place) !== text ? differing : "" }, text),
  );
  if ("count" in part && part.count > cells.length) {
    const gap = `… ${(part.count - cells.length).toLocaleString("en")} more …`;
    cells.splice(part.head.length, 0, element("span", { class: "aside" }, gap));
  }
  return cells;
}

/**
 * @param {Part} part
 * @param {Part | undefined} earlier The same part a step before, to show what has changed.
 * @param {boolean} showsEarlier Whether to draw that too, as a raise may have rewound much.
 */
function drawPart(part, earlier, showsEarlier) {
  const cells = drawCells(part, earlier, "changed");
  for (const cell of cells) if (cell.matches("code")) cell.classList.add("cell");
  const title = element("dt", {}, part.name);
  const drawn = element("div", {}, title, element("dd", {}, ...cells));
  if ("count" in part) {
    const size = part.count ? counted(part.count, "item") : "empty";
    title.append(" ", element("span", { class: "aside" }, size));
    drawn.className = "sequence";
  }
  if (showsEarlier && earlier && JSON.stringify(earlier) !== JSON.stringify(part)) {
    const old = drawCells(earlier, part, "undone");
    const label = element("span", { class: "aside" }, old.length ? "was" : "was empty");
    drawn.append(element("dd", { class: "was" }, label, ...old));
  }
  return drawn;
}

/** @param {NextStep} next */
function drawNext({ span, before = "", text, after = "", name, does: summary }) {
  // The gloss is more exact than the reference, as it names the operand.
  const gloss = span && name === text ? decorations.glosses?.at(span.start) : undefined;
  const does =
    gloss?.start === span?.start && gloss?.end === span?.end && gloss ? gloss.meaning : summary;
  const title = element("p", {}, element("b", {}, "Next: "), element("code", {}, name));
  if (does) title.append(" ", element("span", { class: "aside" }, does));
  const source = text
    ? element("pre", {}, before, element("mark", {}, text), after)
    : element("p", { class: "aside" }, "It was built at run time, and is not in the code.");
  return [source, title];
}

/**
 * @param {Frame} frame
 * @param {Frame | undefined} earlier
 * @param {string} ending What to say if there is no next step.
 * @param {boolean} isRemarked Whether the language had something to say of the last step.
 */
export function drawFrame({ next, parts }, earlier, ending, isRemarked) {
  nextBox.replaceChildren(...(next ? drawNext(next) : [element("p", {}, ending)]));
  const drawn = parts.map((part) =>
    drawPart(
      part,
      earlier?.parts.find(({ name }) => name === part.name),
      isRemarked,
    ),
  );
  partList.replaceChildren(...drawn);
}

export function clearFrame() {
  nextBox.replaceChildren();
  partList.replaceChildren();
}

/** @param {boolean} isQuiet A screen reader could not keep up with a machine that plays. */
export function muteFrames(isQuiet) {
  nextBox.setAttribute("aria-live", isQuiet ? "off" : "polite");
}
