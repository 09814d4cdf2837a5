// Keeps the address bar a link to the program, so that a reload loses nothing, and Back returns to
// what an example or a generated program has replaced.
import { catalog } from "./catalog.js";
import { byId, showText } from "./dom.js";
import { currentLanguage, currentProgram, onProgramChange, showProgram } from "./form.js";
import { LinkError, readFragment, writeFragment } from "./link.js";

// Browsers refuse a page that changes its address too often.
const SAVE_DELAY_MS = 400;

/** @type {number | undefined} Set while an edit has yet to reach the address. */
let saveTimer;

/** @param {string} text */
export function showNotice(text) {
  showText(byId("notice", HTMLParagraphElement), text);
}

/** Throws a LinkError if the program is too large. */
export function currentLink() {
  return location.href.split("#")[0] + writeFragment(currentProgram());
}

function cancelSave() {
  clearTimeout(saveTimer);
  saveTimer = undefined;
}

/** @param {"pushState" | "replaceState"} how */
function saveAddress(how) {
  cancelSave();
  try {
    history[how](null, "", currentLink());
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    history[how](null, "", "#"); // The old link would open a different program.
  }
}

/**
 * Shows another program, as a new entry in the browser's history.
 * @param {Program} program
 */
export function openProgram(program) {
  if (saveTimer !== undefined) saveAddress("replaceState");
  showNotice("");
  showProgram(program);
  saveAddress("pushState");
}

/** @param {Program} welcome For an address that holds no program. */
function followAddress(welcome) {
  cancelSave();
  try {
    const { program, warning } = location.hash
      ? readFragment(location.hash, catalog.languages)
      : { program: welcome, warning: "" };
    showProgram(program);
    showNotice(warning);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    showProgram({ lang: currentLanguage().name, code: "", input: "", options: {} });
    showNotice(error.message);
  }
}

/** @param {Program} welcome */
export function startAddress(welcome) {
  onProgramChange((change) => {
    if (change !== "edited") return;
    cancelSave();
    saveTimer = window.setTimeout(() => saveAddress("replaceState"), SAVE_DELAY_MS);
  });
  addEventListener("hashchange", () => followAddress(welcome));
  followAddress(welcome);
}
