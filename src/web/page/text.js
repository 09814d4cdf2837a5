// Between bytes, numbers and the text that shows them.

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * The text on one line, and cut short with an ellipsis if it is longer than that.
 * @param {string} text
 * @param {number} longest
 */
export function shorten(text, longest) {
  const start = text.slice(0, longest).replace(/\s+/g, " ");
  return text.length > longest ? `${start.replace(/[\ud800-\udbff]$/, "")}…` : start;
}

/** @param {Uint8Array[]} chunks */
export function joinBytes(chunks) {
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** @param {Uint8Array} bytes */
export function hexOf(bytes) {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
}

// The well-formed sequences of UTF-8 beyond ASCII, over a string with one character for each byte.
const UTF8_SEQUENCES =
  /(?:[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf])[\x80-\xbf])/g;

/**
 * Reads UTF-8, and any other byte as Latin-1, as esorun reads a program.
 * @param {Uint8Array} bytes
 */
export function decodeBytes(bytes) {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const whole = decoder.decode(bytes);
  if (!whole.includes("\ufffd")) return whole;
  return Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join("")
    .replace(UTF8_SEQUENCES, (sequence, at) =>
      decoder.decode(bytes.subarray(at, at + sequence.length)),
    );
}

/**
 * How many of the bytes can be decoded without cutting a character whose rest may still come.
 * @param {Uint8Array} bytes
 */
export function completeLength(bytes) {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return back < needed ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
