// esorun's messages advise someone at a shell. This rewords their advice for the page.
import { currentLanguage, currentProgram } from "../program/form.js";
import { optionsOf } from "../program/option-table.js";

// Text in single quotes is the program's or the input's own. It is matched only to be left alone.
const OPTION_MENTION = /(?<!\w)'(?:[^'\\]|\\.)*'|--([a-z][\w-]*)((?: [a-z-]+(?: or [a-z-]+)?)?)/g;

/**
 * Rewords one message or note, so that "--timeout raises it" becomes "“timeout” in Options raises it".
 * @param {string} message
 */
export function adviseForPage(message) {
  // An options line is written with the dashes, here as anywhere.
  if (/options line|# options|may hold only/.test(message)) return message;
  return message
    .replace(/esorun -l \S+ --doc\b/, "the Instructions tab")
    .replace(/--\S+ takes it (as \w+), and --\S+ (as \w+)/, "choose “$1” or “$2” beside Input")
    .replace("give it on the command line", "set it in Options")
    .replace(/\b(this|of the) file\b/g, "$1 code")
    .replace(OPTION_MENTION, (mention, name, after = "") => {
      const option = optionsOf(currentLanguage()).find((known) => known.name === name);
      if (!option || currentProgram().code.includes(`--${name}`)) return mention;
      if (option.takesInput) return `Input taken “${option.takesInput}”${after}`;
      const words = after.split(" ");
      const values = [words[1], words[3]].filter((word) => option.choices?.includes(word));
      const valueWords = option.choices?.includes(words[1]) ? 2 * values.length : 1;
      const rest = words.slice(valueWords).map((/** @type {string} */ word) => ` ${word}`);
      return `“${name}${words.slice(0, valueWords).join(" ")}” in Options${rest.join("")}`;
    });
}

/**
 * Whether a line of the messages quotes the code, or holds the caret under such a line.
 * @param {string} line
 */
export function isQuotedCode(line) {
  return /^ *\d* \| /.test(line);
}

/**
 * Rewords all that a run wrote as messages, but not the lines of code that they quote.
 * @param {string} messages
 */
export function adviseInMessages(messages) {
  return messages.replace(/.+/g, (line) => (isQuotedCode(line) ? line : adviseForPage(line)));
}
