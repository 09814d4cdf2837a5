// The list of instructions. It is the table behind --doc, and is searched by the same code.
import { byId, element } from "../dom.js";
import { openProgram } from "../keep/work.js";
import { codeField } from "../program/fields.js";
import { currentLanguage, onProgramChange } from "../program/form.js";
import { parseArguments } from "../program/option-table.js";
import { sideEngine } from "../run/activity.js";
import { adviseForPage } from "../run/advice.js";

const searchField = byId("search", HTMLInputElement);

let listedLanguage = "";

/** @param {ReferenceEntry} entry */
function drawLesson({ name, details, example }) {
  const { program, options = "", input = "", output, state } = example;
  const facts = Object.entries({ example: program, options, input, output, state })
    .filter(([, text]) => text)
    .flatMap(([label, text = ""]) => [
      element("dt", { class: "aside" }, label),
      element("dd", {}, element("pre", {}, text)),
    ]);
  const label = `Load the example of ${name}`;
  const load = element("button", { type: "button", "aria-label": label }, "Load the example");
  load.addEventListener("click", () => {
    const language = currentLanguage();
    const lang = language.name;
    openProgram({ lang, code: program, input, options: parseArguments(options, language) });
    codeField.area.focus();
  });
  const prose = details ? [element("p", {}, adviseForPage(details))] : [];
  return element("div", { class: "lesson" }, ...prose, element("dl", {}, ...facts), load);
}

/** @param {ReferenceEntry} entry */
function drawEntry(entry) {
  const words = [
    element("b", {}, entry.name),
    " ",
    element("span", { class: "aside" }, entry.summary === entry.name ? "" : entry.summary),
  ];
  const summary = element(
    "summary",
    {},
    element("code", {}, entry.form ?? ""),
    element("span", {}, ...words),
  );
  return element("details", {}, summary, drawLesson(entry));
}

/**
 * @param {HTMLElement[]} rows
 * @param {string} remark
 */
function showRows(rows, remark) {
  byId("entries", HTMLDivElement).replaceChildren(...rows);
  byId("matches", HTMLParagraphElement).textContent = remark;
}

async function showReference() {
  const { name, reference } = currentLanguage();
  const topic = searchField.value.trim();
  listedLanguage = name;
  if (!topic) {
    const headed = reference.flatMap((entry) =>
      entry.heading ? [element("h3", {}, entry.heading), drawEntry(entry)] : [drawEntry(entry)],
    );
    return showRows(headed, "");
  }

  /** @type {{ entry: number, relevance: number }[]} */
  const matches = [];
  await sideEngine.ask(
    { task: "search", lang: name, code: topic, input: "", options: {} },
    (report) => report.type === "match" && matches.push(report),
  );
  if (name !== listedLanguage || topic !== searchField.value.trim()) return;
  matches.sort((a, b) => b.relevance - a.relevance);
  const rows = matches.map(({ entry }) => drawEntry(reference[entry]));
  if (rows.length) rows[0].open = true;
  showRows(rows, rows.length ? `${rows.length} found` : `Nothing in ${name} matches that.`);
}

export function startReference() {
  searchField.addEventListener("input", showReference);
  onProgramChange(() => {
    if (currentLanguage().name === listedLanguage) return;
    searchField.value = "";
    showReference();
  });
}
