// The languages and the examples, which the bundler has put into the page.
import { byId } from "./dom.js";

/** @type {Catalog} */
export const catalog = JSON.parse(byId("catalog", HTMLScriptElement).text);

/** @param {string} name */
export function languageNamed(name) {
  return catalog.languages.find((language) => language.name === name) ?? catalog.languages[0];
}
