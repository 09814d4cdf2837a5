// Links, the address bar, and what is copied.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fragmentOf, open, PAGE_URL } from "./browser.js";

test("a link round-trips, and opening it runs nothing", async (t) => {
  const first = await open(t);
  const code = "}:l:!~$^:l: é&+#\n";
  await first.page.select("#language", "0815");
  await first.fill("#code", code);
  await first.fill("#input", "1+1 = 2 & (√)\n");
  await first.page.click("#options-group summary");
  await first.page.select("#option-eof", "keep");
  await first.page.click("#option-raw-io");
  await first.fill("#option-max-output", "3");
  const link = await first.copied("#copy-link");

  const second = await open(t, link);
  await second.until("#size", /bytes/);
  assert.equal(await second.value("#language"), "0815");
  assert.equal(await second.value("#code"), code);
  assert.equal(await second.value("#input"), "1+1 = 2 & (√)\n");
  assert.equal(await second.text("#options-summary"), "--eof keep --raw-io --max-output 3");
  assert.deepEqual(await second.texts("#output, #status"), ["", ""]);
  assert.equal(await second.copied("#copy-link"), link);
  assert.equal(await second.run(), "1+1");
});

test("a carriage return in a link's input reaches the program", async (t) => {
  const playground = await open(t, { lang: "0815", code: "!~%!~%", input: "\r\n", "raw-io": "1" });
  assert.equal(await playground.run(), "DA");
});

/** @type {[string, string, RegExp][]} */
const BAD_LINKS = [
  ["broken", "#lang=x7&code=1%2", /broken/],
  ["oversized", `#lang=x7&code=${"1".repeat(600_000)}`, /too large/],
];
for (const [kind, fragment, message] of BAD_LINKS)
  test(`a link that is ${kind} gets a message and no program, and the page works`, async (t) => {
    const playground = await open(t, fragment);
    assert.match(await playground.text("#notice:not([hidden])"), message);
    assert.equal(await playground.value("#code"), "");
    await playground.page.select("#example", "hello");
    assert.notEqual(await playground.run(), "");
    assert.ok(await playground.page.$("#notice[hidden]"));
  });

test("following another link stops the run, and does not start the next", async (t) => {
  const playground = await open(t, { lang: "78", code: "ab" });
  await playground.page.click("#run");
  await playground.page.goto(PAGE_URL + fragmentOf({ lang: "x7", code: "1 2+" }));
  await playground.until("#marks", /^1 2\+/);
  assert.ok(await playground.page.$("#stop:disabled"));
  assert.deepEqual(await playground.texts("#output, #status"), ["", ""]);
});

test("Back returns to the code that an example replaced, and a reload keeps it", async (t) => {
  const playground = await open(t, { lang: "x7", code: "" });
  await playground.fill("#code", "123");
  await playground.page.select("#example", "primes");
  assert.notEqual(await playground.value("#code"), "123");
  await playground.page.goBack();
  await playground.until("#marks", /^123\n$/);
  await playground.page.reload();
  assert.equal(await playground.value("#code"), "123");
});

test("a golf answer has the score, the code and the link", async (t) => {
  const playground = await open(t, { lang: "7", code: "77532106" });
  assert.equal(
    await playground.copied("#copy-answer"),
    "# 7, 3 bytes\n\n```\n77532106\n```\n\nThe byte count is the packed size.\n\n" +
      `[Try it online!](${PAGE_URL}#lang=7&code=77532106)\n`,
  );
});

test("without a clipboard, the link is shown for copying by hand", async (t) => {
  const playground = await open(t, { lang: "x7", code: "1" });
  await playground.page.evaluate(() => Object.defineProperty(navigator, "clipboard", {}) && 0);
  await playground.page.click("#copy-link");
  await playground.page.waitForSelector("#copy-dialog[open]");
  assert.equal(await playground.value("#copy-text"), `${PAGE_URL}#lang=x7&code=1`);
});
