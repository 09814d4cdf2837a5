// Watching the machine, the reference, the generator, and using the page with no mouse or no room.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./browser.js";

/**
 * @param {import("node:test").TestContext} t
 * @param {Record<string, string>} link
 */
async function openWatch(t, link) {
  const playground = await open(t, link);
  await playground.page.click("#watch-tab");
  return playground;
}

/**
 * @param {import("./playground.js").Playground} playground
 * @param {number} step
 */
async function goToStep(playground, step) {
  await playground.fill("#step", String(step));
  await playground.page.keyboard.press("Enter");
  await playground.page.waitForSelector("#stop:disabled");
}

/**
 * The cells of each part of the machine, by its name.
 * @param {import("./playground.js").Playground} playground
 */
async function drawnState({ page }) {
  const parts = await page.$$eval("#machine > div", (all) =>
    all.map((part) => [
      part.querySelector("dt")?.firstChild?.textContent,
      [...part.querySelectorAll(".cell")].map((cell) => cell.textContent),
    ]),
  );
  return Object.fromEntries(parts);
}

/** @type {[lang: string, code: string, step: number, next: string, parts: object][]} */
const STATES = [
  ["7", "717273", 5, "3", { frame: ["", "", "", "7", "c", ""], commands: ["3"] }],
  ["_", "abc", 1, "b", { rest: ["bca"] }],
  ["0815", "<:2a:~><:7:~>x", 6, "x", { X: ["0"], Y: ["2A"], Z: ["7"], queue: ["2A", "7"] }],
  ["x7", "5:a 1 3i p", 5, "p", { stack: ["1", "[0,1,2]"], a: ["5"] }],
  ["78", "aab", 2, "b", { value: ["14"], extra: ["0"] }],
];
for (const [lang, code, step, next, parts] of STATES)
  test(`the state of ${lang} is drawn in its own terms`, async (t) => {
    const playground = await openWatch(t, { lang, code });
    await goToStep(playground, step);
    assert.equal(await playground.text("#marks .next"), next);
    const drawn = await drawnState(playground);
    assert.deepEqual(drawn, { ...drawn, ...parts });
  });

test("stepping back undoes the state and the output", async (t) => {
  const playground = await openWatch(t, { lang: "0815", code: "!~$!~$", input: "AB" });
  const snapshot = () => playground.texts("#output, #machine, #next, #status");
  const seen = [];
  for (let step = 0; step <= 6; step++) {
    await playground.press("#forward");
    seen.push(await snapshot());
  }
  assert.deepEqual(
    seen.map(([, output]) => output),
    ["", "", "", "A", "A", "A", "AB"],
  );
  assert.equal(await playground.text("#status"), "Finished after 6 steps");
  for (let step = 5; step >= 0; step--) {
    await playground.press("#back");
    assert.deepEqual(await snapshot(), seen[step]);
  }
});

test("a far step is reached, and a long stack is drawn by its ends", async (t) => {
  const playground = await openWatch(t, { lang: "x7", code: "0 5000Td1+`" });
  await playground.press("#to-end");
  const { stack } = await drawnState(playground);
  assert.deepEqual([stack.length, stack[0], stack.at(-1)], [32, "0", "5000"]);
  assert.match(await playground.text("#machine"), /5,001 items.*4,969 more/);
  const last = Number(await playground.value("#step"));
  await playground.press("#back");
  assert.equal(await playground.value("#step"), String(last - 1));
  await playground.press("#to-start");
  assert.deepEqual((await drawnState(playground)).stack, []);
});

test("Play runs to a failure, from which one can step back", async (t) => {
  const playground = await openWatch(t, { lang: "x7", code: "1 0D" });
  await playground.page.select("#speed", "20");
  await playground.press("#play");
  assert.match(await playground.text("#status"), /^Failed/);
  assert.equal(await playground.text("#marks .error"), "D");
  await playground.press("#back");
  assert.deepEqual((await drawnState(playground)).stack, ["1", "0"]);
  assert.match(await playground.text("#next"), /divid/i);
});

test("Play can be paused, End can be stopped, and an edit starts afresh", async (t) => {
  const playground = await openWatch(t, { lang: "78", code: "ab", timeout: "none" });
  await playground.page.select("#speed", "500");
  await playground.page.click("#play");
  await playground.until("#machine", /-\d\d\d/);
  await playground.press("#play");
  const paused = await playground.text("#status");
  assert.match(paused, /^Paused after/);
  await playground.page.click("#to-end");
  await playground.press("#stop");
  assert.equal(await playground.text("#status"), paused);
  await playground.page.type("#code", "a");
  assert.deepEqual(await drawnState(playground), {});
});

test("a breakpoint stops a fast Play, also when it is on one instruction", async (t) => {
  const playground = await openWatch(t, { lang: "x7", code: "0 50T1+` 7 8" });
  await playground.until("#help", /push 0/);
  await playground.page.focus("#code");
  await playground.keys("End");
  await playground.keys("Shift+F9");
  assert.deepEqual(await playground.texts("#marks .breakpoint"), ["8"]);
  await playground.choose("#speed", "500");
  await playground.press("#play");
  assert.match(await playground.text("#status"), /at the breakpoint on line 1, column 12$/);
  assert.deepEqual((await drawnState(playground)).stack, ["50", "7"]);
  await playground.press("#to-end");
  assert.match(await playground.text("#status"), /^Finished/);
});

