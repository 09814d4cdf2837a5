// What a run leaves on the page: its output, messages, status and state.
import { byId, download, element, onClick, showText } from "../dom.js";
import { completeLength, counted, decodeBytes, hexOf, joinBytes } from "../text.js";
import { adviseForPage, adviseInMessages, isQuotedCode } from "./advice.js";

/** A page slows down as its text grows, so the rest of the output is only for downloading. */
const MOST_BYTES_SHOWN = 128 * 1024;

const outputArea = byId("output", HTMLPreElement);
const messageArea = byId("messages", HTMLDivElement);
const hexBox = byId("hex", HTMLInputElement);
const statusLine = byId("status", HTMLSpanElement);

/** By exit status. */
const VERDICTS = ["Finished", "Failed", "Did not start", "Reached a limit", "Could not go on"];

/** @type {Uint8Array[]} The whole output. */
let outputChunks = [];
let outputLength = 0;

/** As much of it as the page may show, and how much of that it does. */
let outputHead = joinBytes([]);
let shownLength = 0;

/** @param {boolean} isLast Whether no more output will come. */
function showNewOutput(isLast) {
  const rest = outputHead.subarray(shownLength);
  const isWhole = hexBox.checked || (isLast && outputLength === outputHead.length);
  const fresh = isWhole ? rest : rest.subarray(0, completeLength(rest));
  if (!fresh.length) return;
  const { scrollTop, scrollHeight, clientHeight } = outputArea;
  const isFollowing = !isLast && scrollTop + clientHeight >= scrollHeight - 4;
  outputArea.append(
    hexBox.checked ? `${shownLength ? " " : ""}${hexOf(fresh)}` : decodeBytes(fresh),
  );
  shownLength += fresh.length;
  if (isFollowing && shownLength > fresh.length) outputArea.scrollTop = outputArea.scrollHeight;
}

/** @param {Uint8Array[]} chunks */
function keepOutput(chunks) {
  for (const chunk of chunks) {
    const room = MOST_BYTES_SHOWN - outputHead.length;
    if (room) outputHead = joinBytes([outputHead, chunk.subarray(0, room)]);
    outputChunks.push(chunk);
    outputLength += chunk.length;
  }
  byId("download-output", HTMLButtonElement).hidden = !outputLength;
  const note = `These are the first 128 KiB of ${counted(outputLength, "byte")}. Download has all.`;
  showText(byId("output-note", HTMLParagraphElement), outputLength > MOST_BYTES_SHOWN ? note : "");
}

/** @param {Uint8Array} bytes */
export function addOutput(bytes) {
  keepOutput([bytes]);
  showNewOutput(false);
}

export function endOutput() {
  showNewOutput(true);
}

/** @param {Uint8Array[]} chunks */
export function setOutput(chunks) {
  [outputChunks, outputHead] = [[], joinBytes([])];
  outputLength = shownLength = 0;
  outputArea.replaceChildren();
  keepOutput(chunks);
  endOutput();
}

/** @param {Uint8Array} bytes */
export function setMessages(bytes) {
  const text = adviseInMessages(decodeBytes(bytes));
  const pieces = text.split(/((?:^ *\d* \| .*\n?)+|^\S+: error: .*\n?)/m).filter(Boolean);
  const drawn = pieces.map((piece) => {
    const kind = isQuotedCode(piece) ? "quoted" : /^\S+: error: /.test(piece) ? "failure" : "";
    return element("pre", { class: kind }, piece);
  });
  messageArea.replaceChildren(...drawn);
  messageArea.hidden = !text;
}

/**
 * @param {string} text
 * @param {"" | "good" | "bad"} mood
 */
export function showStatus(text, mood = "") {
  statusLine.textContent = text;
  statusLine.className = messageArea.className = mood;
}

/**
 * @param {string | undefined} state
 * @param {string} title
 */
export function showState(state, title = "Final state") {
  byId("final", HTMLParagraphElement).hidden = state === undefined;
  byId("state-title", HTMLSpanElement).textContent = title;
  byId("state", HTMLElement).textContent = state ?? "";
}

/** @param {Outcome} outcome */
export function describeOutcome({ status, steps, message, whyEnded, cappedAt }) {
  if (cappedAt)
    return (
      "Stopped: the output is capped at 128 KiB in this page, " +
      `and at ${cappedAt >> 20} MiB in its download`
    );
  const when = steps ? ` after ${counted(steps, "step")}` : "";
  const why = message ? `: ${adviseForPage(message)}` : "";
  return VERDICTS[status] + when + (whyEnded ? `, as ${whyEnded}` : why);
}

/** Scrolls, if need be, so that the status, the output and any error are in view. */
export function revealResults() {
  byId("results", HTMLElement).scrollIntoView({ block: "nearest" });
  const error = messageArea.querySelector(".failure");
  if (error instanceof HTMLElement) messageArea.scrollTop = error.offsetTop;
}

export function clearResults() {
  setOutput([]);
  showText(messageArea, "");
  showStatus("");
  showState(undefined);
}

export function startOutput() {
  hexBox.addEventListener("change", () => setOutput(outputChunks));
  onClick("download-output", () => download("output.txt", joinBytes(outputChunks)));
}
