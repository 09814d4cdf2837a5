// Every program of examples/, chosen from the gallery, gives its expected bytes and status. Of
// several cases, the page has the first.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { firstCase } from "../../src/web/bundler/examples.js";
import { open } from "./browser.js";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));
const VERDICTS = [/^Finished/, /^Failed/, /^Did not start/, /^Reached a limit/];

const programs = readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" })
  .map((path) => parse(join(EXAMPLES, path)))
  .map(({ dir, name, ext }) => ({
    name,
    lang: ext.slice(1),
    stem: join(dir, firstCase(dir, name)),
  }))
  .filter(({ lang, stem }) => !/^(out|in|args|status)$/.test(lang) && existsSync(`${stem}.out`));

test("the examples", async (t) => {
  assert.ok(programs.length > 0);
  const playground = await open(t);
  await playground.page.click("#hex");
  for (const { name, lang, stem } of programs)
    await t.test(`${name}.${lang}`, async () => {
      await playground.page.select("#language", lang);
      assert.deepEqual(await playground.page.select("#example", name), [name]);
      const hex = await playground.run();
      assert.deepEqual(Buffer.from(hex.replaceAll(" ", ""), "hex"), readFileSync(`${stem}.out`));
      const status = existsSync(`${stem}.status`) ? readFileSync(`${stem}.status`, "utf8") : 0;
      assert.match(await playground.text("#status"), VERDICTS[Number(status)]);
    });
});
