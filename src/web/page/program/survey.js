// Asks esorun about code without running it, and never lets that hold up typing.
import { languageNamed } from "../catalog.js";
import { sideEngine } from "../run/activity.js";
import { currentProgram, onProgramChange } from "./form.js";
import { EACH_LINE, meaningfulOptions } from "./option-table.js";

const SURVEY_LIMITS = { timeout: "10", "max-memory": "128M" };

// Short code is surveyed at once. Longer code waits for a pause in the typing.
const CHARACTERS_PER_MS_OF_PAUSE = 400;
const LONGEST_PAUSE_MS = 250;

/**
 * The options that can change how code is read. An action, such as --pack, is none of them.
 * @param {Omit<Program, "code">} program
 */
function readingOptions({ lang, options }) {
  const names = meaningfulOptions(languageNamed(lang))
    .filter((option) => !option.isAction && option !== EACH_LINE)
    .map(({ name }) => name);
  return Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name)));
}

/**
 * Does a job that takes no step, and returns its reports.
 * @param {Job["task"]} task
 * @param {Omit<Job, "task">} program
 */
export async function survey(task, program) {
  /** @type {BridgeReport[]} */
  const reports = [];
  const options = { ...readingOptions(program), ...SURVEY_LIMITS };
  await sideEngine.ask({ ...program, task, input: "", options }, (report) => reports.push(report));
  return reports;
}

/**
 * Calls the task soon after each change to the code, or to how it is read. Fast typing queues no
 * work: all the changes during one call cause just one more.
 * @param {(program: Program, isCurrent: () => boolean) => Promise<void>} task It should show what
 *   it finds only while `isCurrent` returns true.
 */
export function keepSurveying(task) {
  let [version, surveyedVersion, timer] = [0, 0, 0];
  let isBusy = false;
  let last = { code: "", reading: "" };

  const catchUp = async () => {
    timer = 0;
    if (isBusy || surveyedVersion === version) return;
    isBusy = true;
    const mine = (surveyedVersion = version);
    await task(currentProgram(), () => version === mine);
    isBusy = false;
    if (!timer) catchUp();
  };

  onProgramChange((change) => {
    const program = currentProgram();
    const now = { code: program.code, reading: JSON.stringify(readingOptions(program)) };
    if (change === "edited" && now.code === last.code && now.reading === last.reading) return;
    last = now;
    version++;
    const pause = Math.min(now.code.length / CHARACTERS_PER_MS_OF_PAUSE, LONGEST_PAUSE_MS);
    clearTimeout(timer);
    timer = window.setTimeout(catchUp, change === "edited" ? pause : 0);
  });
}
