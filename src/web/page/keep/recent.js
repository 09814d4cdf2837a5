// The picker of the programs that the user has written, and the browser has kept.
import { byId } from "../dom.js";
import { onProgramChange } from "../program/form.js";
import { shorten } from "../text.js";
import { keptPrograms } from "./store.js";
import { openProgram } from "./work.js";

const recentPicker = byId("recent", HTMLSelectElement);

/** @type {import("./store.js").Kept[]} */
let recentPrograms = [];

function listRecent() {
  recentPrograms = keptPrograms().filter(({ origin }) => origin === "written");
  const rows = recentPrograms.map(({ program: { lang, code }, time }) => {
    const when = new Date(time).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });
    return new Option(`${lang} · ${shorten(code, 32) || "(no code)"} · ${when}`);
  });
  const prompt = new Option(rows.length ? "Choose…" : "None yet", "", true, true);
  prompt.disabled = true;
  recentPicker.replaceChildren(prompt, ...rows);
}

export function startRecent() {
  // While the picker has the focus its list holds still, so that the arrow keys can walk it.
  let isOpening = false;
  onProgramChange((change) => change === "replaced" && !isOpening && listRecent());
  recentPicker.addEventListener("focus", () => isOpening || listRecent());
  recentPicker.addEventListener("blur", () => isOpening || listRecent());
  recentPicker.addEventListener("change", () => {
    isOpening = true;
    openProgram(recentPrograms[recentPicker.selectedIndex - 1].program);
    isOpening = false;
  });
}
