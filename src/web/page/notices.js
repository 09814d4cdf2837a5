// Two ways to tell the user something: a notice that stays, and a toast that passes.
import { byId, showText } from "./dom.js";

const TOAST_MS = 2500;

let toastTimer = 0;

/** @param {string} text Or "" to take the notice away. */
export function showNotice(text) {
  const notice = byId("notice", HTMLParagraphElement);
  showText(notice, text);
  if (text) notice.scrollIntoView({ block: "nearest" });
}

/** @param {string} text */
export function showToast(text) {
  const toast = byId("toast", HTMLParagraphElement);
  toast.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => toast.replaceChildren(), TOAST_MS);
}
