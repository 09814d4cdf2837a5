// Running, stopping, limits and messages.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { once } from "node:events";
import { test } from "node:test";
import { fragmentOf, open, PAGE_URL } from "./browser.js";

const PRINT_A_THEN_SPIN = { lang: "0815", code: "<:41:~$}:l:^:l:", timeout: "none" };
const PRINT_A_FOR_EVER = { lang: "0815", code: "<:41:~}:l:$$$$^:l:" };
const MARKUP = "<img src=x onerror=alert(1)><b>bold</b></pre><script>alert(2)</script>&amp;";

/** Runs in the page, and marks it once a run has reported that it is well under way. */
function noteProgress() {
  window.Worker = class extends Worker {
    /** @param {string | URL} address */
    constructor(address) {
      super(address);
      this.addEventListener("message", (/** @type {MessageEvent<BridgeReport[]>} */ { data }) => {
        if (data.some((report) => report.type === "progress" && report.steps > 10_000))
          document.body.dataset.progress = "";
      });
    }
  };
}

test("the page is under 1 MiB", () => assert.ok(statSync(PAGE_URL).size < 1 << 20));

test("it works from a static host, with one request", async (t) => {
  /** @type {(string | undefined)[]} */
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(200, { "Content-Type": "text/html", Connection: "close" });
    response.end(readFileSync(PAGE_URL));
  }).listen(0, "127.0.0.1");
  t.after(() => server.close().closeAllConnections());
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const fragment = fragmentOf({ lang: "x7", code: "6 7*" });
  const playground = await open(t, `http://127.0.0.1:${port}/a/b.html${fragment}`);
  assert.equal(await playground.run(), "42\n");
  assert.deepEqual(requests, ["/a/b.html"]);
});

test("output streams from an endless program, Stop stops it, and another can run", async (t) => {
  const playground = await open(t, PRINT_A_THEN_SPIN);
  await playground.page.click("#run");
  await playground.until("#output", /^A$/);
  assert.equal(await playground.text("#status"), "Running…");

  await playground.fill("#code", "<:42:~$");
  await playground.until("#size", /^7 bytes$/);
  const workersBefore = playground.page.workers().length;
  const workerEnded = new Promise((resolve) => playground.page.once("workerdestroyed", resolve));
  await playground.press("#stop");
  await workerEnded;
  assert.equal(playground.page.workers().length, workersBefore - 1);
  assert.match(await playground.text("#status"), /^Stopped after/);
  assert.equal(await playground.text("#output"), "A");
  assert.equal(await playground.run(), "B");
});

test("Ctrl-Enter runs, and Escape stops", async (t) => {
  const playground = await open(t, PRINT_A_THEN_SPIN);
  const { keyboard } = playground.page;
  await playground.page.focus("#code");
  await keyboard.down("Control");
  await keyboard.press("Enter");
  await keyboard.up("Control");
  await playground.until("#output", /^A$/);
  await keyboard.press("Escape");
  assert.match(await playground.text("#status"), /^Stopped after/);
  assert.equal(await playground.value("#code"), PRINT_A_THEN_SPIN.code);
});

/** @type {[string, Record<string, string>, RegExp][]} */
const ENDINGS = [
  [
    "a timeout",
    { ...PRINT_A_THEN_SPIN, timeout: "0.1" },
    /^Reached a limit.*; “timeout” in Options raises it$/,
  ],
  ["a step limit", { ...PRINT_A_THEN_SPIN, "max-steps": "9" }, /^Reached a limit after 9 steps/],
  ["the default memory limit", { lang: "x7", code: "2000000000ij" }, /^Reached a limit.*268435456/],
  ["a limit that is no number", { lang: "x7", code: "1", timeout: "soon" }, /^Did not start.*soon/],
];
for (const [cause, link, status] of ENDINGS)
  test(`${cause} ends a run, and is named`, async (t) => {
    const playground = await open(t, link);
    await playground.run();
    assert.match(await playground.text("#status"), status);
  });

