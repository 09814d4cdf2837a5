// The gallery: every program under examples/, in the order of its README.md and with the words
// that it has there. One that is not listed comes last.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join, normalize, parse } from "node:path";
import { writeHexDump } from "../page/keep/hex-dump.js";

const TABLE_ROW = /^\| \[.*?\]\((.*?)\) \| (.*) \|\r?$/gm;

/** @param {Buffer} bytes */
function asCode(bytes) {
  const text = bytes.toString();
  return /\ufffd|[^\P{Cc}\t\n]/u.test(text) ? writeHexDump(bytes) : text.replace(/\n$/, "");
}

/**
 * A program's test cases are NAME.out and each NAME.CASE.out. The page shows the input of the first.
 * @param {string} folder
 * @param {string} name
 */
export function firstCase(folder, name) {
  const outputs = readdirSync(folder).filter((file) => file.endsWith(".out"));
  const stems = outputs.map((file) => parse(file).name).sort();
  return stems.find((stem) => stem === name || stem.startsWith(`${name}.`)) ?? name;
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
    const stem = firstCase(dir, name);
    /** @param {string} extension */
    const beside = (extension) => {
      const file = [stem, name].map((one) => join(dir, one + extension)).find(existsSync);
      return file ? readFileSync(file, "utf8") : "";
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
