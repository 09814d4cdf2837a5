// Joins ES modules into one script. It handles only what the playground uses: named imports of
// relative paths, with no circle, and `export` before a declaration. The modules then share one
// scope, so no two may declare the same name at the top level.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Script } from "node:vm";

const IMPORT = /^import \{[^}]*\} from "(\.[^"]*)";\n/gm;
const FUNCTION = /^(?:async )?function (\w+)/gm;

/**
 * Each module comes after those that it imports.
 * @param {string} entry
 */
export function linkModules(entry) {
  /** @type {Map<string, string>} */
  const linked = new Map();

  /** @type {(path: string, importers: string[]) => void} */
  const visit = (path, importers) => {
    if (importers.includes(path)) throw new Error(`${path} imports itself, through others`);
    if (linked.has(path)) return;
    const text = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
    for (const [, name] of text.matchAll(IMPORT))
      visit(resolve(dirname(path), name), [...importers, path]);
    linked.set(path, text.replace(IMPORT, "").replace(/^export /gm, ""));
  };
  visit(resolve(entry), []);
  const body = [...linked.values()].join("\n");

  // A repeated variable is a syntax error, but a repeated function would replace the first.
  const names = [...body.matchAll(FUNCTION)].map(([, name]) => name);
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated) throw new Error(`two modules have a function ${repeated}`);
  const script = `(() => {\n"use strict";\n${body}})();\n`;
  new Script(script, { filename: entry });
  return script;
}
