// The page does one long thing at a time: a run, a watched run, or the writing of a program. This
// keeps track of which, and gives it the Stop button.
import { byId, onClick } from "../dom.js";
import { onProgramChange } from "../program/form.js";
import { Engine } from "./engine.js";

/** For the long jobs. */
export const mainEngine = new Engine();

/** For the byte count and searches, which must not wait for a run. */
export const sideEngine = new Engine();

const stopButton = byId("stop", HTMLButtonElement);

/** @type {(() => void) | null} */
let whenStopped = null;

export function endActivity() {
  whenStopped = null;
  if (document.activeElement === stopButton) byId("run", HTMLButtonElement).focus();
  stopButton.disabled = true;
}

export function stopActivity() {
  const tidy = whenStopped;
  mainEngine.stop();
  endActivity();
  tidy?.();
}

/** @param {() => void} tidy Called if the activity is stopped, or gives way to another. */
export function beginActivity(tidy) {
  stopActivity();
  whenStopped = tidy;
  stopButton.disabled = false;
}

export function startActivities() {
  onClick("stop", stopActivity);
  addEventListener("keydown", ({ key }) => key === "Escape" && stopActivity());
  onProgramChange((change) => change === "replaced" && stopActivity());
}
