// The pickers of the language and of its examples.
import { openProgram } from "./address.js";
import { catalog, languageNamed } from "./catalog.js";
import { byId } from "./dom.js";
import { currentLanguage, currentProgram, languagePicker, onProgramChange } from "./form.js";
import { parseArguments } from "./option-table.js";

const examplePicker = byId("example", HTMLSelectElement);

/** @param {string} lang */
function examplesOf(lang) {
  return catalog.examples.filter((example) => example.lang === lang);
}

/**
 * @param {Example} example
 * @returns {Program}
 */
function programOf({ lang, code, input, args }) {
  return { lang, code, input, options: parseArguments(args, languageNamed(lang)) };
}

/**
 * @param {string} lang
 * @returns {Program}
 */
export function firstExample(lang) {
  const [first] = examplesOf(lang);
  return first ? programOf(first) : { lang, code: "", input: "", options: {} };
}

function showGallery() {
  const { name, summary } = currentLanguage();
  const { code } = currentProgram();
  const examples = examplesOf(name);
  const shown = examples.find((example) => example.code === code);
  const prompt = new Option("Choose…", "");
  prompt.disabled = true;
  examplePicker.replaceChildren(prompt, ...examples.map((example) => new Option(example.name)));
  examplePicker.value = shown?.name ?? "";
  byId("about", HTMLParagraphElement).textContent =
    shown?.about && code ? `${shown.name}: ${shown.about}` : `${name}: ${summary}`;
}

/** Code that the user wrote stays, as they may have typed it before picking its language. */
function changeLanguage() {
  const program = currentProgram();
  const isOwn = program.code && !catalog.examples.some(({ code }) => code === program.code);
  openProgram(isOwn ? { ...program, options: {} } : firstExample(program.lang));
}

export function startGallery() {
  onProgramChange(showGallery);
  languagePicker.addEventListener("change", changeLanguage);
  examplePicker.addEventListener("change", () =>
    openProgram(programOf(examplesOf(currentLanguage().name)[examplePicker.selectedIndex - 1])),
  );
}
