// Draws a frame. The language names its own parts: each is one value, or a row of items.
import { byId, element } from "./dom.js";
import { counted } from "./text.js";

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
 * @param {Part | undefined} earlier The same part a step before, to show what has changed.
 */
function drawPart(part, earlier) {
  const old = earlier && cellsOf(earlier);
  const cells = [...cellsOf(part)].map(([place, text]) =>
    element("code", { class: old && old.get(place) !== text ? "cell changed" : "cell" }, text),
  );
  const title = element("dt", {}, part.name);
  const row = element("dd", {}, ...cells);
  if ("value" in part) return element("div", {}, title, row);

  const size = part.count ? counted(part.count, "item") : "empty";
  title.append(" ", element("span", { class: "aside" }, size));
  const gap = `… ${(part.count - cells.length).toLocaleString("en")} more …`;
  if (part.count > cells.length)
    cells[part.head.length].before(element("span", { class: "aside" }, gap));
  return element("div", { class: "sequence" }, title, row);
}

/** @param {NonNullable<Frame["next"]>} next */
function drawNext({ before = "", text, after = "", name, does }) {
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
 */
export function drawFrame({ next, parts }, earlier, ending) {
  nextBox.replaceChildren(...(next ? drawNext(next) : [element("p", {}, ending)]));
  const drawn = parts.map((part) =>
    drawPart(
      part,
      earlier?.parts.find(({ name }) => name === part.name),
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
