// A Code Golf answer, in Markdown.
import { formatArguments, meaningfulOptions } from "../program/option-table.js";

/**
 * The last of the sizes is the score. Leaderboards take it from the end of the heading.
 * @param {Program} program
 * @param {LanguageInfo} language
 * @param {{ name: string, bytes: number }[]} sizes
 * @param {string} link
 */
export function writeAnswer({ code, options }, language, sizes, link) {
  const score = sizes[sizes.length - 1];
  const flags = formatArguments(options, meaningfulOptions(language));
  const title = language.name.replace(/\W|_/g, "\\$&") + (flags && ` \`${flags}\``);
  const longestRun = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  const paragraphs = [
    `# ${title}, ${score.bytes} byte${score.bytes === 1 ? "" : "s"}`,
    `${fence}\n${code.replace(/\n*$/, "")}\n${fence}`,
    ...(sizes.length > 1 ? [`The byte count is the ${score.name}.`] : []),
    `[Try it online!](${link})`,
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
