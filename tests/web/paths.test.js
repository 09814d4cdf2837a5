// The main paths through the page. Each is walked three times: in Chromium with a mouse, in Chromium
// with the keyboard alone, and in Firefox.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fragmentOf, open } from "./browser.js";

/** @type {Record<string, import("./browser.js").Setting>} */
const WAYS = {
  "with a mouse": {},
  "with the keyboard alone": { hasNoMouse: true },
  "in Firefox": { browser: "firefox" },
};

/**
 * @param {string} name
 * @param {Record<string, string>} link
 * @param {(user: import("./playground.js").Playground) => Promise<void>} walk
 */
function everyWay(name, link, walk) {
  for (const [way, setting] of Object.entries(WAYS))
    test(`${name}, ${way}`, async (t) => walk(await open(t, link, setting)));
}

everyWay("code is numbered, coloured, explained and checked", { lang: "x7" }, async (user) => {
  await user.retype("#code", "12 d*:a\n;1 )");
  assert.deepEqual(await user.texts("#gutter div"), ["1", "2"]);
  await user.until("#problems", /^error at line 2, column 4: unknown instruction/);
  assert.deepEqual(await user.texts("#marks .error, #gutter .has-error"), ["2", ")"]);
  await user.until("#marks .name", /^;1/);
  const kinds = await user.texts("#marks :is(.literal, .operation, .variable)");
  assert.deepEqual(kinds, ["12 ", "d*", ":a"]);
  await user.expectHelp(3, /^d copy the top$/);
  await user.expectHelp(6, /^:a pop into the variable a$/);

  await user.activate("#problems button");
  await user.keys("Delete");
  await user.untilThereIs("#problems[hidden]");
  assert.equal(await user.value("#code"), "12 d*:a\n;1 ");
  assert.deepEqual(await user.texts("#marks .error"), []);

  const own = await user.value("#code");
  await user.choose("#example", "hello");
  assert.notEqual(await user.value("#code"), own);
  await user.activate("#code");
  await user.keys("Control+z");
  assert.equal(await user.value("#code"), own);
});

everyWay(
  "Watch stops at breakpoints, and shows a raise and its rewinding",
  { lang: "x7", code: "q 5 0D` 1+\n7 ;1 ;1" },
  async (user) => {
    await user.toggleBreakpoint(1);
    assert.deepEqual(await user.texts("#gutter .has-breakpoint"), ["1"]);
    await user.activate("#watch-tab");
    await user.press("#to-end");
    const atBreakpoint = /^Paused after \d+ steps, at the breakpoint on line 1, column 1$/;
    assert.match(await user.text("#status"), atBreakpoint);
    assert.deepEqual(await user.texts("#machine .cell"), ["7"]);

    for (let steps = 0; steps < 5; steps++) await user.press("#forward");
    const raise = "D at line 1, column 6: raised: division by zero → rewound";
    assert.equal(await user.text("#remark"), `The last step, ${raise}`);
    assert.deepEqual(await user.texts("#marks .remarked"), ["D"]);
    assert.deepEqual(await user.texts("#machine .cell, #machine .undone"), ["7", "5", "0"]);

    await user.press("#play");
    assert.match(await user.text("#status"), atBreakpoint);
    assert.deepEqual(await user.texts("#machine .cell"), ["8"]);
    await user.press("#remark button");
    assert.equal(await user.text("#remark"), `The last step, ${raise}`);

    await user.toggleBreakpoint(1);
    await user.press("#to-end");
    assert.equal(await user.text("#output"), "9\n");
    assert.equal((await user.texts("#remark b, #remarks b")).length, 2);
  },
);

everyWay(
  "a run is stopped, reads past its input, and gives long output to download",
  { lang: "0815", code: "<:41:~$\n}:l:^:l:" },
  async (user) => {
    await user.activate("#run");
    await user.until("#output", /^A$/);
    await user.activate("#stop");
    assert.match(await user.text("#status"), /^Stopped after [\d,]+ steps, at line \d, column \d/);
    assert.match(await user.text("#final"), /State\s+X=/);
    assert.equal((await user.texts("#marks .next")).length, 1);

    await user.retype("#code", "!~$!");
    await user.retype("#input", "B");
    assert.equal(await user.run(), "B");
    assert.match(await user.text("#status"), /^Finished .*, as it read past the end of its input/);

    await user.follow(
      fragmentOf({ lang: "0815", code: "<:20:~}:l:$^:l:", "max-output": "200000" }),
    );
    assert.equal((await user.run()).length, 128 * 1024);
    assert.match(await user.text("#output-note"), /first 128 KiB of 200,000 bytes/);
    const whole = await user.downloaded("#download-output", "output.txt");
    assert.ok(whole.equals(Buffer.alloc(200_000, " ")));
  },
);

