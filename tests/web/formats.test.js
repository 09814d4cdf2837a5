// The parts of the page that need no browser: links, golf answers and decoding.
import assert from "node:assert/strict";
import { test } from "node:test";
import { writeAnswer } from "../../src/web/page/answer.js";
import { LinkError, MAX_FRAGMENT, readFragment, writeFragment } from "../../src/web/page/link.js";
import { completeLength, decodeBytes } from "../../src/web/page/text.js";

/** @type {LanguageInfo} */
const LANGUAGE = {
  name: "_",
  alias: "underscore",
  summary: "",
  hasInput: true,
  canGenerate: false,
  options: [
    { name: "eof", help: "", choices: ["stop", "zero"] },
    { name: "raw-io", help: "" },
  ],
  reference: [],
};

/** @param {string} fragment */
const read = (fragment) => readFragment(fragment, [LANGUAGE]);

/** @type {(fields: Partial<Program>) => Program} */
const programWith = (fields) => ({ lang: "_", code: "", input: "", options: {}, ...fields });

test("every character survives a link, which has none that Markdown would take", () => {
  const code = `${String.fromCharCode(...Array(256).keys())}\ufeff😀\r\n%41.`;
  const program = programWith({ code, input: "a&b=c#-", options: { eof: "zero", "raw-io": true } });
  const fragment = writeFragment(program);
  assert.match(fragment, /^#[A-Za-z0-9%&=.-]*[A-Za-z0-9]$/);
  assert.deepEqual(read(fragment), { program, warning: "" });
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
];
for (const [fragment, fields] of KEPT_LINKS)
  test(`the link ${fragment} opens`, () =>
    assert.deepEqual(read(fragment), { program: programWith(fields), warning: "" }));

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
];
for (const [fault, fragment, message] of BROKEN_LINKS)
  test(`a link with ${fault} is refused`, () =>
    assert.throws(
      () => read(fragment),
      (error) => error instanceof LinkError && message.test(error.message),
    ));

test("the largest link that is written can be read", () => {
  const code = "1".repeat(MAX_FRAGMENT - "lang=%5F&code=".length);
  assert.equal(read(writeFragment(programWith({ code }))).program.code, code);
  assert.throws(() => writeFragment(programWith({ code: `${code}1` })), /too large/);
});

test("an unknown key is left out, with a warning", () => {
  const { program, warning } = read("#lang=_&code=1&2&__proto__=x");
  assert.deepEqual(program, programWith({ code: "1" }));
  assert.match(warning, /“2, __proto__”/);
});

test("half of a surrogate pair is written as U+FFFD", () =>
  assert.equal(writeFragment(programWith({ code: "\ud83d" })), "#lang=%5F&code=%EF%BF%BD"));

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
