// Reads the Markdown that the manual is written in: headings, paragraphs, lists, tables and fenced
// code, with code, emphasis and links within them. It makes elements, and never reads text as HTML.
import { element } from "../dom.js";

const INLINE =
  /(?<ticks>`+)(?<code>.+?)(?<!`)\k<ticks>(?!`)|\\(?<escaped>\W)|\*\*(?<strong>.+?)\*\*|\*(?<stressed>\w[^*]*)\*|\[(?<label>(?:`[^`]*`|[^\]`])*)\]\((?<href>[^)]*)\)|<(?<address>https?:[^>]*)>/g;

/** @typedef {Node | string} Prose */

/**
 * @typedef {object} Hooks
 * @property {(href: string, label: Prose[]) => Prose} link
 * @property {(text: string) => Prose[]} sample What to show after a block of code.
 */

/**
 * @param {Record<string, string | undefined>} found The groups of a match of INLINE.
 * @param {Hooks} hooks
 * @returns {Prose}
 */
function readSpan({ code, escaped, strong, stressed, label = "", href, address = "" }, hooks) {
  if (code) return element("code", {}, code.replace(/^ (.*\S.*) $/, "$1"));
  if (strong) return element("strong", {}, ...readInline(strong, hooks));
  if (stressed) return element("em", {}, ...readInline(stressed, hooks));
  if (href) return hooks.link(href, readInline(label, hooks));
  return escaped ?? hooks.link(address, [address]);
}

/**
 * @param {string} lines
 * @param {Hooks} hooks
 * @returns {Prose[]}
 */
function readInline(lines, hooks) {
  const text = lines.trim().replace(/\n */g, " ");
  const parts = [];
  let end = 0;
  for (const match of text.matchAll(INLINE)) {
    parts.push(text.slice(end, match.index), readSpan(match.groups ?? {}, hooks));
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)].filter(Boolean);
}

/**
 * @param {string} text
 * @param {Hooks} hooks
 */
function readTable(text, hooks) {
  const [head, , ...body] = text.split("\n");
  /** @type {(line: string, tag: "th" | "td") => Prose} */
  const row = (line, tag) => {
    const cells = line.split(/(?<!\\)\|/).slice(1, -1);
    return element(
      "tr",
      {},
      ...cells.map((cell) => element(tag, {}, ...readInline(cell.replaceAll("\\|", "|"), hooks))),
    );
  };
  return element("table", {}, row(head, "th"), ...body.map((line) => row(line, "td")));
}

/**
 * Reads what stands between two blank lines.
 * @param {string} text
 * @param {Hooks} hooks
 * @returns {Prose}
 */
function readBlock(text, hooks) {
  const [, hashes, title] = /^(#+) (.*)/.exec(text) ?? [];
  if (hashes) {
    // The page has headings of its own above these. The anchor is the one that GitHub would give.
    const tag = /** @type {const} */ (["h3", "h4", "h5"])[Math.min(hashes.length, 3) - 1];
    const anchor = title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
    return element(tag, { "data-anchor": anchor }, ...readInline(title, hooks));
  }
  if (text.startsWith("|")) return readTable(text, hooks);
  if (text.startsWith("    ")) return element("pre", {}, text.replace(/^ {4}/gm, ""));
  if (!/^(-|\d+\.) /.test(text)) return element("p", {}, ...readInline(text, hooks));
  const items = text.split(/^(?:-|\d+\.) /m).slice(1);
  const tag = text.startsWith("-") ? "ul" : "ol";
  return element(tag, {}, ...items.map((item) => element("li", {}, ...readInline(item, hooks))));
}

/**
 * @param {string} markdown
 * @param {Hooks} hooks
 * @returns {Prose[]}
 */
export function readMarkdown(markdown, hooks) {
  const pieces = markdown.replace(/^<!-.*->$/gm, "").split(/^```\w*\n([^]*?)\n```$/m);
  return pieces.flatMap((piece, i) => {
    if (i % 2) return [element("pre", {}, piece), ...hooks.sample(piece)];
    const blocks = piece.replace(/^\n+|\n+$/g, "").split(/\n{2,}/);
    return blocks.filter(Boolean).map((block) => readBlock(block, hooks));
  });
}