test("a flood of output is capped, and says so", async (t) => {
  const playground = await open(t, PRINT_A_FOR_EVER);
  assert.ok((await playground.run()) === "A".repeat(128 * 1024));
  assert.match(await playground.text("#status"), /capped at 128 KiB .* 16 MiB/);
  const whole = await playground.downloaded("#download-output", "output.txt");
  assert.ok(whole.equals(Buffer.alloc(16 << 20, "A")));
});

/** @type {[lang: string, code: string, place: RegExp, state: RegExp][]} */
const ENDLESS = [
  ["x7", "0\n0 W1+", /at line 2, column [345]$/, /^stack=\{[1-9]\d+/],
  ["78", "\naaab", /at line 2, column [1-4]$/, /^value=[1-9]\d+/],
  ["7", "7 17 7 13 6 13", /built at run time$/, /./],
  ["_", "abc", /built at run time$/, /^(abc|bca|cab)$/],
];
for (const [lang, code, place, state] of ENDLESS)
  test(`Stop shows where an optimised run of ${lang} was`, async (t) => {
    const playground = await open(t, { lang, code }, { prepare: noteProgress });
    await playground.activate("#run");
    await playground.untilThereIs("body[data-progress]");
    await playground.activate("#stop");
    assert.match(await playground.text("#status"), /^Stopped after [1-9][\d,]{4,} steps/);
    assert.match(await playground.text("#status"), place);
    assert.match(await playground.text("#state"), state);
  });

test("messages advise what to do in the page, and leave quoted code alone", async (t) => {
  const playground = await open(t, { lang: "x7", code: "" });
  /** @type {[Record<string, string>, RegExp][]} */
  const cases = [
    [{ lang: "x7", code: "+" }, /not read; choose “as values” or “as text” beside Input/],
    [{ lang: "x7", code: "1 é" }, /the Instructions tab lists/],
    [{ lang: "x7", code: "", input: "x", "read-stack": "1" }, /use Input taken “as text”/],
    [
      { lang: "7", code: "4fa7", "max-steps": "9" },
      /this code is read as packed; “source-format hex” in Options reads/,
    ],
    [{ lang: "0815", code: "|", input: "--eof" }, /the input '--eof' is not/],
    [
      { lang: "x7", code: "1 0D --timeout esorun -l x7 --doc" },
      /\| 1 0D --timeout esorun -l x7 --doc/,
    ],
  ];
  for (const [link, advice] of cases) {
    await playground.follow(fragmentOf(link));
    await playground.run();
    const messages = await playground.text("#messages");
    assert.match(messages, advice);
    assert.doesNotMatch(messages.replace(/.* \| .*|'.*'/g, ""), /--\w|esorun -/);
  }
});

test("each-line is an option, which takes x7's input as values", async (t) => {
  const playground = await open(t, { lang: "x7", code: "2*", input: "1\n2\n" });
  await playground.activate("#options-group summary");
  await playground.activate("#option-each-line");
  assert.ok(await playground.page.$("#take-read-stack:checked"));
  assert.equal(await playground.run(), "2\n4\n");
  assert.match(await playground.copied("#copy-link"), /&each-line=1$/);
});

test("typing input leaves a program with an options line as it says", async (t) => {
  const playground = await open(t, { lang: "x7", code: "" });
  await playground.fill("#code", "# Shifts.\n# options: --read-text --print-text\n1+");
  await playground.fill("#input", "HAL");
  assert.equal(await playground.run(), "IBM");
  await playground.untilThereIs("#take-read-text:checked");
  assert.equal(await playground.text("#options-summary"), "");

  await playground.fill("#code", "# Ignores.\n# options: --print-text\n65");
  await playground.until("#input-note", /ignores/);
  await playground.fill("#input", "66");
  assert.equal(await playground.run(), "A");
});

test("a flood of messages is capped, and the run goes on", async (t) => {
  const playground = await open(t, { lang: "x7", code: "7 100000Tv`" });
  assert.equal(await playground.run(), "7\n");
  const messages = await playground.text("#messages");
  assert.ok(messages.length < 33 * 1024);
  assert.match(messages, /capped here/);
});

test("markup stays text in output, code, messages, state and notices", async (t) => {
  const playground = await open(t, { lang: "0815", code: "}:l:!~$^:l:", input: MARKUP });
  const expectNoMarkup = async () =>
    assert.deepEqual(
      await playground.page.$$("img, main script, pre b, code b, #notice *, #toast *"),
      [],
    );
  assert.equal(await playground.run(), MARKUP);
  await expectNoMarkup();

  await playground.fill("#code", "1");
  await playground.page.select("#language", "x7");
  await playground.fill("#code", MARKUP);
  await playground.run();
  assert.match(await playground.text("#messages"), /<img src=x/);
  await expectNoMarkup();

  await playground.page.select("#language", "_");
  await playground.page.click("#watch-tab");
  await playground.press("#forward");
  assert.match(await playground.text("#machine"), /<img src=x/);
  await expectNoMarkup();

  await playground.openFile("<img src=x onerror=alert(3)>.0815", `}:${MARKUP}: ^:<b>:`);
  await playground.until("#toast", /<img src=x/);
  await playground.until("#problems", /<b>/);
  await playground.expectHelp(0, /<img src=x/);
  await playground.page.focus("#recent");
  await playground.until("#recent", /<img src=x/);
  await expectNoMarkup();

  await playground.page.goto(PAGE_URL + fragmentOf({ lang: MARKUP }));
  await playground.until("#notice", /<img src=x/);
  await expectNoMarkup();
});

/** @type {[string, string, string][]} What each has, the code before the error, and the rest. */
const MARKED_ERRORS = [
  ["nothing special", "1 0", "D 5"],
  ["wide characters", "1:😀 1:é 1 0", "D"],
  ["an earlier line", "2\n1 0", "D"],
  ["invisible characters", "1\u200b \u20600", "D"],
  ["a fence", "```x7\n1 0", "D\n```"],
  ["CR LF line ends", "2\r\n3\r\n1 0", "D"],
];
test("an error marks its place, until the code is edited", async (t) => {
  const playground = await open(t, { lang: "x7", code: "" });
  for (const [feature, before, rest] of MARKED_ERRORS)
    await t.test(`in code with ${feature}`, async () => {
      await playground.follow(fragmentOf({ lang: "x7", code: before + rest }));
      await playground.run();
      assert.match(await playground.text("#status"), /^Failed/);
      const marked = await playground.page.$eval("#marks .error", (mark) => {
        const range = new Range();
        range.setStart(/** @type {Node} */ (mark.closest("pre")), 0);
        range.setEndBefore(mark);
        return [range.toString(), mark.textContent];
      });
      assert.deepEqual(marked, [before.replaceAll("\r", ""), "D"]);
      await playground.page.focus("#code");
      await playground.keys("Control+End");
      await playground.keys("Space");
      assert.equal(await playground.page.$("#marks mark"), null);
    });
});

test("a language with no output shows its final state, and has no input field", async (t) => {
  const playground = await open(t, { lang: "_", code: "abc", "max-steps": "1" });
  assert.equal(await playground.run(), "");
  assert.equal(await playground.text("#state"), "bca");
  assert.ok(await playground.page.$("#input-group[hidden]"));
});

test("the byte count is live, and has 7's packed size", async (t) => {
  const playground = await open(t, { lang: "7", code: "77532106" });
  await playground.until("#size", /^8 bytes · packed size 3 bytes$/);
  await playground.page.select("#language", "x7");
  await playground.fill("#code", "1:é");
  await playground.until("#size", /^4 bytes$/);
  await playground.fill("#code", "é");
  await playground.until("#size", /^2 bytes$/);
});
