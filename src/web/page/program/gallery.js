// The pickers of the language and of its examples.
import { catalog, languageNamed } from "../catalog.js";
import { byId } from "../dom.js";
import { lastProgramIn, openProgram } from "../keep/work.js";
import { inputField } from "./fields.js";
import { currentLanguage, currentProgram, onProgramChange } from "./form.js";
import { parseArguments } from "./option-table.js";

const languagePicker = byId("language", HTMLSelectElement);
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

/** The example whose code is in the editor, if any is. */
export function currentExample() {
  const { lang, code } = currentProgram();
  return examplesOf(lang).find((example) => example.code === code);
}

function listExamples() {
  const { name } = currentLanguage();
  const prompt = new Option("Choose…", "");
  prompt.disabled = true;
  languagePicker.value = name;
  examplePicker.replaceChildren(prompt, ...examplesOf(name).map((one) => new Option(one.name)));
}

function nameExample() {
  const { name, summary } = currentLanguage();
  const shown = currentExample();
  examplePicker.value = shown?.name ?? "";
  byId("about", HTMLParagraphElement).textContent =
    shown?.about && shown.code ? `${shown.name}: ${shown.about}` : `${name}: ${summary}`;
}

/**
 * Returns to the language's last program. If it has none, code that the user wrote stays, as they
 * may have typed it before picking its language.
 */
function changeLanguage() {
  const lang = languagePicker.value;
  const last = lastProgramIn(lang);
  const { code } = currentProgram();
  if (last) openProgram(last);
  else if (code && !catalog.examples.some((example) => example.code === code))
    openProgram({ lang, code, input: inputField.value, options: {} }, "default");
  else openProgram(firstExample(lang), "default");
}

export function startGallery() {
  languagePicker.append(...catalog.languages.map(({ name }) => new Option(name)));
  onProgramChange((change) => {
    if (change === "replaced") listExamples();
    nameExample();
  });
  languagePicker.addEventListener("change", changeLanguage);
  examplePicker.addEventListener("change", () =>
    openProgram(programOf(examplesOf(currentLanguage().name)[examplePicker.selectedIndex - 1])),
  );
}
