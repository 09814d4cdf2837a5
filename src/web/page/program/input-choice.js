// For a language that ignores its input unless a flag is set: the choice, beside the Input box, of
// how the input is taken. It is only another face of those flags.
import { byId, element, showText } from "../dom.js";
import { inputField } from "./fields.js";
import { chooseInput, currentLanguage, currentProgram, onProgramChange } from "./form.js";
import { EACH_LINE } from "./option-table.js";
import { keepSurveying, survey } from "./survey.js";

const choiceGroup = byId("input-choice", HTMLDivElement);

/** @type {string[] | undefined} The flags on the code's options line, if it has such a line. */
let statedFlags;

/** @type {string | undefined} The code of which that is known. */
let statedCode;

/** @type {Promise<unknown>} */
let pendingChoice = Promise.resolve();

/** Resolves once typing in the Input box has had its effect on the options. */
export function whenInputIsChosen() {
  return pendingChoice;
}

function inputFlags() {
  return currentLanguage().options.filter(({ takesInput }) => takesInput);
}

/**
 * The flag that applies when the user has set none, and what has set it.
 * @param {Options} options
 */
function impliedFlag(options) {
  const flags = inputFlags();
  const stated = flags.find(({ name }) => statedFlags?.includes(name));
  if (stated) return { name: stated.name, by: "the program’s options line" };
  if (options[EACH_LINE.name] || statedFlags?.includes(EACH_LINE.name))
    return { name: flags[0].name, by: EACH_LINE.name };
  return undefined;
}

function drawInputChoice() {
  const choices = [{ name: "", takesInput: "not at all" }, ...inputFlags()];
  const labels = choices.map(({ name, takesInput = "" }) => {
    const radio = element("input", { type: "radio", name: "input-choice", value: name });
    radio.id = `take-${name || "nothing"}`;
    radio.addEventListener("change", () => chooseInput(name));
    return element("label", {}, radio, ` ${takesInput}`);
  });
  choiceGroup.replaceChildren(element("span", {}, "Taken"), ...labels);
  choiceGroup.hidden = choices.length === 1;
}

function showInputChoice() {
  const note = byId("input-note", HTMLParagraphElement);
  if (choiceGroup.hidden) return showText(note, "");
  const { lang, input, options } = currentProgram();
  const own = inputFlags().find(({ name }) => options[name]);
  const implied = impliedFlag(options);
  const taken = (own ?? implied)?.name ?? "";
  for (const radio of choiceGroup.querySelectorAll("input")) {
    radio.checked = radio.value === taken;
    radio.disabled = !radio.value && implied !== undefined;
  }
  note.className = taken ? "aside" : "aside wary";
  if (!own && implied) showText(note, `The choice follows from ${implied.by}.`);
  else showText(note, input && !taken ? `${lang} ignores this input. Choose how it is taken.` : "");
}

/** @param {Program} program */
async function readOptionsLine(program) {
  for (const report of await survey("options", program))
    if (report.type === "options" && report.lines.length)
      return report.lines.flatMap((line) => line.match(/(?<=--)[\w-]+/g) ?? []);
  return undefined;
}

/** Whoever types input means it to be read, unless the program has said for itself how it is run. */
async function chooseForTypedInput() {
  const isIgnored = () => byId("take-nothing", HTMLInputElement).checked && inputField.value;
  if (!isIgnored()) return;
  const program = currentProgram();
  const hasOptionsLine = program.code === statedCode ? statedFlags : await readOptionsLine(program);
  if (!hasOptionsLine && currentProgram().code === program.code && isIgnored())
    chooseInput(inputFlags()[0].name);
}

export function startInputChoice() {
  onProgramChange((change) => {
    if (change === "replaced") {
      statedFlags = statedCode = undefined;
      drawInputChoice();
    }
    showInputChoice();
  });
  keepSurveying(async (program, isCurrent) => {
    const flags = choiceGroup.hidden ? undefined : await readOptionsLine(program);
    if (!isCurrent()) return;
    [statedFlags, statedCode] = [flags, program.code];
    showInputChoice();
  });
  inputField.onEdit(() => {
    if (!choiceGroup.hidden) pendingChoice = Promise.all([pendingChoice, chooseForTypedInput()]);
  });
}
