// The program in the page's fields. The other parts read it from here, and listen for changes.
import { catalog, languageNamed } from "./catalog.js";
import { byId } from "./dom.js";
import { codeField, inputField, markCode } from "./editor.js";
import { formatArguments, optionsOf } from "./option-table.js";
import { readOptions, showOptions } from "./options.js";

export const languagePicker = byId("language", HTMLSelectElement);

/** @typedef {"edited" | "replaced"} Change */

/** @type {((change: Change) => void)[]} */
const changeListeners = [];

export function currentLanguage() {
  return languageNamed(languagePicker.value);
}

/** @returns {Program} */
export function currentProgram() {
  const { name, hasInput } = currentLanguage();
  const input = hasInput ? inputField.value : "";
  return { lang: name, code: codeField.value, input, options: readOptions() };
}

/** @param {(change: Change) => void} listener */
export function onProgramChange(listener) {
  changeListeners.push(listener);
}

/** @param {Change} change */
function announce(change) {
  markCode();
  const summary = formatArguments(readOptions(), optionsOf(currentLanguage()));
  byId("options-summary", HTMLElement).textContent = summary;
  for (const listener of changeListeners) listener(change);
}

/** @param {Program} program */
export function showProgram({ lang, code, input, options }) {
  const language = languageNamed(lang);
  languagePicker.value = language.name;
  codeField.value = code;
  inputField.value = input;
  byId("input-group", HTMLDivElement).hidden = !language.hasInput;
  showOptions(language, options);
  announce("replaced");
}

export function startForm() {
  languagePicker.append(...catalog.languages.map(({ name }) => new Option(name)));
  for (const id of ["code", "input", "options"])
    byId(id, HTMLElement).addEventListener("input", () => announce("edited"));
}
