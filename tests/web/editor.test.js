// The editor's colours, help and problems, in each language and in long code.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fragmentOf, open } from "./browser.js";

test("what runs in a comment of 0815 stands apart, and is warned of", async (t) => {
  const playground = await open(t, { lang: "0815", code: "<:41:~$ Done, next\n< ^:a:" });
  await playground.until("#problems", /warning at line 1, column 17: .*comment/);
  const textsOf = (/** @type {string} */ kind) => playground.texts(`#marks .${kind}`);
  assert.deepEqual(await textsOf("comment"), ["Done, ne", "t\n", " ", "\n"]);
  assert.deepEqual(await textsOf("operation.warning"), ["x"]);
  assert.deepEqual(await textsOf("ignored"), ["<"]);
  assert.deepEqual(await textsOf("io"), ["$ "]);
});

test("help is that of --explain, in every language", async (t) => {
  const playground = await open(t);
  /** @type {[lang: string, code: string, help: RegExp][]} */
  const cases = [
    ["7", "7 753210 6 7133", /^7 753210 6 the section 53210$/],
    ["7", "00000000: feb4 46e5 bf", /read as bytes/],
    ["_", "%ab", /^% remove the last/],
    ["0815", "<:41:", /^<:41: set X to 65/],
    ["78", "ggg", /^ggg add 0.001/],
    ["x7", "#!/bin/esorun\n1\n;1", /^;1 run line 1, which is line 2 of the/],
    ["x7", "# Named.\n(one) 1\n(main) ;(one)", /^;\(one\) .*one/],
  ];
  for (const [lang, code, help] of cases) {
    await playground.follow(fragmentOf({ lang, code }));
    await playground.page.focus("#code");
    if (lang === "x7") await playground.keys("Control+End");
    await playground.until("#help", help);
  }
});

test("an error's tip gives its message", async (t) => {
  const playground = await open(t, { lang: "x7", code: "1 ;9" });
  await playground.until("#marks .error", /^;$/);
  await playground.expectHelp(2, /calls a line that the program lacks/);
});

/** @type {[shape: string, code: string, lastLine: number][]} */
const LONG_CODE = [
  ["many lines", "1 2+ p 1 2+ p 1 2+p\n".repeat(5000), 5001],
  ["one line", "1 2+ p ".repeat(14_300), 1],
];
for (const [shape, code, lastLine] of LONG_CODE)
  test(`in 100 KB of code on ${shape}, only what is in view is drawn`, async (t) => {
    const playground = await open(t, { lang: "x7", code });
    await playground.untilThereIs("#marks .literal");
    await playground.page.focus("#code");
    await playground.keys("Control+End");
    await playground.until("#gutter div:last-child", new RegExp(`^${lastLine}$`));
    await playground.page.keyboard.type(":z)");
    await playground.until("#marks .error", /^\)$/);
    await playground.until("#marks .variable", /^:z$/);
    assert.ok((await playground.text("#marks")) === `${code}:z)\n`);
    assert.ok((await playground.texts("#marks span")).length < 3000);
    assert.ok((await playground.texts("#gutter div")).length < 30);
  });

test("the coloured copy stays the same as the code, through any edits", async (t) => {
  const playground = await open(t, { lang: "x7", code: "12 d*\n".repeat(100) });
  const firstDifference = await playground.page.$eval("textarea#code", (area) => {
    let seed = 1;
    const below = (/** @type {number} */ bound) => (seed = (seed * 48271) % 0x7fffffff) % bound;
    for (let edit = 0; edit < 200; edit++) {
      const start = below(area.value.length + 1);
      const text = ["", "\n", "1 ", "d\n\n".repeat(20), "p".repeat(300)][below(5)];
      area.setRangeText(text, start, start + [0, 1, 40, 250][below(4)], "end");
      area.dispatchEvent(new Event("input"));
      const isWaiting = document.querySelector(".bare");
      if (!isWaiting && document.querySelector("#marks")?.textContent !== `${area.value}\n`)
        return edit;
    }
    return "none";
  });
  assert.equal(firstDifference, "none");
});
