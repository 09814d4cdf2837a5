// The worker. It does each job that the page posts, and posts back the reports, the last of which
// is always an outcome.
import { loadEsorun } from "./wasm.js";

// Reports go in batches, so that a program cannot flood the page with events.
const BATCH_MS = 30;

/** @type {BridgeReport[]} */
let batch = [];
let batchDue = 0;
let hasOutcome = false;

/** @param {BridgeReport} report An empty piece of output, which a run sends often, only marks time. */
function post(report) {
  if (!("bytes" in report) || report.bytes.length) batch.push(report);
  hasOutcome = report.type === "outcome";
  // After a report of progress may come one long step, in which nothing more is posted.
  const isUrgent = hasOutcome || report.type === "progress";
  if (!batch.length || (!isUrgent && performance.now() < batchDue)) return;
  postMessage(batch);
  batch = [];
  batchDue = performance.now() + BATCH_MS;
}

async function start() {
  const packed = Uint8Array.from(atob(PACKED_WASM), (character) => character.charCodeAt(0));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return loadEsorun(createEsorun, await new Response(unpacked).arrayBuffer(), post);
}

const started = start();

onmessage = async (/** @type {MessageEvent<Job>} */ { data }) => {
  try {
    const serve = await started;
    hasOutcome = false;
    serve(data);
    if (!hasOutcome) post({ type: "outcome", status: 0, message: "", steps: 0, seconds: 0 });
  } catch (error) {
    reportError(error); // The page then replaces this worker.
  }
};
