// Keeps the address bar a link to the program, so that a reload loses nothing, and Back returns to
// what an example or a generated program has replaced.
import { currentProgram } from "../program/form.js";
import { LinkError, writeFragment, writePlainFragment } from "./link.js";

// Browsers refuse a page that changes its address too often.
const ADDRESS_DELAY_MS = 400;

/** The state of an entry in the browser's history whose link lacks the latest edits. */
const BEHIND = "behind";

let addressTimer = 0;

/** Grows with each change, so that a link that took a while to write can tell if it is too late. */
let addressVersion = 0;

/**
 * Throws a LinkError if the program is too large.
 * @param {Program} program
 */
export async function linkTo(program) {
  return location.href.split("#")[0] + (await writeFragment(program));
}

export function isAddressBehind() {
  return history.state === BEHIND;
}

/** Gives up any change to the address that is still to come. */
export function leaveAddress() {
  clearTimeout(addressTimer);
  addressVersion++;
}

/**
 * A program that is too large gets an empty link, as the old one would open a different program.
 * @param {unknown} error
 */
function emptyLink(error) {
  if (!(error instanceof LinkError)) throw error;
  return "#";
}

async function writeShortAddress() {
  const [mine, before] = [addressVersion, location.href];
  const link = await writeFragment(currentProgram()).catch(emptyLink);
  if (addressVersion === mine && location.href === before) history.replaceState(null, "", link);
}

/** @param {"pushState" | "replaceState"} how */
function writePlainAddress(how) {
  leaveAddress();
  try {
    history[how](null, "", writePlainFragment(currentProgram()));
  } catch (error) {
    history[how](null, "", emptyLink(error));
  }
}

/** Brings the address up to date soon, after an edit. */
export function updateAddress() {
  leaveAddress();
  if (!isAddressBehind()) history.replaceState(BEHIND, "");
  addressTimer = window.setTimeout(writeShortAddress, ADDRESS_DELAY_MS);
}

/**
 * Makes a new entry in the browser's history, for another program. Compressing takes time, so the
 * links that are written at once are plain ones.
 * @param {() => void} showIt
 */
export function pushAddress(showIt) {
  if (isAddressBehind() || !location.hash) writePlainAddress("replaceState");
  showIt();
  writePlainAddress("pushState");
  addressTimer = window.setTimeout(writeShortAddress, ADDRESS_DELAY_MS);
}
