// The pages of docs/ that the playground carries: each language's guide and reference, and the page
// on annotated programs.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Reads the pages, and sets each language's `guide`.
 * @param {string} folder
 * @param {LanguageInfo[]} languages
 * @returns {Catalog["manual"]}
 */
export function readManual(folder, languages) {
  const exists = (/** @type {string} */ page) => existsSync(join(folder, page));
  const read = (/** @type {string} */ page) => readFileSync(join(folder, page), "utf8");
  for (const language of languages)
    language.guide = [`${language.name}.md`, `${language.alias}.md`].find(exists);
  const pages = languages
    .flatMap(({ name, guide }) => (guide ? [guide, `${name}-reference.md`] : []))
    .concat("annotated.md")
    .filter(exists);
  return Object.fromEntries(pages.map((page) => [page, read(page).replaceAll("\r\n", "\n")]));
}
