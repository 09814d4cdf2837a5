// A text area cannot hold a binary program, so it holds a dump, as xxd writes it. esorun reads such
// a dump as the program that it shows.
import { hexOf } from "../text.js";

const BYTES_PER_ROW = 16;

/** @param {Uint8Array} bytes */
export function writeHexDump(bytes) {
  const lines = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_ROW) {
    const row = bytes.subarray(at, at + BYTES_PER_ROW);
    const groups = hexOf(row).replace(/(\w\w) (\w\w)/g, "$1$2");
    const characters = String.fromCharCode(...row).replace(/[^ -~]/g, ".");
    lines.push(`${at.toString(16).padStart(8, "0")}: ${groups.padEnd(40)} ${characters}`);
  }
  return lines.join("\n");
}

/**
 * The bytes of a text that is exactly what writeHexDump writes, and else undefined.
 * @param {string} text
 */
export function readHexDump(text) {
  const pairs = text.split("\n").flatMap((line) => line.slice(10, 50).match(/[\da-f]{2}/g) ?? []);
  const bytes = Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
  return text && writeHexDump(bytes) === text ? bytes : undefined;
}
