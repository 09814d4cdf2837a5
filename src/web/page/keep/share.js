// The buttons that copy a link or a golf answer.
import { byId, onClick } from "../dom.js";
import { showNotice, showToast } from "../notices.js";
import { currentLanguage, currentProgram } from "../program/form.js";
import { whenInputIsChosen } from "../program/input-choice.js";
import { measure } from "../program/size.js";
import { linkTo } from "./address.js";
import { writeAnswer } from "./answer.js";
import { LinkError } from "./link.js";

/**
 * @param {string} what
 * @param {() => Promise<string>} write
 */
async function copy(what, write) {
  let text = "";
  try {
    await whenInputIsChosen();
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
  const [program, language] = [currentProgram(), currentLanguage()];
  return writeAnswer(program, language, await measure(program), await linkTo(program));
}

export function startShare() {
  onClick("copy-link", () => copy("Link", () => linkTo(currentProgram())));
  onClick("copy-answer", () => copy("Answer", currentAnswer));
}