everyWay(
  "x7's input is ignored, or taken as values or as text",
  { lang: "x7", code: "1", input: "5" },
  async (user) => {
    assert.match(await user.text("#input-note"), /x7 ignores this input/);
    assert.equal(await user.run(), "1\n");
    await user.retype("#input", "6 7");
    assert.equal(await user.run(), "6 7 1\n");
    assert.ok(await user.page.$("#take-read-stack:checked"));
    await user.activate("#take-read-text");
    assert.equal(await user.run(), "[54,32,55] 1\n");
    assert.equal(await user.text("#options-summary"), "--read-text");

    await user.activate("#guide-tab");
    await user.activate("#guide-text .small");
    assert.match(await user.run(), /^42 /);
  },
);

everyWay("work outlasts a switch, a visit and a link", { lang: "x7" }, async (user) => {
  const shown = async () => [
    ...(await Promise.all(["#language", "#code", "#input"].map((id) => user.value(id)))),
    await user.text("#options-summary"),
  ];
  const own = ["x7", "d* d* d* d* d* d* d* d*", "1", "--read-stack"];
  await user.retype("#code", own[1]);
  await user.retype("#input", own[2]);
  await user.until("#options-summary", /read-stack/);
  await user.choose("#language", "78");
  await user.retype("#code", "aofu");
  await user.choose("#language", "x7");
  assert.deepEqual(await shown(), own);
  const link = await user.copied("#copy-link");
  assert.match(link, /#lang=x7&zcode=[\w-]+&input=1&read-stack=1$/);

  await user.revisit("#lang=x7&code=1%202%2B&input=40%202");
  assert.equal(await user.run(), "3\n");
  await user.revisit();
  assert.deepEqual(await shown(), own);
  await user.choose("#language", "78");
  assert.equal(await user.value("#code"), "aofu");

  await user.revisit(new URL(link).hash);
  await user.until("#code", /d/);
  assert.deepEqual(await shown(), own);
});

everyWay("a file is opened and downloaded, packed 7 too", { lang: "78" }, async (user) => {
  await user.openFile("six.x7", "2 3*\r\n");
  await user.until("#code", /^2 3\*\n$/);
  assert.equal(await user.run(), "6\n");
  assert.equal(String(await user.downloaded("#download", "six.x7")), "2 3*\r\n");

  const packed = Buffer.from("feb446e5bf", "hex");
  await user.openFile("hi.7", packed);
  await user.until("#code", /^00000000: feb4 46e5 bf /);
  assert.equal(await user.run(), "HI");
  assert.deepEqual(await user.downloaded("#download", "hi.7"), packed);
});

for (const browser of /** @type {const} */ (["chromium", "firefox"]))
  test(`each number stands by its line, where lines wrap, in ${browser}`, async (t) => {
    const lines = [
      "1 ".repeat(200),
      "",
      "1:a       ".repeat(90),
      "12345".repeat(90),
      `\t${"1:é 1:😀 ".repeat(40)}`,
      "7",
    ];
    const user = await open(
      t,
      { lang: "x7", code: `${lines.join("\n")}\n`.repeat(20) },
      { browser },
    );
    await user.untilThereIs("#marks .literal");
    for (const width of [1366, 1001, 400]) {
      await user.page.setViewport({ width, height: 768 });
      await user.page.focus("#code");
      await user.keys("Control+Home");
      await user.keys("Control+End");
      await user.until("#gutter div:last-child", /^121$/);
      // The text area itself says which line lies under a number, by where a click puts the caret.
      const row = await user.page.$eval("#gutter div:nth-last-child(2)", (found) => {
        const { right, top } = found.getBoundingClientRect();
        const heights = ["#code", "#marks"].map((id) => document.querySelector(id)?.scrollHeight);
        return { x: right + 100, y: top + 11, heights };
      });
      assert.equal(row.heights[0], row.heights[1]);
      await user.page.mouse.click(row.x, row.y);
      await user.until("#help", /^7 push 7$/);
    }
  });
