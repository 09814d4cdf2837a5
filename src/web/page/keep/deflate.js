// The values of zcode and zinput in a link: raw DEFLATE, in base64url with no padding.
import { joinBytes } from "../text.js";

// A browser inflates a piece all at once, and a byte can become a thousand. So it is given little
// at a time, and a vast text is refused long before it has all been made.
const PIECE_BYTES = 1024;

export class TooLarge extends Error {}

/** @param {Uint8Array<ArrayBuffer>} bytes */
export async function compress(bytes) {
  const deflated = new Blob([bytes]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const packed = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * Throws TooLarge if there are more than `most` bytes, and some other error if the text is damaged.
 * @param {string} text
 * @param {number} most
 */
export async function decompress(text, most) {
  if (!/^[\w-]+$/.test(text)) throw new Error("not base64url");
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  let given = 0;
  const pieces = new ReadableStream({
    pull(controller) {
      if (given < packed.length) controller.enqueue(packed.slice(given, (given += PIECE_BYTES)));
      else controller.close();
    },
  });

  const reader = pieces.pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const chunks = [];
  for (let length = 0, next; !(next = await reader.read()).done;) {
    chunks.push(next.value);
    length += next.value.length;
    if (length > most) {
      await reader.cancel();
      throw new TooLarge();
    }
  }
  return joinBytes(chunks);
}
