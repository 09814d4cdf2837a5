// Work that is kept between visits, and files.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, PAGE_URL } from "./browser.js";

/** @param {import("./playground.js").Playground} playground */
async function recentCodes(playground) {
  await playground.page.focus("#recent");
  return (await playground.texts("#recent option:enabled")).map((row) => row.split(" · ")[1]);
}

test("neither an example nor an edited link overwrites what was written", async (t) => {
  const playground = await open(t, { lang: "x7" });
  await playground.fill("#code", "111");
  await playground.choose("#example", "primes");
  await playground.revisit();
  assert.equal(await playground.value("#example"), "primes");
  await playground.revisit("#lang=x7&code=5");
  await playground.fill("#code", "222");
  await playground.revisit("#lang=x7&code=%");
  await playground.revisit();
  assert.equal(await playground.value("#code"), "222");
  assert.deepEqual(await recentCodes(playground), ["222", "111"]);
  await playground.keys("End");
  assert.equal(await playground.value("#code"), "111");
});

test("two tabs that edit the same program both keep their work", async (t) => {
  const playground = await open(t, { lang: "x7" });
  await playground.fill("#code", "1");
  await playground.revisit();
  const other = await playground.page.browserContext().newPage();
  await other.goto(PAGE_URL.href);
  await other.waitForFunction(() => document.querySelector("#marks")?.textContent === "1\n");
  await other.type("#code", "2");
  await other.goto("about:blank");
  await other.close();
  await playground.page.bringToFront();
  await playground.fill("#code", "3");
  await playground.revisit();
  assert.deepEqual((await recentCodes(playground)).sort(), ["21", "3"]);
});

test("a reload just after an edit keeps it", async (t) => {
  const playground = await open(t, { lang: "x7", code: "1" });
  await playground.fill("#code", "2");
  await playground.page.reload();
  assert.equal(await playground.value("#code"), "2");
});

test("code that was typed before its language was picked goes along", async (t) => {
  const playground = await open(t);
  await playground.fill("#code", "6 7*");
  await playground.choose("#language", "x7");
  assert.equal(await playground.run(), "42\n");
});

test("what was stored opens, a damaged entry is passed over, and the oldest are forgotten", async (t) => {
  const playground = await open(t);
  await playground.page.evaluate(() => {
    // Entries like this are in people's browsers, so this one is never changed.
    const entry = (/** @type {number} */ time) =>
      `{"program":{"lang":"x7","code":"${time}","input":"A","options":{"read-text":true}},` +
      `"origin":"written","time":${time}}`;
    for (let time = 1; time <= 30; time++) localStorage[`esorun-program-${time}-a`] = entry(time);
    localStorage["esorun-program-31-a"] = entry(31).slice(0, -1);
    localStorage["esorun-program-32-a"] = entry(32).replace('"32"', "null");
  });
  await playground.revisit();
  assert.equal(await playground.run(), "[65] 30\n");
  await playground.revisit("#lang=x7");
  await playground.fill("#code", "99");
  await playground.revisit();
  const codes = await recentCodes(playground);
  assert.deepEqual([codes.length, codes[0], codes.at(-1)], [30, "99", "2"]);
});

/** @type {Record<string, () => void>} Each runs in the page. */
const BAD_STORAGE = {
  full: () => {
    for (let size = 1 << 22; size >= 1; size >>= 1)
      try {
        localStorage[`filler-${size}`] = "x".repeat(size);
      } catch {
        continue;
      }
  },
  forbidden: () => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    Object.defineProperty(window, "localStorage", { get });
  },
};
for (const [fault, prepare] of Object.entries(BAD_STORAGE))
  test(`where storage is ${fault}, the page says so and still works`, async (t) => {
    const playground = await open(t, "", { prepare });
    await playground.choose("#language", "x7");
    await playground.fill("#code", "6 7*");
    await playground.until("#unkept", /will not keep your work/);
    await playground.choose("#language", "78");
    await playground.fill("#code", "aofu");
    await playground.choose("#language", "x7");
    assert.equal(await playground.run(), "42\n");
  });

test("a file is opened by dropping it", async (t) => {
  const playground = await open(t);
  const browser = await playground.page.createCDPSession();
  const data = { items: [], files: [playground.makeFile("a.78", "aofu")], dragOperationsMask: 1 };
  for (const type of /** @type {const} */ (["dragEnter", "dragOver", "drop"]))
    await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  await playground.until("#code", /^aofu$/);
  assert.equal(await playground.run(), "14");
});

test("a file is read as esorun reads it, and one that is too large is refused", async (t) => {
  const playground = await open(t, { lang: "x7" });
  /** @type {[name: string, contents: Buffer, code: RegExp, output: string][]} */
  const files = [
    ["latin.txt", Buffer.from("1:\xe9;\xe9", "latin1"), /^1:é;é$/, "1\n"],
    ["wide.7", Buffer.from("\ufeff7753210 6 7133", "utf16le"), /^7753210 6 7133$/, "HI"],
    ["dump.7", Buffer.from("00000000: feb4 46e5 bf\n"), /^00000000: feb4 46e5 bf\n$/, "HI"],
  ];
  for (const [name, contents, code, output] of files) {
    await playground.openFile(name, contents);
    await playground.until("#code", code);
    assert.equal(await playground.run(), output);
  }
  await playground.openFile("vast.x7", Buffer.alloc((4 << 20) + 1, "1"));
  await playground.until("#notice", /“vast.x7” is too large/);
  assert.equal(await playground.run(), "HI");
});
