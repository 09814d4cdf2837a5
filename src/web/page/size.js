// The byte count. The language is asked, as 7 also has a packed size.
import { sideEngine } from "./activity.js";
import { languageNamed } from "./catalog.js";
import { byId } from "./dom.js";
import { currentProgram, onProgramChange } from "./form.js";
import { withLimits } from "./option-table.js";
import { counted } from "./text.js";

let isMeasuring = false;
let isSizeStale = false;

/**
 * The sizes that --stats would report: the plain one, and then any others.
 * @param {Program} program
 */
export async function measure(program) {
  let lines = `size: ${new TextEncoder().encode(program.code).length}`;
  const { options: own } = languageNamed(program.lang);
  // A choice can change how the code is read. A flag could start an action, such as --pack.
  const choices = Object.entries(program.options).filter(([key]) =>
    own.some((option) => option.name === key && option.choices),
  );
  const options = withLimits(Object.fromEntries(choices));
  await sideEngine.ask({ ...program, task: "measure", input: "", options }, (report) => {
    if (report.type === "size") lines = report.lines;
  });
  const rows = [...lines.matchAll(/^(.*size): (\d+)/gm)];
  return rows.map(([, name, bytes]) => ({ name, bytes: Number(bytes) }));
}

/** Fast typing queues no work: a change during one measurement causes just one more. */
async function showSize() {
  isSizeStale = true;
  if (isMeasuring) return;
  isMeasuring = true;
  while (isSizeStale) {
    isSizeStale = false;
    const [plain, ...others] = await measure(currentProgram());
    byId("size", HTMLSpanElement).textContent = [
      counted(plain.bytes, "byte"),
      ...others.map(({ name, bytes }) => `${name} ${counted(bytes, "byte")}`),
    ].join(" · ");
  }
  isMeasuring = false;
}

export function startSize() {
  onProgramChange(showSize);
}
