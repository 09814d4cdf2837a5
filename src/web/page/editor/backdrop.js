// A text area cannot colour a part of its text, nor tell where a line has wrapped. So its text is
// transparent, and it lies over this copy, which is laid out alike.
//
// To be quick for long code, the copy is cut into blocks of a few lines. An edit replaces only the
// blocks that it touches, and a block is one plain text until it is scrolled into view.
import { byId, element } from "../dom.js";
import { findEdit, firstPassing } from "./edits.js";

const BLOCK_LINES = 32;
const BLOCK_CHARACTERS = 256;

/** The painted part of a long line moves by this much, so that scrolling seldom paints it again. */
const STRIDE = 1024;

/**
 * @typedef {object} Block
 * @property {number} start Its offset in the code.
 * @property {number} firstLine
 * @property {string[]} lines Each with its line end.
 * @property {number} length
 * @property {HTMLElement} node
 * @property {string} look What it was last painted with, or "" while it is plain.
 */

/**
 * A stretch that looks the same throughout. It starts where the one before it ends.
 * @typedef {{ end: number, classes: string, isMark?: boolean }} Stroke
 */

export const backdrop = byId("marks", HTMLPreElement);

/** @type {Block[]} */
let blocks = [];

/** @type {Block[]} */
let paintedBlocks = [];

/** The code, with a line end after it. */
let copiedText = "";

/** @param {string} text Whole lines. */
function makeBlocks(text) {
  /** @type {Block[]} */
  const made = [];
  for (const line of text.match(/[^\n]*\n/g) ?? []) {
    let last = made.at(-1);
    if (
      !last ||
      last.lines.length === BLOCK_LINES ||
      last.length + line.length > BLOCK_CHARACTERS
    ) {
      last = { start: 0, firstLine: 0, lines: [], length: 0, node: element("div", {}), look: "" };
      made.push(last);
    }
    last.lines.push(line);
    last.length += line.length;
  }
  for (const { node, lines } of made) node.textContent = lines.join("");
  return made;
}

/** @param {number} offset */
function blockIndexAt(offset) {
  return Math.max(firstPassing(blocks.length, (i) => blocks[i].start > offset) - 1, 0);
}

/** @param {string} code */
export function copyCode(code) {
  const text = `${code}\n`;
  if (text === copiedText) return;
  const edit = findEdit(copiedText, text);
  const [first, last] = [blockIndexAt(edit.start), blockIndexAt(edit.oldEnd)];
  const end = (blocks[last + 1]?.start ?? copiedText.length) + text.length - copiedText.length;
  const made = makeBlocks(text.slice(blocks[first]?.start, end));

  const nodes = new DocumentFragment();
  for (const { node } of made) nodes.append(node);
  backdrop.insertBefore(nodes, blocks[first]?.node ?? null);
  for (const { node } of blocks.slice(first, last + 1)) node.remove();
  blocks = [...blocks.slice(0, first), ...made, ...blocks.slice(last + 1)];
  copiedText = text;

  let [start, firstLine] = [0, 1];
  for (const block of blocks) {
    Object.assign(block, { start, firstLine });
    start += block.length;
    firstLine += block.lines.length;
  }
}

export function lineCount() {
  const { firstLine, lines } = blocks[blocks.length - 1];
  return firstLine + lines.length - 1;
}

/**
 * Where a character is on the screen.
 * @param {number} offset
 */
export function rectAt(offset) {
  const { node, start } = blocks[blockIndexAt(offset)];
  const texts = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
  const range = new Range();
  for (let rest = offset - start, text; (text = texts.nextNode()) instanceof Text;) {
    if (rest < text.length) {
      range.setStart(text, rest);
      range.setEnd(text, rest + 1);
      break;
    }
    rest -= text.length;
  }
  // Where a line wraps, a browser may first give an empty box at the end of the row before.
  return [...range.getClientRects()].at(-1) ?? node.getBoundingClientRect();
}

/**
 * The block that reaches below a height on the screen, or else the last.
 * @param {number} y
 */
function blockAtHeight(y) {
  const isBelow = (/** @type {number} */ i) => blocks[i].node.getBoundingClientRect().bottom > y;
  return blocks[firstPassing(blocks.length - 1, isBelow)];
}

/**
 * The offset of the first character that is at a point of the screen, or after it.
 * @param {number} x
 * @param {number} y
 */
export function offsetAt(x, y) {
  const { start, length } = blockAtHeight(y);
  const isAfter = (/** @type {number} */ i) => {
    const { top, bottom, right } = rectAt(start + i);
    return top > y || (bottom > y && right > x);
  };
  return start + firstPassing(length - 1, isAfter);
}

/**
 * The part of the code to paint for a view: whole blocks, but of a long line only what is near.
 * @param {DOMRect} view
 * @returns {Span}
 */
export function spanInView({ top, bottom }) {
  const [first, last] = [blockAtHeight(top), blockAtHeight(bottom)];
  let [start, end] = [first.start, last.start + last.length];
  const strides = (/** @type {number} */ y) => Math.floor(offsetAt(0, y) / STRIDE);
  if (first.length > STRIDE) start = Math.max(start, strides(top) * STRIDE);
  if (last.length > STRIDE) end = Math.min(end, (strides(bottom) + 2) * STRIDE);
  return { start, end };
}

/**
 * @param {Block} block
 * @param {Stroke[]} strokes They cover it, with offsets from its start.
 */
function paintBlock(block, strokes) {
  const look = strokes.map(({ end, classes }) => end + classes).join();
  if (look === block.look) return;
  block.look = look;
  const text = block.lines.join("");
  let [at, next] = [0, 0];
  const rows = block.lines.map((line) => {
    const row = element("div", {});
    for (const lineEnd = at + line.length; at < lineEnd;) {
      const { end, classes, isMark } = strokes[next];
      const piece = text.slice(at, Math.min(end, lineEnd));
      row.append(classes ? element(isMark ? "mark" : "span", { class: classes }, piece) : piece);
      at += piece.length;
      if (at === end) next++;
    }
    return row;
  });
  block.node.replaceChildren(...rows);
}

/**
 * Paints a span of the code, and makes the rest plain.
 * @param {Span} span
 * @param {(text: string, span: Span) => Stroke[]} strokesOf Gives strokes that cover a span.
 */
export function paint(span, strokesOf) {
  const wanted = blocks.slice(blockIndexAt(span.start), blockIndexAt(span.end - 1) + 1);
  for (const block of paintedBlocks.filter((old) => !wanted.includes(old))) {
    block.node.textContent = block.lines.join("");
    block.look = "";
  }
  paintedBlocks = wanted;
  for (const block of wanted) {
    const start = Math.max(span.start, block.start);
    const end = Math.min(span.end, block.start + block.length);
    const strokes = [{ end: start, classes: "" }, ...strokesOf(copiedText, { start, end })];
    paintBlock(
      block,
      [
        ...strokes.map((stroke) => ({ ...stroke, end: stroke.end - block.start })),
        { end: block.length, classes: "" },
      ].filter(({ end: at }) => at > 0),
    );
  }
}

/** The lines that are painted, each with its number, its span, and its box on the screen. */
export function* paintedLines() {
  for (const { start, firstLine, lines, node } of paintedBlocks) {
    let end = start;
    for (const [i, line] of lines.entries()) {
      end += line.length;
      const box = node.children[i].getBoundingClientRect();
      yield { number: firstLine + i, start: end - line.length, end, box };
    }
  }
}
