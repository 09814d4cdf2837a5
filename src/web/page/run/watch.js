// The controls that step a run forward and back, or play it.
import { byId, onClick } from "../dom.js";
import { breakpointSpans } from "../editor/breakpoints.js";
import { markCode, placeOf } from "../editor/editor.js";
import { currentProgram, onProgramChange } from "../program/form.js";
import { counted } from "../text.js";
import { beginActivity, endActivity, stopActivity } from "./activity.js";
import { clearFrame, drawFrame, muteFrames } from "./machine.js";
import { clearResults, describeOutcome, setMessages, setOutput, showStatus } from "./output.js";
import { frameAt, record, recordNextBreak } from "./recording.js";
import { clearRemarks, drawRemarks } from "./remarks.js";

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

/** @param {Frame} frame */
function describePause({ step, isBreak, next }) {
  const where = isBreak && next?.span ? `, at the breakpoint on ${placeOf(next.span)}` : "";
  return `Paused after ${counted(step, "step")}${where}`;
}

/**
 * @param {import("./recording.js").Recording} source
 * @param {Frame | undefined} frame None if the program could not be loaded.
 */
function showFrame(source, frame) {
  const { outcome, output, messages, remarks } = source;
  const drawn = frame ?? { type: "frame", step: 0, parts: [] };
  const spanOfStep = (/** @type {number} */ step) => frameAt(source, step - 1)?.next?.span;
  const isRemarked = remarks.some(({ step }) => step === drawn.step);
  shownFrame = frame;
  wantedStep = frame?.step ?? -1;
  stepField.value = String(drawn.step);
  watchHint.hidden = true;
  clearResults();
  setOutput([output.subarray(0, frame?.written)]);
  const ending = describeOutcome(outcome);
  if (frame?.next) {
    markCode(frame.next.span, "next", isRemarked ? spanOfStep(frame.step) : undefined);
    showStatus(motion?.isPlaying && !frame.isBreak ? "Playing…" : describePause(frame));
  } else {
    markCode(outcome.span, "error");
    setMessages(messages);
    showStatus(ending, outcome.status === 0 ? "good" : "bad");
  }
  drawFrame(drawn, frameAt(source, drawn.step - 1), ending, isRemarked);
  drawRemarks(remarks, drawn.step, spanOfStep, goTo);
}

/**
 * Returns a recording that has the step, or null if it was stopped on the way.
 * @param {number} step
 */
async function recordingWith(step) {
  const breakpoints = breakpointSpans();
  const isCurrent = JSON.stringify(breakpoints) === JSON.stringify(recording?.breakpoints);
  if (recording && isCurrent && frameAt(recording, step)) return recording;
  if (!motion?.isPlaying) showStatus("Running…");
  const fresh = await record(currentProgram(), breakpoints, step);
  recording = fresh ?? recording;
  return fresh;
}

/** @param {boolean} isPlaying */
function beginMotion(isPlaying) {
  beginActivity(() => {
    setMotion(null);
    wantedStep = shownFrame?.step ?? -1;
    showStatus(shownFrame ? describePause(shownFrame) : "Stopped");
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

/** @param {number} wanted */
async function goTo(wanted) {
  const mine = beginMotion(false);
  const step = (wantedStep = Math.min(Math.max(0, Math.floor(wanted)), LAST_STEP));
  const source = await recordingWith(step);
  if (source && motion === mine) showFrame(source, frameAt(source, step));
  endMotion(mine);
}

/** Goes on to the next breakpoint, or else to the end of the run. */
async function goOn() {
  const breakpoints = breakpointSpans();
  if (!breakpoints.length) return goTo(LAST_STEP);
  const mine = beginMotion(false);
  showStatus("Running…");
  const found = await recordNextBreak(currentProgram(), breakpoints, wantedStep + 1);
  // It is recorded again with the steps around it, to show what the last of them changed.
  if (found?.frames[0]?.next) return goTo(found.frames[0].step);
  if (found) showFrame((recording = found), found.frames[0]);
  endMotion(mine);
}

/** Plays until a breakpoint or the end. At a high speed, not every step is drawn. */
async function play() {
  const mine = beginMotion(true);
  let stepsToDraw = 1;
  for (let step = shownFrame?.next ? shownFrame.step + 1 : 0; ; step++) {
    const source = await recordingWith(step);
    if (!source || motion !== mine) break;
    const frame = frameAt(source, step);
    const isLast = !frame?.next || frame.isBreak;
    if (--stepsToDraw > 0 && !isLast) continue;
    showFrame(source, frame);
    if (isLast) break;
    const speed = Number(byId("speed", HTMLSelectElement).value);
    stepsToDraw = Math.ceil(speed / MAX_DRAWS_A_SECOND);
    await new Promise((resume) => setTimeout(resume, (1000 * stepsToDraw) / speed));
    if (motion !== mine) break;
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
  clearRemarks();
}

export function startWatch() {
  onClick("to-start", () => goTo(0));
  onClick("back", () => goTo(wantedStep - 1));
  onClick("forward", () => goTo(wantedStep + 1));
  onClick("to-end", goOn);
  onClick("play", () => (motion?.isPlaying ? stopActivity() : play()));
  stepField.addEventListener("change", () => goTo(stepField.valueAsNumber || 0));
  onProgramChange(leaveWatch);
}
