// The buttons that copy a link or a golf answer.
import { currentLink, showNotice } from "./address.js";
import { writeAnswer } from "./answer.js";
import { byId, onClick } from "./dom.js";
import { currentLanguage, currentProgram } from "./form.js";
import { LinkError } from "./link.js";
import { measure } from "./size.js";

const TOAST_MS = 2500;

let toastTimer = 0;

/** @param {string} text */
function showToast(text) {
  const toast = byId("toast", HTMLParagraphElement);
  toast.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => toast.replaceChildren(), TOAST_MS);
}

/**
 * @param {string} what
 * @param {() => string | Promise<string>} write
 */
async function copy(what, write) {
  let text = "";
  try {
    text = await write();
    await navigator.clipboard.writeText(text);
    showToast(`${what} copied`);
  } catch (error) {
    if (error instanceof LinkError) return showNotice(error.message);
    // A page from plain HTTP has no clipboard, and any page may be denied it.
    const area = byId("copy-text", HTMLTextAreaElement);
    area.value = text;
    byId("copy-dialog", HTMLDialogElement).showModal();
    area.select();
  }
}

async function currentAnswer() {
  const [program, language, link] = [currentProgram(), currentLanguage(), currentLink()];
  return writeAnswer(program, language, await measure(program), link);
}

export function startShare() {
  onClick("copy-link", () => copy("Link", currentLink));
  onClick("copy-answer", () => copy("Answer", currentAnswer));
}
