// Links, the address bar, and what is copied.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";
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
  await second.until("#code", /l/);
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

// The page of commit 1bd3922 wrote these links, and this is what they did there. A row is never
// changed or removed.
/** @type {[link: string, output: string, status: string][]} */
const FIRST_LINKS = [
  ["#lang=7&code=7%20753210%206%207133", "HI", "Finished after 15 steps"],
  [
    "#lang=7&code=00000000%3A%20feb4%2046e5%20bf%20%20%20%20..F.%2E",
    "HI",
    "Finished after 15 steps",
  ],
  [
    "#lang=%5F&code=%25%5F%2A%28a%29%2E&dump-state=1&max-steps=3",
    "%_*(a)_*\n",
    "Reached a limit after 3 steps",
  ],
  [
    "#lang=0815&code=%7D%3Al%3A%21%7E%24%5E%3Al%3A&input=%C3%A9%20%26%201%2B1%0D%0A&eof=keep&raw-io=1&max-output=11",
    "é & 1+1\r\n1",
    "Reached a limit after 47 steps",
  ],
  ["#lang=x7&code=1%202%2B&input=40%202", "3\n", "Finished after 3 steps"],
  ["#lang=x7&code=d%2A%0A%3B1f%3B1%2B&input=3%204&read-stack=1", "25\n", "Finished after 8 steps"],
  ["#lang=x7&code=1%2B&input=HAL&read-text=1&print-text=1", "IBM", "Finished after 2 steps"],
  ["#lang=x7&code=&input=1&read-stack=1&read-text=1", "", "Did not start"],
  [
    "#lang=78&code=g%20g%20g%20o%20f&dialect=original&timeout=5&max-steps=9",
    "0.6000000000000001f: Unrecognized instruction\n",
    "Reached a limit after 9 steps",
  ],
];
test("each link of version 1 does what it did", async (t) => {
  const playground = await open(t);
  for (const [link, output, status] of FIRST_LINKS) {
    await playground.follow(link);
    assert.equal(await playground.run(), output, link);
    assert.equal((await playground.text("#status")).replace(/, in .*|:.*/, ""), status, link);
  }
});

/** @param {string | Uint8Array} text */
const deflated = (text) => deflateRawSync(text).toString("base64url");

/** @type {[string, string, RegExp][]} */
const BAD_LINKS = [
  ["broken", "#lang=x7&code=1%2", /broken/],
  ["oversized", `#lang=x7&code=${"1".repeat(600_000)}`, /too large/],
  ["damaged", "#lang=x7&zcode=MzQyNjE1", /damaged/],
  ["longer than its data", `#lang=x7&zcode=${deflated("1 2")}AAAA`, /damaged/],
  ["vast when inflated", `#lang=x7&zcode=${deflated(Buffer.alloc(64 << 20))}`, /4 MiB/],
];
for (const [kind, fragment, message] of BAD_LINKS)
  test(`a link that is ${kind} gets a message and no program, and the page works`, async (t) => {
    const playground = await open(t, fragment);
    await playground.until("#notice:not([hidden])", message);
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
