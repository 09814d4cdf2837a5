// The tabs beside the code. As is usual, Tab enters the row once, and the arrows move within it.
import { byId } from "./dom.js";

const tabs = [...document.querySelectorAll("button")].filter((one) => one.matches("[role=tab]"));

/** @param {HTMLButtonElement} chosen */
function selectTab(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", String(tab === chosen));
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls") ?? "", HTMLDivElement).hidden = tab !== chosen;
  }
}

export function startTabs() {
  tabs.forEach((tab, i) => {
    /** @type {Record<string, number | undefined>} */
    const targets = { ArrowLeft: i - 1, ArrowRight: (i + 1) % tabs.length, Home: 0, End: -1 };
    tab.addEventListener("click", () => selectTab(tab));
    tab.addEventListener("keydown", (event) => {
      const target = tabs.at(targets[event.key] ?? tabs.length);
      if (!target) return;
      event.preventDefault();
      selectTab(target);
      target.focus();
    });
  });
  selectTab(tabs[0]);
}
