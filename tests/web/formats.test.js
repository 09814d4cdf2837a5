// The parts of the page that need no browser: links, golf answers, dumps, edits and decoding.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { findEdit } from "../../src/web/page/editor/edits.js";
import { writeAnswer } from "../../src/web/page/keep/answer.js";
import { readHexDump, writeHexDump } from "../../src/web/page/keep/hex-dump.js";
import {
  LinkError,
  MAX_FRAGMENT,
  MAX_INFLATED,
  readFragment,
  writeFragment,
  writePlainFragment,
} from "../../src/web/page/keep/link.js";
import { completeLength, decodeBytes } from "../../src/web/page/text.js";

/** @type {LanguageInfo} */
const LANGUAGE = {
  name: "_",
  alias: "underscore",
  summary: "",
  hasInput: true,
  mayBeBinary: false,
  canGenerate: false,
  options: [
    { name: "eof", help: "", choices: ["stop", "zero"] },
    { name: "raw-io", help: "" },
  ],
  reference: [],
};

/** @param {string} fragment */
const read = (fragment) => readFragment(fragment, [LANGUAGE]);

/** @param {string | Uint8Array} text */
const deflated = (text) => deflateRawSync(text).toString("base64url");

/** @type {(fields: Partial<Program>) => Program} */
const programWith = (fields) => ({ lang: "_", code: "", input: "", options: {}, ...fields });

