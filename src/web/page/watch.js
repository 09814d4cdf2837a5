// The controls that step a run forward and back, or play it.
import { beginActivity, endActivity, stopActivity } from "./activity.js";
import { byId, onClick } from "./dom.js";
import { markCode } from "./editor.js";
import { currentProgram, onProgramChange } from "./form.js";
import { clearFrame, drawFrame, muteFrames } from "./machine.js";
import { clearResults, describeOutcome, setMessages, setOutput, showStatus } from "./output.js";
import { frameAt, record } from "./recording.js";
import { counted } from "./text.js";

const MAX_DRAWS_A_SECOND = 20;
const LAST_STEP = Number.MAX_SAFE_INTEGER;

const stepField = byId("step", HTMLInputElement);
const playButton = byId("play", HTMLButtonElement);
const watchHint = byId("watch-hint", HTMLParagraphElement);

/** @type {import("./recording.js").Recording | null} */
let recording = null;

/** @type {Frame | undefined} */
let shownFrame;

/** The step that is wanted. It runs ahead of the shown frame while a recording is made. */
let wantedStep = -1;

/** @typedef {{ isPlaying: boolean } | null} Motion */

/** @type {Motion} The seeking or playing that is under way. */
let motion = null;

/** @param {Motion} next */
function setMotion(next) {
  motion = next;
  playButton.textContent = next?.isPlaying ? "Pause" : "Play";
  muteFrames(next?.isPlaying ?? false);
}

/**
 * @param {import("./recording.js").Recording} source
 * @param {Frame | undefined} frame None if the program could not be loaded.
 */
function showFrame(source, frame) {
  const { outcome, output, messages } = source;
  shownFrame = frame;
  wantedStep = frame?.step ?? -1;
  stepField.value = String(frame?.step ?? 0);
  watchHint.hidden = true;
  clearResults();
  setOutput(output.subarray(0, frame?.written));
  const ending = describeOutcome(outcome);
  if (frame?.next) {
    markCode(frame.next.span, "next");
    showStatus(motion?.isPlaying ? "Playing…" : `Paused after ${counted(frame.step, "step")}`);
  } else {
    markCode(outcome.span, "error");
    setMessages(messages);
    showStatus(ending, outcome.status === 0 ? "good" : "bad");
  }
  const drawn = frame ?? { type: "frame", step: 0, parts: [] };
  drawFrame(drawn, frameAt(source, drawn.step - 1), ending);
}

/**
 * @param {number} step
 * @returns {Promise<boolean>} False if it was stopped on the way.
 */
async function seek(step) {
  wantedStep = step;
  if (!recording || !frameAt(recording, step)) {
    if (!motion?.isPlaying) showStatus("Running…");
    const fresh = await record(currentProgram(), step);
    if (!fresh) return false;
    recording = fresh;
  }
  showFrame(recording, frameAt(recording, step));
  return true;
}

/** @param {boolean} isPlaying */
function beginMotion(isPlaying) {
  beginActivity(() => {
    setMotion(null);
    wantedStep = shownFrame?.step ?? -1;
    showStatus(shownFrame ? `Paused after ${counted(shownFrame.step, "step")}` : "Stopped");
  });
  setMotion({ isPlaying });
  return motion;
}

/** @param {Motion} mine */
function endMotion(mine) {
  if (motion !== mine) return;
  setMotion(null);
  endActivity();
}

/** @param {number} step */
async function goTo(step) {
  const mine = beginMotion(false);
  await seek(Math.min(Math.max(0, Math.floor(step)), LAST_STEP));
  endMotion(mine);
}

async function play() {
  const mine = beginMotion(true);
  let step = shownFrame?.next ? shownFrame.step + 1 : 0;
  while (motion === mine && (await seek(step)) && shownFrame?.next) {
    const speed = Number(byId("speed", HTMLSelectElement).value);
    const stride = Math.ceil(speed / MAX_DRAWS_A_SECOND);
    await new Promise((resume) => setTimeout(resume, (1000 * stride) / speed));
    step += stride;
  }
  endMotion(mine);
}

/** Forgets the watched run. */
export function leaveWatch() {
  if (motion) stopActivity();
  if (shownFrame) showStatus("");
  recording = null;
  shownFrame = undefined;
  wantedStep = -1;
  stepField.value = "0";
  watchHint.hidden = false;
  clearFrame();
}

export function startWatch() {
  onClick("to-start", () => goTo(0));
  onClick("back", () => goTo(wantedStep - 1));
  onClick("forward", () => goTo(wantedStep + 1));
  onClick("to-end", () => goTo(LAST_STEP));
  onClick("play", () => (motion?.isPlaying ? stopActivity() : play()));
  stepField.addEventListener("change", () => goTo(stepField.valueAsNumber || 0));
  onProgramChange(leaveWatch);
}
