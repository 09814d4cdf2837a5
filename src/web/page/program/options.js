// The controls for the options.
import { byId, element } from "../dom.js";
import { takeVerbatim } from "./fields.js";
import { isFlag, optionsOf } from "./option-table.js";

const optionsPanel = byId("options", HTMLDivElement);

/** @type {{ name: string, read: () => string | true }[]} `read` gives "" for the default. */
let controls = [];

/**
 * @param {OptionInfo} option
 * @param {string | true} value
 * @returns {[HTMLElement, () => string | true]}
 */
function makeControl(option, value) {
  if (option.choices) {
    const list = element("select", {}, ...option.choices.map((choice) => new Option(choice)));
    if (value) list.value = String(value);
    return [list, () => (list.selectedIndex > 0 ? list.value : "")];
  }
  if (isFlag(option)) {
    const box = element("input", { type: "checkbox" });
    box.checked = value === true;
    return [box, () => box.checked || ""];
  }
  const field = element("input", { type: "text", placeholder: option.fallback ?? "" });
  field.value = String(value);
  takeVerbatim(field);
  return [field, () => field.value.trim()];
}

/**
 * @param {LanguageInfo} language
 * @param {Options} options
 */
export function showOptions(language, options) {
  optionsPanel.replaceChildren();
  controls = optionsOf(language).map((option) => {
    const [control, read] = makeControl(option, options[option.name] ?? "");
    const help = element("p", { id: `help-${option.name}`, class: "aside" }, option.help);
    control.id = `option-${option.name}`;
    control.setAttribute("aria-describedby", help.id);
    const label = element("label", {}, element("code", {}, option.name), control);
    optionsPanel.append(element("div", {}, label, help));
    return { name: option.name, read };
  });
}

/**
 * @param {string} name
 * @param {boolean} isOn
 */
export function setFlag(name, isOn) {
  byId(`option-${name}`, HTMLInputElement).checked = isOn;
}

/** @returns {Options} */
export function readOptions() {
  const values = controls.map(({ name, read }) => [name, read()]);
  return Object.fromEntries(values.filter(([, value]) => value));
}
