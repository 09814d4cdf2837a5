// Has the language's own parser explain and check the code as it is typed.
import { keepSurveying, survey } from "../program/survey.js";
import { decorations } from "./decorations.js";
import { redraw } from "./editor.js";
import { Glosses } from "./glosses.js";

const MOST_ERRORS_PASSED = 8;

/** @param {Program} program */
async function findGlosses(program) {
  for (const report of await survey("explain", program))
    if (report.type === "glosses") return report;
  return undefined;
}

/** @param {Program} program */
async function findProblems(program) {
  const reports = await survey("check", program);
  return reports.flatMap((report) => (report.type === "problem" ? [report] : []));
}

/**
 * Code with a syntax error does not load, and so has no glosses. To colour the rest of it all the
 * same, this puts blanks over each error in turn, until it loads.
 * @param {Program} program
 * @param {Problem[]} problems
 * @param {() => boolean} isCurrent
 */
async function findGlossesPastErrors(program, problems, isCurrent) {
  let code = program.code.replace(/\r\n?/g, "\n");
  for (let left = problems, tries = 0; tries < MOST_ERRORS_PASSED && isCurrent(); tries++) {
    const span = left.find(({ severity }) => severity === "error")?.span;
    if (!span) break;
    code = code.slice(0, span.start).padEnd(span.end) + code.slice(span.end);
    const glosses = await findGlosses({ ...program, code });
    if (glosses) return glosses;
    left = await findProblems({ ...program, code });
  }
  return undefined;
}

/** @param {GlossesReport} report */
function showGlosses(report) {
  decorations.isDerived = report.isDerived;
  decorations.glosses = report.isDerived ? null : new Glosses(report);
  redraw();
}

export function startAnalysis() {
  keepSurveying(async (program, isCurrent) => {
    const glosses = await findGlosses(program);
    if (!isCurrent()) return;
    if (glosses) showGlosses(glosses);

    const problems = await findProblems(program);
    if (!isCurrent()) return;
    decorations.problems = problems;
    redraw();

    const rest = glosses ? undefined : await findGlossesPastErrors(program, problems, isCurrent);
    if (rest && isCurrent()) showGlosses(rest);
  });
}
