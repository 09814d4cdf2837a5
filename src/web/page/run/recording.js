// Going back by replay. A run is deterministic, so the frames of any stretch of steps can be had by
// running the program again from its start. Only one stretch is kept.
import { withLimits } from "../program/option-table.js";
import { joinBytes } from "../text.js";
import { mainEngine } from "./activity.js";

const STRETCH_STEPS = 400;

/**
 * @typedef {object} Recording
 * @property {Frame[]} frames Of consecutive steps; none if the program could not be loaded.
 * @property {Remark[]} remarks On those steps, and the last few before them.
 * @property {Span[]} breakpoints Those by which the frames' `isBreak` was set.
 * @property {Uint8Array} output From the start of the run.
 * @property {Uint8Array} messages
 * @property {Outcome} outcome It means something only if the last frame has no next step.
 */

/**
 * @param {Job & { breakpoints: Span[] }} job
 * @returns {Promise<Recording | null>} Null if it was stopped.
 */
async function recordJob(job) {
  /** @type {Pick<Recording, "frames" | "remarks" | "breakpoints">} */
  const found = { frames: [], remarks: [], breakpoints: job.breakpoints };
  /** @type {Record<"output" | "messages", Uint8Array[]>} */
  const streams = { output: [], messages: [] };
  const outcome = await mainEngine.ask({ ...job, options: withLimits(job.options) }, (report) => {
    if (report.type === "frame") found.frames.push(report);
    else if (report.type === "remark") found.remarks.push(report);
    else if ("bytes" in report) streams[report.type].push(report.bytes);
  });
  const [output, messages] = [joinBytes(streams.output), joinBytes(streams.messages)];
  return outcome && { ...found, output, messages, outcome };
}

/**
 * Records the steps around one, or the end of the run if that comes first.
 * @param {Program} program
 * @param {Span[]} breakpoints
 * @param {number} step
 */
export function record(program, breakpoints, step) {
  const first = Math.max(0, step - STRETCH_STEPS / 4);
  return recordJob({ ...program, task: "watch", breakpoints, first, count: STRETCH_STEPS });
}

/**
 * Records one frame: that of the first breakpoint from a step on, or else the end of the run.
 * @param {Program} program
 * @param {Span[]} breakpoints
 * @param {number} first
 */
export function recordNextBreak(program, breakpoints, first) {
  return recordJob({ ...program, task: "continue", breakpoints, first });
}

/**
 * The frame after that many steps, or the last if the run is shorter; if the recording has it.
 * @param {Recording} recording
 * @param {number} step
 */
export function frameAt({ frames }, step) {
  const last = frames.at(-1);
  if (last && !last.next && step >= last.step) return last;
  return frames.find((frame) => frame.step === step);
}
