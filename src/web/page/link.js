// The fragment of a link: #lang=x7&code=…&input=…, and a key for each option. Links are kept for
// good, so whatever this reads today it must always read. docs/playground.md defines the format.
import { isFlag, optionsOf } from "./option-table.js";

/** In characters. */
export const MAX_FRAGMENT = 500_000;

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
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** @param {Program} program */
export function writeFragment({ lang, code, input, options }) {
  /** @type {[string, string | true][]} */
  const pairs = Object.entries({ lang, code, ...(input ? { input } : {}), ...options });
  const fragment = pairs
    .map(([key, value]) => `${key}=${percentEncode(value === true ? "1" : value)}`)
    .join("&");
  if (fragment.length > MAX_FRAGMENT)
    throw new LinkError("The code and input are too large for a link.");
  return `#${fragment}`;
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
 * @returns {{ program: Program, warning: string }}
 */
export function readFragment(fragment, languages) {
  if (fragment.length - 1 > MAX_FRAGMENT)
    throw new LinkError(
      `This link is too large: the limit is ${MAX_FRAGMENT.toLocaleString("en")} characters.`,
    );
  const { lang, code = "", input = "", ...rest } = Object.fromEntries(readPairs(fragment.slice(1)));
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
