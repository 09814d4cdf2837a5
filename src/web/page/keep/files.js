// Opens a program from a file that is chosen or dropped, and downloads one.
import { catalog } from "../catalog.js";
import { byId, download, onClick } from "../dom.js";
import { showNotice, showToast } from "../notices.js";
import { currentLanguage, currentProgram, onProgramChange } from "../program/form.js";
import { currentExample } from "../program/gallery.js";
import { survey } from "../program/survey.js";
import { decodeBytes, shorten } from "../text.js";
import { readHexDump, writeHexDump } from "./hex-dump.js";
import { openProgram } from "./work.js";

const MAX_FILE_BYTES = 4 << 20;

/** A hex dump is over four times as long as its bytes. */
const MAX_PACKED_BYTES = 1 << 20;

/** The name of the file that the program came from, without its extension; or "". */
let openedStem = "";

/**
 * Whether esorun reads these bytes, and a hex dump of them, as the same program.
 * @param {LanguageInfo} language
 * @param {Uint8Array} bytes
 * @param {Options} options
 */
async function isPacked({ name: lang, mayBeBinary }, bytes, options = {}) {
  if (!mayBeBinary || !bytes.length) return false;
  const spell = async (/** @type {string | Uint8Array} */ code) => {
    const [report] = await survey("spell", { lang, code, input: "", options });
    return report?.type === "spelling" ? report.text : undefined;
  };
  const spelling = await spell(bytes);
  return spelling !== undefined && spelling === (await spell(writeHexDump(bytes)));
}

/**
 * Decodes a file as esorun does: as UTF-16 if it starts with that mark, and else as UTF-8.
 * @param {Uint8Array} bytes
 */
function decodeFile(bytes) {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe) return new TextDecoder("utf-16le").decode(bytes);
  if (mark === 0xfeff) return new TextDecoder("utf-16be").decode(bytes);
  return decodeBytes(bytes).replace(/^\ufeff/, "");
}

/**
 * The file's extension says its language. With any other extension, the language stays.
 * @param {File} file
 */
async function openFile(file) {
  const name = `“${shorten(file.name, 60)}”`;
  if (file.size > MAX_FILE_BYTES)
    return showNotice(`${name} is too large: the page opens files of up to 4 MiB.`);
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return showNotice(`${name} could not be read. It may be a folder.`);

  const bytes = new Uint8Array(buffer);
  const named = catalog.languages.find((one) => file.name.toLowerCase().endsWith(`.${one.name}`));
  const language = named ?? currentLanguage();
  const asDump = await isPacked(language, bytes);
  if (asDump && bytes.length > MAX_PACKED_BYTES)
    return showNotice(`${name} is too large: the page opens packed programs of up to 1 MiB.`);

  // The input and the options are no part of a file, so they stay if the language does.
  const { lang, input, options } = currentProgram();
  const rest = lang === language.name && !asDump ? { input, options } : { input: "", options: {} };
  openProgram({
    lang: language.name,
    code: asDump ? writeHexDump(bytes) : decodeFile(bytes),
    ...rest,
  });
  openedStem = file.name.replace(/\.[^.]*$/, "");
  showToast(`Opened ${name} as ${language.name}${asDump ? ", in a hex dump" : ""}`);
}

/** A dump that the page made of a packed program is saved as those bytes again. */
async function downloadProgram() {
  const [{ lang, code, options }, language] = [currentProgram(), currentLanguage()];
  const name = `${openedStem || currentExample()?.name || "program"}.${lang}`;
  const bytes = readHexDump(code);
  download(name, bytes && (await isPacked(language, bytes, options)) ? bytes : code);
}

function acceptDrops() {
  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    const [file, ...others] = event.dataTransfer?.files ?? [];
    document.body.classList.remove("dropping");
    if (!file) return;
    event.preventDefault();
    if (others.length) showNotice("Drop one file at a time: the page holds one program.");
    else openFile(file);
  });
}

export function startFiles() {
  const chooser = byId("file", HTMLInputElement);
  onClick("open", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const [file] = chooser.files ?? [];
    if (file) await openFile(file);
    chooser.value = ""; // Or choosing the same file again would be no change.
  });
  onClick("download", downloadProgram);
  onProgramChange((change) => change === "replaced" && (openedStem = ""));
  acceptDrops();
}
