// Finds what an edit changed, and moves places in the code along with it.

/**
 * The text from `start` to `oldEnd` was replaced by that from `start` to `newEnd`.
 * @typedef {{ start: number, oldEnd: number, newEnd: number }} Edit
 */

/**
 * Finds the one stretch in which two texts differ. Where that is unclear, as when "aa" becomes
 * "aaa", the caret settles it, for it stands at the end of what was typed.
 * @param {string} before
 * @param {string} after
 * @param {number} caret
 * @returns {Edit}
 */
export function findEdit(before, after, caret = 0) {
  let [start, oldEnd, newEnd] = [0, before.length, after.length];
  while (oldEnd > 0 && newEnd > caret && before[oldEnd - 1] === after[newEnd - 1]) {
    oldEnd--;
    newEnd--;
  }
  while (start < oldEnd && start < newEnd && before[start] === after[start]) start++;
  return { start, oldEnd, newEnd };
}

/**
 * Where the character at an offset is after the edit. If it was removed, that is the edit's start.
 * @param {number} offset
 * @param {Edit} edit
 */
export function moveOffset(offset, { start, oldEnd, newEnd }) {
  return offset >= oldEnd ? offset + newEnd - oldEnd : Math.min(offset, start);
}

/**
 * Where a span ends after the edit. Text that is typed at its very end does not join it.
 * @param {number} end
 * @param {Edit} edit
 */
export function moveEnd(end, edit) {
  return end <= edit.start ? end : moveOffset(end, edit);
}

/**
 * The index of the first of `count` things that passes the test, or `count`, by binary search.
 * @param {number} count
 * @param {(index: number) => boolean} passes False for the first few, and true for the rest.
 */
export function firstPassing(count, passes) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The line that holds an offset, with its line end.
 * @param {string} text
 * @param {number} offset
 * @returns {Span}
 */
export function lineAround(text, offset) {
  const start = offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0;
  return { start, end: text.indexOf("\n", offset) + 1 || text.length + 1 };
}

/**
 * Names a place as "line 2, column 5". A column is a character, as in esorun's messages.
 * @param {string} text
 * @param {number} offset
 */
export function describePlace(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  const before = lines[lines.length - 1].replace(/[\udc00-\udfff]/g, "");
  return `line ${lines.length}, column ${before.length + 1}`;
}
