// "Write a program that prints this", which is --generate.
import { byId, onClick } from "../dom.js";
import { openProgram } from "../keep/work.js";
import { currentLanguage, onProgramChange } from "../program/form.js";
import { isFlag, withLimits } from "../program/option-table.js";
import { beginActivity, endActivity, mainEngine } from "../run/activity.js";
import { describeOutcome } from "../run/output.js";
import { decodeBytes, joinBytes } from "../text.js";

const generatorNote = byId("generated", HTMLParagraphElement);

/** @param {Program} program */
async function collectOutput(program) {
  /** @type {Uint8Array[]} */
  const chunks = [];
  const outcome = await mainEngine.ask(
    { ...program, task: "run", options: withLimits(program.options) },
    (report) => report.type === "output" && chunks.push(report.bytes),
  );
  return outcome && { outcome, output: decodeBytes(joinBytes(chunks)) };
}

/**
 * A generated program may need a flag, such as x7's --print-text. Trying each finds out which, with
 * no knowledge of the language.
 * @param {LanguageInfo} language
 * @returns {Options[]}
 */
function optionsToTry(language) {
  const flags = language.options.filter((option) => isFlag(option) && !option.isAction);
  return [{}, ...flags.map(({ name }) => /** @type {Options} */ ({ [name]: true }))];
}

/** @param {string} note */
function endGenerating(note) {
  endActivity();
  generatorNote.textContent = note;
}

async function generate() {
  const language = currentLanguage();
  const text = byId("text", HTMLTextAreaElement).value;
  const blank = { lang: language.name, input: "" };
  beginActivity(() => (generatorNote.textContent = "Stopped."));
  generatorNote.textContent = "Searching for a short program…";

  const written = await collectOutput({ ...blank, code: text, options: { generate: true } });
  if (!written) return;
  if (written.outcome.status !== 0) return endGenerating(describeOutcome(written.outcome));

  for (const options of optionsToTry(language)) {
    const program = { ...blank, code: written.output.replace(/\n$/, ""), options };
    const trial = await collectOutput(program);
    if (!trial) return;
    if (trial.output !== text) continue;
    endActivity();
    openProgram(program);
    return endGenerating(
      "The program is in the editor. Undo, or the browser’s Back, returns to yours.",
    );
  }
  endGenerating("The program that was written could not print the text within this page’s limits.");
}

function showGenerator() {
  const { name, canGenerate, whyNoGenerate } = currentLanguage();
  byId("generate", HTMLButtonElement).disabled = !canGenerate;
  const reason = whyNoGenerate ? `: ${whyNoGenerate}` : "";
  generatorNote.textContent = canGenerate ? "" : `This does not work for ${name}${reason}.`;
}

export function startGenerator() {
  onClick("generate", generate);
  onProgramChange((change) => change === "replaced" && showGenerator());
}
