// The list, under the code, of what --check has found. Each entry leads to its place.
import { button, byId, element } from "../dom.js";
import { adviseForPage } from "../run/advice.js";
import { decorations } from "./decorations.js";
import { codeArea, onRedraw, placeOf, redraw, reveal } from "./editor.js";

const MOST_LISTED = 20;

const problemList = byId("problems", HTMLUListElement);

/** @type {Problem[]} */
let listedProblems = [];

/** @param {Problem} problem */
export function wordProblem({ message, notes = [] }) {
  return [message, ...notes].map(adviseForPage).join("; ");
}

/** @param {number} offset */
function putCaretAt(offset) {
  codeArea.setSelectionRange(offset, offset);
  codeArea.focus();
  reveal(offset);
  redraw();
}

/** @param {Problem} problem */
function drawProblem(problem) {
  const { severity, span } = problem;
  const row = element("li", { class: `has-${severity}` }, element("b", {}, severity));
  if (span)
    row.append(
      " at ",
      button("link", () => putCaretAt(span.start), placeOf(span)),
    );
  row.append(`: ${wordProblem(problem)}`);
  return row;
}

function listProblems() {
  const { problems } = decorations;
  if (problems.length === listedProblems.length && problems[0] === listedProblems[0]) return;
  listedProblems = problems;
  const errorsFirst = [...problems].sort((a, b) => a.severity.localeCompare(b.severity));
  problemList.replaceChildren(...errorsFirst.slice(0, MOST_LISTED).map(drawProblem));
  if (problems.length > MOST_LISTED)
    problemList.append(element("li", {}, "More are marked in the code."));
  problemList.hidden = !problems.length;
}

export function startProblems() {
  onRedraw(listProblems);
}
