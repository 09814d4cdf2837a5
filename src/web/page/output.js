// What a run leaves on the page: its output, messages, status and final state.
import { byId, showText } from "./dom.js";
import { completeLength, counted, decodeBytes, hexOf, joinBytes } from "./text.js";

const outputArea = byId("output", HTMLPreElement);
const messageArea = byId("messages", HTMLPreElement);
const hexBox = byId("hex", HTMLInputElement);
const statusLine = byId("status", HTMLSpanElement);

/** By exit status. */
const VERDICTS = ["Finished", "Failed", "Did not start", "Reached a limit", "Could not go on"];

let outputBytes = joinBytes([]);
let shownLength = 0;

/** @param {boolean} isLast Whether a character that is cut short will stay so. */
function showNewOutput(isLast) {
  const rest = outputBytes.subarray(shownLength);
  const fresh = hexBox.checked || isLast ? rest : rest.subarray(0, completeLength(rest));
  if (!fresh.length) return;
  const { scrollTop, scrollHeight, clientHeight } = outputArea;
  const isFollowing = !isLast && scrollTop + clientHeight >= scrollHeight - 4;
  outputArea.append(
    hexBox.checked ? `${shownLength ? " " : ""}${hexOf(fresh)}` : decodeBytes(fresh),
  );
  shownLength += fresh.length;
  if (isFollowing && shownLength > fresh.length) outputArea.scrollTop = outputArea.scrollHeight;
}

/** @param {Uint8Array} bytes */
export function addOutput(bytes) {
  outputBytes = joinBytes([outputBytes, bytes]);
  showNewOutput(false);
}

export function endOutput() {
  showNewOutput(true);
}

/** @param {Uint8Array} bytes */
export function setOutput(bytes) {
  outputBytes = joinBytes([bytes]);
  shownLength = 0;
  outputArea.replaceChildren();
  endOutput();
}

/** @param {Uint8Array} bytes */
export function setMessages(bytes) {
  showText(messageArea, decodeBytes(bytes));
}

/**
 * @param {string} text
 * @param {"" | "good" | "bad"} mood
 */
export function showStatus(text, mood = "") {
  statusLine.textContent = text;
  statusLine.className = messageArea.className = mood;
}

/** @param {string | undefined} state */
export function showFinalState(state) {
  byId("final", HTMLParagraphElement).hidden = state === undefined;
  byId("state", HTMLElement).textContent = state ?? "";
}

/** @param {Outcome} outcome */
export function describeOutcome({ status, steps, message, cappedAt }) {
  if (cappedAt) return `Stopped: the output is capped at ${cappedAt / 1024} KiB in this page`;
  const when = steps ? ` after ${counted(steps, "step")}` : "";
  return VERDICTS[status] + when + (message && `: ${message}`);
}

export function clearResults() {
  setOutput(joinBytes([]));
  showText(messageArea, "");
  showStatus("");
  showFinalState(undefined);
}

export function startOutput() {
  hexBox.addEventListener("change", () => setOutput(outputBytes));
}
