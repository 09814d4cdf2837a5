// The program in the page's fields. The other parts read it from here, and listen for changes.
import { catalog, languageNamed } from "../catalog.js";
import { byId } from "../dom.js";
import { codeField, inputField } from "./fields.js";
import { formatArguments, optionsOf } from "./option-table.js";
import { readOptions, setFlag, showOptions } from "./options.js";

/** @typedef {"edited" | "replaced"} Change */

/** @type {((change: Change) => void)[]} */
const changeListeners = [];

let shownLanguage = catalog.languages[0];

export function currentLanguage() {
  return shownLanguage;
}

/** @returns {Program} */
export function currentProgram() {
  const input = shownLanguage.hasInput ? inputField.value : "";
  return { lang: shownLanguage.name, code: codeField.value, input, options: readOptions() };
}

/** @param {(change: Change) => void} listener */
export function onProgramChange(listener) {
  changeListeners.push(listener);
}

/** @param {Change} change */
function announce(change) {
  const summary = formatArguments(readOptions(), optionsOf(shownLanguage));
  byId("options-summary", HTMLElement).textContent = summary;
  for (const listener of changeListeners) listener(change);
}

/**
 * @param {Program} program
 * @param {boolean} isUndoable Whether the browser's undo may bring back the code that it replaces.
 */
export function showProgram({ lang, code, input, options }, isUndoable = false) {
  shownLanguage = languageNamed(lang);
  if (isUndoable) codeField.replace(code);
  else codeField.value = code;
  inputField.value = input;
  byId("input-group", HTMLDivElement).hidden = !shownLanguage.hasInput;
  showOptions(shownLanguage, options);
  announce("replaced");
}

/**
 * Sets one of the flags by which the language takes its input, or none, as if the user had.
 * @param {string} flag Or "" for none.
 */
export function chooseInput(flag) {
  for (const { name, takesInput } of shownLanguage.options)
    if (takesInput) setFlag(name, name === flag);
  announce("edited");
}

/** @param {Event} event Only one flag can take the input, so setting one clears the others. */
function followOption({ target }) {
  const turnedOn = target instanceof HTMLInputElement && target.checked ? target.id : "";
  const flag = shownLanguage.options.find(({ name }) => turnedOn === `option-${name}`);
  if (flag?.takesInput) chooseInput(flag.name);
  else announce("edited");
}

export function startForm() {
  codeField.onEdit(() => announce("edited"));
  inputField.onEdit(() => announce("edited"));
  byId("options", HTMLDivElement).addEventListener("input", followOption);
}
