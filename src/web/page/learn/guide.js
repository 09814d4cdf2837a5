// The language's guide, and the pages of the manual that it leads to.
import { catalog, languageNamed } from "../catalog.js";
import { button, byId, element } from "../dom.js";
import { openProgram } from "../keep/work.js";
import { currentLanguage, onProgramChange } from "../program/form.js";
import { readMarkdown } from "./markdown.js";

/** A command that only runs one line of code, perhaps on a line of input or on some numbers. */
const SIMPLE_COMMAND = /^\$ (?:echo ([\w ]+) \| )?esorun -l (\S+) -e '([^'\n]*)'((?: \d+)*)$/gm;

const guideText = byId("guide-text", HTMLElement);

let guidedLanguage = "";

/**
 * Makes a button for each program in a sample that the page can run just as the sample does.
 * @param {string} sample
 */
function loadButtons(sample) {
  const commands = [...sample.matchAll(SIMPLE_COMMAND)];
  const buttons = commands.map(([, line, lang, code, numbers], i) => {
    const input = (line ? [line] : numbers.split(" ").slice(1)).map((text) => `${text}\n`).join("");
    const flag = languageNamed(lang).options.find(({ takesInput }) => takesInput);
    /** @type {Options} */
    const options = flag && numbers ? { [flag.name]: true } : {};
    const label = commands.length > 1 ? `Load program ${i + 1}` : "Load this program";
    return button("small", () => openProgram({ lang, code, input, options }), label);
  });
  return buttons.length ? [element("p", { class: "toolbar" }, ...buttons)] : [];
}

/**
 * A link to a page that the playground does not carry is only its words.
 * @param {string} href
 * @param {(Node | string)[]} label
 */
function guideLink(href, label) {
  if (/^https?:/.test(href))
    return element("a", { href, target: "_blank", rel: "noreferrer" }, ...label);
  return href.split("#")[0] in catalog.manual
    ? button("link", () => followGuideLink(href), ...label)
    : element("span", {}, ...label);
}

/** @param {string} page */
function showGuidePage(page) {
  const home = currentLanguage().guide ?? "";
  const prose = readMarkdown(catalog.manual[page] ?? "This language has no guide.", {
    link: (href, label) => guideLink(href.startsWith("#") ? page + href : href, label),
    sample: loadButtons,
  });
  if (page !== home) prose.unshift(guideLink(home, ["← Back to the guide"]));
  guideText.replaceChildren(...prose);
  guideText.scrollTop = 0;
}

/** @param {string} target A page of the manual, and perhaps # and a heading. */
function followGuideLink(target) {
  const [page, anchor] = target.split("#");
  showGuidePage(page);
  const headings = [...guideText.querySelectorAll("h3, h4, h5")];
  const heading = headings.find((one) => one.getAttribute("data-anchor") === anchor) ?? headings[0];
  if (!(heading instanceof HTMLElement)) return;
  heading.tabIndex = -1;
  heading.focus({ preventScroll: true });
  if (anchor) guideText.scrollTop = heading.offsetTop;
}

export function startGuide() {
  onProgramChange(() => {
    const { name, guide = "" } = currentLanguage();
    if (name !== guidedLanguage) showGuidePage(guide);
    guidedLanguage = name;
  });
}