test("a breakpoint follows its line through edits, and goes with it", async (t) => {
  const playground = await openWatch(t, { lang: "0815", code: "^:a:\n$ }:a: ~\nx" });
  await playground.toggleBreakpoint(2);
  await playground.page.focus("#code");
  await playground.page.keyboard.type("<:1:~\n");
  assert.deepEqual(await playground.texts("#gutter .has-breakpoint"), ["3"]);
  await playground.press("#to-end");
  assert.match(await playground.text("#status"), /breakpoint on line 3, column 8$/);

  await playground.page.focus("#code");
  for (const chord of ["ArrowDown", "Shift+ArrowDown", "Delete"]) await playground.keys(chord);
  assert.deepEqual(await playground.texts("#gutter .has-breakpoint"), []);
});

test("every guide is drawn with no Markdown left, and its links lead to their headings", async (t) => {
  const playground = await open(t, { lang: "x7", code: "" });
  await playground.activate("#guide-tab");
  for (const lang of ["7", "_", "0815", "78", "x7"]) {
    await playground.choose("#language", lang);
    assert.equal(await playground.text("#guide-text h3"), lang);
    const prose = await playground.page.$eval("#guide-text", (guide) => {
      const copy = /** @type {Element} */ (guide.cloneNode(true));
      for (const code of copy.querySelectorAll("code, pre")) code.remove();
      return copy.textContent ?? "";
    });
    assert.doesNotMatch(prose, /`|\*\*|\]\(|\|--|<!|##/);
  }
  await playground.activate("#guide-text .link::-p-text(finding a mistake)");
  assert.equal(await playground.text("#guide-text :focus"), "Finding a mistake");
  assert.ok(await playground.isInView("#guide-text :focus"));
  await playground.activate("#guide-text .link::-p-text(The reference)");
  assert.match(await playground.text("#guide-text h3"), /reference/);
});

test("watching code with a syntax error shows the error", async (t) => {
  const playground = await openWatch(t, { lang: "x7", code: "1 é" });
  await playground.press("#forward");
  assert.match(await playground.text("#next"), /^Did not start/);
  assert.equal(await playground.text("#marks .error"), "é");
});

test("the reference is searched by word and by symbol, and its examples load", async (t) => {
  const playground = await open(t, { lang: "x7", code: "" });
  await playground.fill("#search", "divide");
  await playground.until("#entries details[open] summary code", /^D/);
  await playground.fill("#search", "√");
  await playground.until("#matches", /^Nothing/);
  await playground.fill("#search", "+");
  await playground.until("#entries details[open] summary code", /^\+/);
  const [program, output] = await playground.texts("#entries details[open] pre");
  await playground.page.click("#entries details[open] button");
  assert.equal(await playground.value("#code"), program);
  assert.equal(await playground.run(), output);
});

for (const lang of ["7", "0815", "x7", "78"])
  test(`a program is written in ${lang} that prints a text`, async (t) => {
    const playground = await open(t, { lang, code: "" });
    await playground.page.click("#generator-tab");
    await playground.fill("#text", "Hi, √2\n");
    await playground.press("#generate");
    assert.equal(await playground.run(), "Hi, √2\n");
  });

test("_ says why it has no generator", async (t) => {
  const playground = await open(t, { lang: "_", code: "" });
  assert.ok(await playground.page.$("#generate:disabled"));
  assert.match(await playground.text("#generated"), /does not work for _/);
});

const CONTROLS = "button, input, select, textarea";

test("every control has a name, and is reached by the keyboard", async (t) => {
  const { page } = await open(t, { lang: "0815", code: "" });
  await page.click("#options-group summary");
  for (const tab of ["reference-tab", "watch-tab", "generator-tab", "guide-tab"]) {
    const wanted = [];
    for (const control of await page.$$(`:is(${CONTROLS})[id]:enabled:not([tabindex="-1"])`)) {
      if (!(await control.isVisible())) continue;
      const id = await control.evaluate((found) => found.id);
      assert.ok((await page.accessibility.snapshot({ root: control }))?.name, `#${id} has no name`);
      wanted.push(id);
    }
    assert.ok(wanted.includes(tab));

    const unreached = new Set(wanted);
    await page.focus("#language");
    for (let presses = 0; unreached.size > 0 && presses < 100; presses++) {
      unreached.delete(await page.evaluate(() => document.activeElement?.id ?? ""));
      await page.keyboard.press("Tab");
    }
    assert.deepEqual([...unreached], []);
    await page.focus(`#${tab}`);
    await page.keyboard.press("ArrowRight");
  }
});

test("nothing sticks out of a small phone's screen", async (t) => {
  const playground = await open(t, { lang: "x7", code: `${"9".repeat(300)}d 0D` });
  const { page } = playground;
  await page.setViewport({ width: 320, height: 640 });
  await page.click("#options-group summary");
  await playground.run();
  for (const tab of ["#reference-tab", "#generator-tab", "#guide-tab", "#watch-tab"]) {
    await page.click(tab);
    if (tab === "#watch-tab") await playground.press("#to-end");
    assert.equal(await page.$eval("html", (root) => root.scrollWidth - root.clientWidth), 0, tab);
  }
});
