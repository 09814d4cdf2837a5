// The Run button.
import { beginActivity, endActivity, mainEngine } from "./activity.js";
import { onClick } from "./dom.js";
import { codeField, markCode } from "./editor.js";
import { currentProgram, onProgramChange } from "./form.js";
import { withLimits } from "./option-table.js";
import {
  addOutput,
  clearResults,
  describeOutcome,
  endOutput,
  setMessages,
  showFinalState,
  showStatus,
} from "./output.js";
import { joinBytes } from "./text.js";
import { leaveWatch } from "./watch.js";

async function runProgram() {
  const program = currentProgram();
  leaveWatch();
  beginActivity(() => {
    endOutput();
    showStatus("Stopped");
  });
  clearResults();
  markCode();
  showStatus("Running…");

  let messages = joinBytes([]);
  const outcome = await mainEngine.ask(
    { ...program, task: "run", options: withLimits(program.options) },
    (report) => {
      if (report.type === "output") addOutput(report.bytes);
      if (report.type === "messages") setMessages((messages = joinBytes([messages, report.bytes])));
    },
  );
  if (!outcome) return;

  endActivity();
  endOutput();
  const time = outcome.status === 0 ? `, in ${outcome.seconds.toFixed(3)} s` : "";
  showStatus(describeOutcome(outcome) + time, outcome.status === 0 ? "good" : "bad");
  showFinalState(outcome.state);
  if (codeField.value === program.code) markCode(outcome.span, "error");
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