test("every character survives a link, which has none that Markdown would take", async () => {
  const code = `${String.fromCharCode(...Array(256).keys())}\ufeff😀\r\n%41.`;
  const program = programWith({ code, input: "a&b=c#-", options: { eof: "zero", "raw-io": true } });
  const fragment = writePlainFragment(program);
  assert.match(fragment, /^#[A-Za-z0-9%&=.-]*[A-Za-z0-9]$/);
  assert.deepEqual(await read(fragment), { program, warning: "" });
  assert.deepEqual(await read(await writeFragment(program)), { program, warning: "" });
});

// These links may be out in the world. A row here is never changed or removed.
/** @type {[string, Partial<Program>][]} */
const KEPT_LINKS = [
  ["#lang=_", {}],
  ["#lang=underscore&code=1+2", { code: "1+2" }],
  ["#code=a=b&lang=%5F&", { code: "a=b" }],
  ["#lang=_&code=%E2%88%9A&input=6%207%0a", { code: "√", input: "6 7\n" }],
  ["#lang=_&raw-io=1&check&dump-state=0", { options: { "raw-io": true, check: true } }],
  ["#lang=_&dialect=original&eof=stop", { options: { dialect: "original", eof: "stop" } }],
  ["#lang=_&timeout=0.5&max-steps=none", { options: { timeout: "0.5", "max-steps": "none" } }],
  ["#lang=_&max-memory=1M&max-output=20", { options: { "max-memory": "1M", "max-output": "20" } }],
  ["#lang=_&zcode=S0wkDgAA&zinput=e9QxiwsA", { code: "a".repeat(40), input: "√\n" }],
  ["#lang=_&zcode=AwA&input=1&each-line", { input: "1", options: { "each-line": true } }],
];
for (const [fragment, fields] of KEPT_LINKS)
  test(`the link ${fragment} opens`, async () =>
    assert.deepEqual(await read(fragment), { program: programWith(fields), warning: "" }));

/** @type {[string, string, RegExp][]} */
const BROKEN_LINKS = [
  ["an escape that is cut short", "#lang=_&code=%4", /cut short/],
  ["bytes that are not UTF-8", "#lang=_&code=%FF", /broken/],
  ["no language", "#code=1", /names no language/],
  ["an unknown language", "#lang=c", /unknown language, “c”/],
  ["a repeated key", "#lang=_&code=1&code=2", /“code” twice/],
  ["an unknown choice", "#lang=_&eof=one", /“one” is not a value of eof/],
  ["a flag that is neither on nor off", "#lang=_&raw-io=no", /not a value of raw-io/],
  ["an empty limit", "#lang=_&timeout=", /not a value of timeout/],
  ["one character too many", "#lang=_&code=".padEnd(MAX_FRAGMENT + 2, "1"), /too large/],
  ["both forms of the code", `#lang=_&code=&zcode=${deflated("1")}`, /both “code” and “zcode”/],
  ["both forms of the input", `#lang=_&zinput=${deflated("1")}&input=1`, /both “input”/],
  ["a zcode that is cut short", `#lang=_&zcode=${deflated("1 2 3 4").slice(0, 6)}`, /damaged/],
  ["a zcode that is empty", "#lang=_&zcode=", /damaged/],
  ["a zcode that is not base64url", "#lang=_&zcode=AwA=", /damaged/],
  ["a zinput that is not UTF-8", `#lang=_&zinput=${deflated(Buffer.of(255))}`, /zinput is damaged/],
  [
    "a zcode one byte too large",
    `#lang=_&zcode=${deflated("1".repeat(MAX_INFLATED + 1))}`,
    /4 MiB/,
  ],
  [
    "code and input too large together",
    `#lang=_&zcode=${deflated("1".repeat(MAX_INFLATED))}&zinput=${deflated("1")}`,
    /4 MiB/,
  ],
];
for (const [fault, fragment, message] of BROKEN_LINKS)
  test(`a link with ${fault} is refused`, () =>
    assert.rejects(
      read(fragment),
      (error) => error instanceof LinkError && message.test(error.message),
    ));

test("the largest link that is written can be read", async () => {
  const code = "1".repeat(MAX_FRAGMENT - "lang=%5F&code=".length);
  assert.equal((await read(writePlainFragment(programWith({ code })))).program.code, code);
  assert.throws(() => writePlainFragment(programWith({ code: `${code}1` })), /too large/);
});

test("each of code and input is written in whichever form is shorter", async () => {
  const code = "<:41:~$ ".repeat(100);
  const keys = new URLSearchParams(
    (await writeFragment(programWith({ code, input: "hi" }))).slice(1),
  );
  assert.deepEqual([...keys.keys()], ["lang", "zcode", "input"]);
  assert.equal(inflateRawSync(Buffer.from(keys.get("zcode") ?? "", "base64url")).toString(), code);
  assert.match(
    await writeFragment(programWith({ code: "1", input: code })),
    /&code=1&zinput=[\w-]+&?$/,
  );
});

test("the largest compressed link can be read, and no larger one is written", async () => {
  const code = "1".repeat(MAX_INFLATED);
  assert.ok((await read(await writeFragment(programWith({ code })))).program.code === code);
  await assert.rejects(writeFragment(programWith({ code: `${code}1` })), /too large/);
});

test("a hex dump is as xxd writes it, and only such a one is read back", () => {
  const bytes = Uint8Array.from(Buffer.from("0123456789abcdef\xfe\xb4F", "latin1"));
  const dump = writeHexDump(bytes);
  assert.equal(
    dump,
    "00000000: 3031 3233 3435 3637 3839 6162 6364 6566  0123456789abcdef\n" +
      "00000010: feb4 46                                  ..F",
  );
  assert.deepEqual(readHexDump(dump), bytes);
  assert.equal(readHexDump(dump.replace("fe", "f")), undefined);
});

test("the caret settles where an edit was", () => {
  assert.deepEqual(findEdit("a\n\nb", "a\n\n\nb", 2), { start: 1, oldEnd: 1, newEnd: 2 });
  assert.deepEqual(findEdit("a\n\nb", "a\n\n\nb", 4), { start: 3, oldEnd: 3, newEnd: 4 });
  assert.deepEqual(findEdit("abcd", "ad", 1), { start: 1, oldEnd: 3, newEnd: 1 });
});

test("an unknown key is left out, with a warning", async () => {
  const { program, warning } = await read("#lang=_&code=1&2&__proto__=x");
  assert.deepEqual(program, programWith({ code: "1" }));
  assert.match(warning, /“2, __proto__”/);
});

test("half of a surrogate pair is written as U+FFFD", () =>
  assert.equal(writePlainFragment(programWith({ code: "\ud83d" })), "#lang=%5F&code=%EF%BF%BD"));

test("an answer escapes the name, names the flags, and outdoes the code's backticks", () => {
  const program = programWith({ code: "a```\n", options: { "raw-io": true, timeout: "1" } });
  assert.equal(
    writeAnswer(program, LANGUAGE, [{ name: "size", bytes: 1 }], "LINK"),
    "# \\_ `--raw-io`, 1 byte\n\n````\na```\n````\n\n[Try it online!](LINK)\n",
  );
});

test("bytes that are not UTF-8 are read as Latin-1", () => {
  assert.equal(decodeBytes(Buffer.from("\ufeffé√😀")), "\ufeffé√😀");
  for (const broken of ["\xe9", "\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe2\x88a"])
    assert.equal(decodeBytes(Buffer.from(broken, "latin1")), broken);
});

test("a character that is cut short is held back", () => {
  const bytes = Buffer.from("a😀é");
  const lengths = [...Array(8).keys()].map((length) => completeLength(bytes.subarray(0, length)));
  assert.deepEqual(lengths, [0, 1, 1, 1, 1, 5, 5, 7]);
});
