// The fragment of a link: #lang=x7&code=…&input=…, and a key for each option. Links are kept for
// good, so whatever this reads today it must always read. docs/playground.md defines the format.
import { isFlag, optionsOf } from "../program/option-table.js";
import { shorten } from "../text.js";
import { compress, decompress, TooLarge } from "./deflate.js";

/** In characters. */
export const MAX_FRAGMENT = 500_000;

/** In bytes, for the code and the input together. */
export const MAX_INFLATED = 4 << 20;

const COMPRESSIBLE_KEYS = /** @type {const} */ (["code", "input"]);

export class LinkError extends Error {}

/**
 * Escapes more than a URL needs: all that Markdown or a chat would take for markup, or for
 * punctuation after the link.
 * @param {string} value
 */
function percentEncode(value) {
  return encodeURIComponent(value.replace(/\p{Surrogate}/gu, "\ufffd")).replace(
    /[!'()*~_]|[.-]$/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** @param {string} value */
function percentDecode(value) {
  try {
    return decodeURIComponent(value);
  } catch {
    throw new LinkError("This link is broken: it may have been cut short, or changed on its way.");
  }
}

/** @param {string} text */
function quoted(text) {
  return `“${shorten(text, 40)}”`;
}

/**
 * The keys and encoded values of a link of version 1.
 * @param {Program} program
 * @returns {[string, string][]}
 */
function plainPairs({ lang, code, input, options }) {
  /** @type {[string, string | true][]} */
  const pairs = Object.entries({ lang, code, ...(input ? { input } : {}), ...options });
  return pairs.map(([key, value]) => [key, percentEncode(value === true ? "1" : value)]);
}

/** @param {[string, string][]} pairs */
function joinPairs(pairs) {
  // A chat program would take a last - or _ for punctuation. An & after it can safely be lost.
  const fragment = pairs
    .map((pair) => pair.join("="))
    .join("&")
    .replace(/[-_]$/, "$&&");
  if (fragment.length > MAX_FRAGMENT)
    throw new LinkError("The code and input are too large for a link. Download the code instead.");
  return `#${fragment}`;
}

/**
 * Writes a fragment at once, without compressing it. Throws a LinkError if it is too large.
 * @param {Program} program
 */
export function writePlainFragment(program) {
  return joinPairs(plainPairs(program));
}

/**
 * Writes the shortest fragment. Throws a LinkError if it is too large.
 * @param {Program} program
 */
export async function writeFragment(program) {
  const pairs = plainPairs(program);
  let room = MAX_INFLATED;
  for (const key of COMPRESSIBLE_KEYS) {
    const at = pairs.findIndex(([name]) => name === key);
    const bytes = new TextEncoder().encode(program[key]);
    if (at < 0 || bytes.length > room) continue;
    const compressed = await compress(bytes);
    if (`z${compressed}`.length >= pairs[at][1].length) continue;
    pairs[at] = [`z${key}`, compressed];
    room -= bytes.length;
  }
  return joinPairs(pairs);
}

/** @param {string} fragment Without its #. */
function readPairs(fragment) {
  /** @type {Map<string, string>} */
  const pairs = new Map();
  for (const pair of fragment.split("&").filter(Boolean)) {
    const [key, ...value] = pair.split("=").map(percentDecode);
    if (pairs.has(key)) throw new LinkError(`This link is broken: it has ${quoted(key)} twice.`);
    pairs.set(key, value.length ? value.join("=") : "1");
  }
  return pairs;
}

/**
 * Puts `code` in place of `zcode`, and `input` in place of `zinput`.
 * @param {Map<string, string>} pairs
 */
async function inflatePairs(pairs) {
  let room = MAX_INFLATED;
  for (const key of COMPRESSIBLE_KEYS) {
    const compressed = pairs.get(`z${key}`);
    if (compressed === undefined) continue;
    if (pairs.has(key))
      throw new LinkError(`This link is broken: it has both “${key}” and “z${key}”.`);
    try {
      const bytes = await decompress(compressed, room);
      room -= bytes.length;
      pairs.set(key, new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes));
      pairs.delete(`z${key}`);
    } catch (error) {
      throw new LinkError(
        error instanceof TooLarge
          ? "This link is too large: it would inflate past the limit of 4 MiB."
          : `This link is broken: its z${key} is damaged, and may have been cut short on its way.`,
      );
    }
  }
}

/**
 * @param {OptionInfo} option
 * @param {string} value
 */
function isValueOf(option, value) {
  if (isFlag(option)) return value === "0" || value === "1";
  return option.choices ? option.choices.includes(value) : /^[\w.+-]{1,40}$/.test(value);
}

/**
 * Throws a LinkError if the link cannot be trusted to hold the program that its author meant. A key
 * that this version does not know is only reported, in `warning`.
 * @param {string} fragment With its #.
 * @param {LanguageInfo[]} languages
 * @returns {Promise<{ program: Program, warning: string }>}
 */
export async function readFragment(fragment, languages) {
  if (fragment.length - 1 > MAX_FRAGMENT)
    throw new LinkError(
      `This link is too large: the limit is ${MAX_FRAGMENT.toLocaleString("en")} characters.`,
    );
  const pairs = readPairs(fragment.slice(1));
  await inflatePairs(pairs);
  const { lang, code = "", input = "", ...rest } = Object.fromEntries(pairs);
  if (!lang) throw new LinkError("This link is broken: it names no language.");
  const language = languages.find(({ name, alias }) => lang === name || lang === alias);
  if (!language) throw new LinkError(`This link names an unknown language, ${quoted(lang)}.`);

  /** @type {Options} */
  const options = {};
  const unknown = [];
  for (const [key, value] of Object.entries(rest)) {
    const option = optionsOf(language).find(({ name }) => name === key);
    if (!option) unknown.push(key);
    else if (!isValueOf(option, value))
      throw new LinkError(`This link is broken: ${quoted(value)} is not a value of ${key}.`);
    else if (!isFlag(option)) options[key] = value;
    else if (value === "1") options[key] = true;
  }
  const warning = unknown.length
    ? `This link has ${quoted(unknown.join(", "))}, which is no option of ${language.name} ` +
      "and was left out. An & in the code must be written as %26."
    : "";
  return { program: { lang: language.name, code, input, options }, warning };
}
