// Decides which program the page shows, and sees that none is lost when another takes its place.
//
// An example, a file or a link never overwrites a program that is kept: it starts another. A link is
// not even stored until it is edited, so the next visit still shows the user's own work.
import { catalog } from "../catalog.js";
import { byId, showText } from "../dom.js";
import { showNotice } from "../notices.js";
import { currentLanguage, currentProgram, onProgramChange, showProgram } from "../program/form.js";
import { isAddressBehind, leaveAddress, pushAddress, updateAddress } from "./address.js";
import { LinkError, readFragment } from "./link.js";
import { forgetOldPrograms, keepProgram, keptPrograms } from "./store.js";

const KEEP_DELAY_MS = 200;

/** The key under which the shown program is stored, or "" if it is not. */
let shownKey = "";

/** @type {import("./store.js").Origin} */
let shownOrigin = "default";

/** Set while an edit has yet to be stored. */
let keepTimer = 0;

/** Grows whenever the program changes, so that a link that is slow to open can tell it is late. */
let workVersion = 0;

/** @type {Map<string, Program>} By language. This serves even where storage is forbidden. */
const lastShown = new Map();

/** @param {string} lang */
export function lastProgramIn(lang) {
  const isWanted = (/** @type {import("./store.js").Kept} */ { program, origin }) =>
    program.lang === lang && origin !== "default";
  return lastShown.get(lang) ?? keptPrograms().find(isWanted)?.program;
}

function storeShown() {
  clearTimeout(keepTimer);
  keepTimer = 0;
  const key = keepProgram(currentProgram(), shownOrigin, shownKey);
  if (key && !shownKey) forgetOldPrograms();
  shownKey = key || shownKey;
  const warning =
    "This browser will not keep your work, as its storage is full or forbidden. " +
    "Download the code, or copy a link.";
  showText(byId("unkept", HTMLParagraphElement), !key && shownOrigin === "written" ? warning : "");
}

function storeEdits() {
  if (keepTimer) storeShown();
}

/**
 * Shows another program. If the very same is stored already, this one goes on from there.
 * @param {Program} program
 * @param {import("./store.js").Origin} origin
 * @param {boolean} isUndoable
 */
function replaceShown(program, origin, isUndoable = false) {
  storeEdits();
  if (shownOrigin !== "default") lastShown.set(currentLanguage().name, currentProgram());
  showProgram(program, isUndoable);
  const shown = JSON.stringify(currentProgram());
  const twin = keptPrograms().find((kept) => JSON.stringify(kept.program) === shown);
  shownKey = twin?.key ?? "";
  shownOrigin = twin?.origin === "written" ? "written" : origin;
}

/**
 * Shows another program, as a new entry in the browser's history.
 * @param {Program} program
 * @param {import("./store.js").Origin} origin
 */
export function openProgram(program, origin = "chosen") {
  showNotice("");
  pushAddress(() => replaceShown(program, origin, program.lang === currentLanguage().name));
  storeShown();
}

/** @param {Program} welcome For a first visit with no link. */
async function followAddress(welcome) {
  storeEdits();
  leaveAddress();
  showNotice("");
  const [last] = !location.hash || isAddressBehind() ? keptPrograms() : [];
  if (last || !location.hash)
    return replaceShown(last?.program ?? welcome, last?.origin ?? "default");

  const mine = ++workVersion;
  try {
    const { program, warning } = await readFragment(location.hash, catalog.languages);
    if (workVersion !== mine) return;
    replaceShown(program, "chosen");
    showNotice(warning);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    if (workVersion !== mine) return;
    replaceShown({ lang: currentLanguage().name, code: "", input: "", options: {} }, "default");
    showNotice(error.message);
  }
}

/** @param {Program} welcome */
export function startWork(welcome) {
  onProgramChange((change) => {
    workVersion++;
    if (change !== "edited") return;
    shownOrigin = "written";
    keepTimer ||= window.setTimeout(storeShown, KEEP_DELAY_MS);
    updateAddress();
  });
  addEventListener("hashchange", () => followAddress(welcome));
  addEventListener("pagehide", storeEdits);
  document.addEventListener("visibilitychange", storeEdits);
  followAddress(welcome);
}
