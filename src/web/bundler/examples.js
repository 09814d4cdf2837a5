// The gallery: every program under examples/, in the order of its README.md and with the words
// that it has there. One that is not listed comes last.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join, normalize, parse } from "node:path";

const TABLE_ROW = /^\| \[.*?\]\((.*?)\) \| (.*) \|\r?$/gm;

/**
 * As xxd writes it. esorun reads such a dump as the binary program that it shows.
 * @param {Buffer} bytes
 */
function hexDump(bytes) {
  const lines = [];
  for (let at = 0; at < bytes.length; at += 16) {
    const row = bytes.subarray(at, at + 16);
    const groups = row.toString("hex").replace(/.{4}/g, "$& ").padEnd(40);
    const characters = row.toString("latin1").replace(/[^ -~]/g, ".");
    lines.push(`${at.toString(16).padStart(8, "0")}: ${groups} ${characters}`);
  }
  return lines.join("\n");
}

/** @param {Buffer} bytes */
function asCode(bytes) {
  const text = bytes.toString();
  return /\ufffd|[^\P{Cc}\t\n]/u.test(text) ? hexDump(bytes) : text.replace(/\n$/, "");
}

/**
 * @param {string} folder
 * @param {LanguageInfo[]} languages
 * @returns {Example[]}
 */
export function readExamples(folder, languages) {
  const rows = [...readFileSync(join(folder, "README.md"), "utf8").matchAll(TABLE_ROW)];
  const programs = new Map(rows.map(([, path, about]) => [normalize(path), about]));
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort())
    if (!programs.has(path)) programs.set(path, "");
  return [...programs].flatMap(([path, about]) => {
    const lang = extname(path).slice(1);
    if (!languages.some(({ name }) => name === lang)) return [];
    const { dir, name } = parse(join(folder, path));
    /** @param {string} extension */
    const beside = (extension) => {
      const file = join(dir, name + extension);
      return existsSync(file) ? readFileSync(file, "utf8") : "";
    };
    return {
      name,
      about: about.replace(/\[([^\]]*)\]\([^)]*\)|`([^`]*)`/g, "$1$2"),
      lang,
      code: asCode(readFileSync(join(folder, path))),
      input: beside(".in"),
      args: beside(".args").trim(),
    };
  });
}
