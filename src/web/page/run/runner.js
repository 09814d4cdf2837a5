// The Run button.
import { onClick } from "../dom.js";
import { markCode, placeOf } from "../editor/editor.js";
import { codeField } from "../program/fields.js";
import { currentProgram, onProgramChange } from "../program/form.js";
import { whenInputIsChosen } from "../program/input-choice.js";
import { withLimits } from "../program/option-table.js";
import { counted, joinBytes } from "../text.js";
import { beginActivity, endActivity, mainEngine } from "./activity.js";
import {
  addOutput,
  clearResults,
  describeOutcome,
  endOutput,
  revealResults,
  setMessages,
  showState,
  showStatus,
} from "./output.js";
import { leaveWatch } from "./watch.js";

/**
 * Shows where a run that was stopped had got to, by its last report.
 * @param {Progress | undefined} progress
 * @param {boolean} isSameCode Whether the editor still holds the code that ran.
 */
function showStop(progress, isSameCode) {
  endOutput();
  if (!progress) return showStatus("Stopped");
  const { steps, next, state } = progress;
  const span = isSameCode ? next.span : undefined;
  const where = span ? `at ${placeOf(span)}` : `at ${next.name}`;
  const why = next.text ? "" : ", in code that was built at run time";
  showStatus(`Stopped after ${counted(steps, "step")}, ${where}${why}`);
  showState(state, "State");
  markCode(span, "next");
}

/**
 * @param {Outcome} outcome
 * @param {boolean} isSameCode
 */
function showOutcome(outcome, isSameCode) {
  endOutput();
  const time = outcome.status === 0 ? `, in ${outcome.seconds.toFixed(3)} s` : "";
  showStatus(describeOutcome(outcome) + time, outcome.status === 0 ? "good" : "bad");
  showState(outcome.state);
  if (isSameCode) markCode(outcome.span, "error");
}

async function runProgram() {
  const code = codeField.value;
  /** @type {Progress | undefined} */
  let progress;
  let isStopped = false;
  leaveWatch();
  beginActivity(() => {
    isStopped = true;
    showStop(progress, codeField.value === code);
  });
  clearResults();
  markCode();
  showStatus("Running…");
  revealResults();

  await whenInputIsChosen();
  if (isStopped) return;
  const program = { ...currentProgram(), code };
  let messages = joinBytes([]);
  const outcome = await mainEngine.ask(
    { ...program, task: "run", options: withLimits(program.options) },
    (report) => {
      if (report.type === "progress") progress = report;
      if (report.type === "output") addOutput(report.bytes);
      if (report.type === "messages") setMessages((messages = joinBytes([messages, report.bytes])));
    },
  );
  if (!outcome) return;
  endActivity();
  showOutcome(outcome, codeField.value === code);
  // Whoever has gone on editing meanwhile is not scrolled away from the code.
  if (codeField.value === code) revealResults();
}

export function startRunner() {
  onClick("run", runProgram);
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    runProgram();
  });
  onProgramChange((change) => change === "replaced" && clearResults());
}
