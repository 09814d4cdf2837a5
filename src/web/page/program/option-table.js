// The options that the page offers. They have the names of the command line's.

/** @type {OptionInfo[]} */
const LIMITS = [
  { name: "timeout", fallback: "60", help: "stop after this many seconds" },
  { name: "max-steps", fallback: "none", help: "stop after this many steps" },
  { name: "max-memory", fallback: "256M", help: "stop at this much memory" },
  { name: "max-output", fallback: "none", help: "stop after this many bytes" },
];

/** @type {OptionInfo} */
const DIALECT = {
  name: "dialect",
  choices: ["spec", "original"],
  help: "follow the description, or the first interpreter",
};

/** @type {OptionInfo} */
export const EACH_LINE = { name: "each-line", help: "run once for each line of the input" };

/** @type {OptionInfo[]} */
const FLAGS = [
  { name: "check", help: "do not run; report errors and warnings" },
  { name: "dump-state", help: "add the final state to the output" },
];

/**
 * Those that change what a program means, and so belong in the heading of a golf answer.
 * @param {LanguageInfo} language
 */
export function meaningfulOptions(language) {
  return [...language.options, ...(language.hasInput ? [EACH_LINE] : []), DIALECT];
}

/** @param {LanguageInfo} language */
export function optionsOf(language) {
  return [...meaningfulOptions(language), ...FLAGS, ...LIMITS];
}

/** @param {OptionInfo} option */
export function isFlag(option) {
  return !option.choices && !option.fallback;
}

/**
 * The options with the page's limits for those that they leave open.
 * @param {Options} options
 * @returns {Options}
 */
export function withLimits(options) {
  return {
    ...Object.fromEntries(LIMITS.map((limit) => [limit.name, limit.fallback ?? ""])),
    ...options,
  };
}

/**
 * Writes those of the `known` options that are set, as on a command line.
 * @param {Options} options
 * @param {OptionInfo[]} known
 */
export function formatArguments(options, known) {
  return known
    .filter((option) => option.name in options)
    .map((option) => `--${option.name}${isFlag(option) ? "" : ` ${options[option.name]}`}`)
    .join(" ");
}

/**
 * Reads the options of an example, such as "--eof zero --dump-state=-".
 * @param {string} words
 * @param {LanguageInfo} language
 */
export function parseArguments(words, language) {
  /** @type {Options} */
  const options = {};
  for (const [, name, value] of words.matchAll(/--([\w-]+)(?:[= ](?!--)(\S+))?/g)) {
    const option = optionsOf(language).find((known) => known.name === name);
    if (!option) throw new Error(`the page has no option --${name}`);
    options[name] = isFlag(option) ? true : value;
  }
  return options;
}
