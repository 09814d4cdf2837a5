// The programs that the browser keeps between visits, in its local storage.
//
// Each has a key of its own, and a change is stored under a new key before the old one is removed.
// So two tabs never overwrite each other's work, and a failed write loses nothing. Stored programs
// are kept for good: whatever this reads today it must always read.
import { catalog } from "../catalog.js";

const KEY_PREFIX = "esorun-program-";
const MOST_KEPT = 30;

/**
 * How a program came to be shown: the user wrote or changed it, or chose it as it is, or the page
 * picked it for want of any other.
 * @typedef {"written" | "chosen" | "default"} Origin
 */

/** @typedef {{ key: string, program: Program, origin: Origin, time: number }} Kept */

let lastTime = 0;

/**
 * Returns nothing for an entry that is damaged, or of a language that this page lacks.
 * @param {string} key
 * @returns {Kept[]}
 */
function readKept(key) {
  try {
    const { program, origin, time } = JSON.parse(localStorage.getItem(key) ?? "");
    const { lang, code, input, options } = program;
    const isSound =
      catalog.languages.some(({ name }) => name === lang) &&
      [code, input].every((text) => typeof text === "string") &&
      Object.values(options).every((value) => value === true || typeof value === "string") &&
      Number.isFinite(time);
    return isSound ? [{ key, program: { lang, code, input, options }, origin, time }] : [];
  } catch {
    return [];
  }
}

/** The newest comes first. There are none where storage is forbidden. */
export function keptPrograms() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(KEY_PREFIX));
    return keys.flatMap(readKept).sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

/**
 * Stores a program in place of an earlier form of it.
 * @param {Program} program
 * @param {Origin} origin
 * @param {string} earlierKey Or "" if there is none.
 * @returns {string} Its key, or "" if the storage is full or forbidden.
 */
export function keepProgram(program, origin, earlierKey) {
  const time = (lastTime = Math.max(Date.now(), lastTime + 1));
  const key = `${KEY_PREFIX}${time}-${Math.random().toString(36).slice(2)}`;
  const entry = JSON.stringify({ program, origin, time });
  try {
    localStorage.setItem(key, entry);
    localStorage.removeItem(earlierKey);
    return key;
  } catch {
    return "";
  }
}

/** Forgets all but the newest of each language, and the newest few that the user wrote. */
export function forgetOldPrograms() {
  const languagesSeen = new Set();
  const writtenSeen = new Set();
  let writtenCount = 0;
  for (const { key, program, origin } of keptPrograms()) {
    const isWritten = origin === "written";
    const isNewest = !(isWritten ? writtenSeen : languagesSeen).has(program.lang);
    if (!isNewest && (!isWritten || writtenCount >= MOST_KEPT)) localStorage.removeItem(key);
    languagesSeen.add(program.lang);
    if (isWritten) writtenSeen.add(program.lang);
    writtenCount += Number(isWritten);
  }
}
