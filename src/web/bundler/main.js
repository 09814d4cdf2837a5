// Usage: node main.js EMSCRIPTEN-SCRIPT VERSION OUTPUT
// Writes the playground as one file: page.html with its styles, scripts and data inside it.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { parseArguments } from "../page/program/option-table.js";
import { loadEsorun } from "../worker/wasm.js";
import { readExamples } from "./examples.js";
import { linkModules } from "./link-modules.js";
import { readManual } from "./manual.js";

/** @param {string} name Relative to src/web. */
function pathOf(name) {
  return fileURLToPath(new URL(`../${name}`, import.meta.url));
}

/** @param {string} name */
function read(name) {
  return readFileSync(pathOf(name), "utf8").replaceAll("\r\n", "\n");
}

/**
 * @param {string} glue Emscripten's script, which defines createEsorun.
 * @param {BufferSource} binary
 * @returns {Promise<Catalog>}
 */
async function makeCatalog(glue, binary) {
  /** @type {LanguageInfo[]} */
  const languages = [];
  const factory = new Function(`${glue}; return createEsorun;`)();
  const serve = await loadEsorun(factory, binary, (report) => {
    if (report.type === "language") languages.push(report.language);
  });
  serve({ task: "describe", lang: "", code: "", input: "", options: {} });
  const examples = readExamples(pathOf("../../examples"), languages);

  // An example with an option that the page lacks must fail the build, not the page.
  for (const language of languages) {
    for (const { example } of language.reference) parseArguments(example.options ?? "", language);
    for (const { lang, args } of examples)
      if (lang === language.name) parseArguments(args, language);
  }
  return { languages, examples, manual: readManual(pathOf("../../docs"), languages) };
}

/**
 * @param {string} attributes
 * @param {string} text
 */
function scriptElement(attributes, text) {
  if (/<\/script|<!--/i.test(text)) throw new Error("a script would end its own element");
  return `<script${attributes}>${text}</script>`;
}

/**
 * The browser then runs no script but the page's own, and makes no request at all.
 * @param {string} script
 * @param {string} style
 */
function securityPolicy(script, style) {
  /** @param {string} text */
  const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return (
    `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; worker-src blob:; ` +
    `style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`
  );
}

const [gluePath, version, outputPath] = process.argv.slice(2);
const glue = readFileSync(gluePath, "utf8");
const binary = readFileSync(gluePath.replace(/\.js$/, ".wasm"));

const packed = gzipSync(binary, { level: 9 }).toString("base64");
const worker = `${glue}\nconst PACKED_WASM = "${packed}";\n${linkModules(pathOf("worker/main.js"))}`;
const catalog = JSON.stringify(await makeCatalog(glue, binary)).replaceAll("<", "\\u003c");
const script = linkModules(pathOf("page/main.js"));
const style = ["base", "layout", "editor", "tools"]
  .map((name) => read(`style/${name}.css`))
  .join("\n");

/** @type {Record<string, string>} */
const fillings = {
  VERSION: version,
  POLICY: securityPolicy(script, style),
  ICON: `data:image/svg+xml,${encodeURIComponent(read("icon.svg"))}`,
  STYLE: `<style>${style}</style>`,
  SCRIPTS: [
    scriptElement(' id="catalog" type="application/json"', catalog),
    scriptElement(' id="worker" type="text/plain"', worker),
    scriptElement("", script),
  ].join("\n"),
};
const blank = /(?:<!-- )?@([A-Z]+)@(?: -->)?/g;
writeFileSync(
  outputPath,
  read("page.html").replace(blank, (_, name) => fillings[name]),
);
