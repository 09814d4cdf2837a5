// Going back by replay. A run is deterministic, so the frames of any stretch of steps can be had by
// running the program again from its start. Only one stretch is kept.
import { mainEngine } from "./activity.js";
import { withLimits } from "./option-table.js";
import { joinBytes } from "./text.js";

const STRETCH_STEPS = 400;

/**
 * @typedef {object} Recording
 * @property {Frame[]} frames Of consecutive steps; none if the program could not be loaded.
 * @property {Uint8Array} output From the start of the run.
 * @property {Uint8Array} messages
 * @property {Outcome} outcome It means something only if the last frame has no next step.
 */

/**
 * Records the steps around one, or the end of the run if that comes first.
 * @param {Program} program
 * @param {number} step
 * @returns {Promise<Recording | null>} Null if it was stopped.
 */
export async function record(program, step) {
  /** @type {Frame[]} */
  const frames = [];
  /** @type {Record<"output" | "messages", Uint8Array[]>} */
  const streams = { output: [], messages: [] };
  const outcome = await mainEngine.ask(
    {
      ...program,
      task: "watch",
      options: withLimits(program.options),
      first: Math.max(0, step - STRETCH_STEPS / 4),
      count: STRETCH_STEPS,
    },
    (report) => {
      if (report.type === "frame") frames.push(report);
      else if ("bytes" in report) streams[report.type].push(report.bytes);
    },
  );
  const [output, messages] = [joinBytes(streams.output), joinBytes(streams.messages)];
  return outcome && { frames, output, messages, outcome };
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
