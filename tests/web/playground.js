// Works the playground as a user would: with a mouse, or with the keyboard alone.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

/** A wait that takes this long has failed. Nothing here measures speed. */
export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);

export class Playground {
  /**
   * @param {import("puppeteer-core").Page} page
   * @param {string} folder For downloads, and for files to open.
   */
  constructor(page, folder) {
    this.page = page;
    this.folder = folder;
  }

  /** @param {string} selector */
  text(selector) {
    return this.page.$eval(selector, (found) => found.textContent ?? "");
  }

  /** @param {string} selector */
  texts(selector) {
    return this.page.$$eval(selector, (all) => all.map((found) => found.textContent ?? ""));
  }

  /** @param {string} selector */
  value(selector) {
    return this.page.$eval(selector, (found) => /** @type {HTMLInputElement} */ (found).value);
  }

  /**
   * Waits until the text of an element, or the value of a text area, matches.
   * @param {string} selector
   * @param {RegExp} pattern
   */
  async until(selector, pattern) {
    await this.page
      .waitForFunction(
        (query, source) => {
          const found = document.querySelector(query);
          const text = found instanceof HTMLTextAreaElement ? found.value : found?.textContent;
          return new RegExp(source).test(text ?? "");
        },
        { polling: 10 },
        selector,
        pattern.source,
      )
      .catch(async () => assert.match((await this.text(selector)).slice(0, 1000), pattern));
  }

  /** @param {string} selector */
  async untilThereIs(selector) {
    const isThere = (/** @type {string} */ query) => document.querySelector(query) !== null;
    await this.page.waitForFunction(isThere, { polling: 10 }, selector);
  }

  /**
   * Whether all of an element is in the window, and no box around it has scrolled it away.
   * @param {string} selector
   */
  isInView(selector) {
    return this.page.$eval(selector, (found) => {
      const { left, top, bottom, height } = found.getBoundingClientRect();
      const isOnTop = (/** @type {number} */ y) =>
        found.contains(document.elementFromPoint(left + 8, y));
      return height > 0 && isOnTop(top + 2) && isOnTop(bottom - 2);
    });
  }

  /** @param {string} chord Such as "Control+z". */
  async keys(chord) {
    const names = /** @type {import("puppeteer-core").KeyInput[]} */ (chord.split("+"));
    for (const name of names) await this.page.keyboard.down(name);
    for (const name of names.reverse()) await this.page.keyboard.up(name);
  }

  /** @param {string} selector A button, a tab, a box to tick, or a field to type in. */
  async activate(selector) {
    await this.page.click(selector);
  }

  /**
   * @param {string} selector
   * @param {string} value
   */
  async choose(selector, value) {
    await this.page.focus(selector);
    assert.deepEqual(await this.page.select(selector, value), [value]);
  }

  /**
   * Types, key by key, in place of a field's text.
   * @param {string} selector
   * @param {string} text
   */
  async retype(selector, text) {
    await this.activate(selector);
    await this.keys("Control+a");
    await this.page.keyboard.type(text);
  }

  /** @param {number} line */
  async toggleBreakpoint(line) {
    const index = (await this.texts("#gutter div")).indexOf(String(line));
    await this.page.click(`#gutter div:nth-child(${index + 1})`);
  }

  /**
   * Asks what a character of the first line does, and waits for the answer.
   * @param {number} column From 0.
   * @param {RegExp} answer
   */
  async expectHelp(column, answer) {
    await this.untilThereIs("#marks span");
    const { x, y, width } = await this.page.evaluate(() => ({
      ...document.querySelector("#marks div")?.getBoundingClientRect().toJSON(),
      width: Number(document.querySelector("#ruler")?.clientWidth) / 100,
    }));
    await this.page.mouse.move(x + (column + 0.5) * width, y + 11);
    await this.until("#tip:not([hidden])", answer);
  }

  /**
   * Writes a file, and returns its path.
   * @param {string} name
   * @param {string | Uint8Array} contents
   */
  makeFile(name, contents) {
    const path = join(mkdtempSync(join(this.folder, "files-")), name);
    writeFileSync(path, contents);
    return path;
  }

  /**
   * @param {string} name
   * @param {string | Uint8Array} contents
   */
  async openFile(name, contents) {
    const chooser = this.page.waitForFileChooser();
    await this.page.evaluate(() => 0); // By now the browser has been told to hold back its dialog.
    await this.activate("#open");
    await (await chooser).accept([this.makeFile(name, contents)]);
  }

  /**
   * Presses a button, and returns the bytes of the file that it saves.
   * @param {string} selector
   * @param {string} name
   */
  async downloaded(selector, name) {
    const path = join(this.folder, name);
    rmSync(path, { force: true });
    await this.activate(selector);
    const isPartial = (/** @type {string} */ file) => /\.(part|crdownload)$/.test(file);
    const isSaved = () =>
      statSync(path, { throwIfNoEntry: false })?.size && !readdirSync(this.folder).some(isPartial);
    for (const end = Date.now() + PATIENCE_MS; !isSaved() && Date.now() < end;) await sleep(10);
    return readFileSync(path);
  }

  /**
   * Follows a link within the open page, and waits for the page to have heard of it.
   * @param {string} fragment
   */
  async follow(fragment) {
    await this.page.evaluate(
      (hash) =>
        new Promise((resolve) => {
          addEventListener("hashchange", () => setTimeout(resolve), { once: true });
          location.hash = hash;
        }),
      fragment,
    );
  }

  /** Goes to an empty file, which unlike about:blank needs no new process. */
  async leave() {
    await this.page.goto(
      pathToFileURL(this.makeFile("empty.html", "<!doctype html><meta charset=utf-8>")).href,
    );
  }

  /**
   * Leaves the page, and comes back to it.
   * @param {string} fragment
   */
  async revisit(fragment = "") {
    const address = this.page.url().split("#")[0];
    await this.leave();
    await this.page.goto(address + fragment);
  }

  /**
   * Replaces a field's text, as pasting does.
   * @param {string} selector
   * @param {string} text
   */
  async fill(selector, text) {
    await this.page.$eval(selector, (found) => {
      const field = /** @type {HTMLInputElement} */ (found);
      field.focus();
      field.select();
    });
    await this.page.keyboard.sendCharacter(text);
  }

  /**
   * Presses a button that starts some work, and waits for that to end.
   * @param {string} selector
   */
  async press(selector) {
    await this.activate(selector);
    await this.untilThereIs("#stop:disabled");
  }

  async run() {
    await this.press("#run");
    return this.text("#output");
  }

  /**
   * Presses a button, and returns what it gives the clipboard.
   * @param {string} selector
   * @returns {Promise<string>}
   */
  async copied(selector) {
    await this.page.evaluate(() => {
      navigator.clipboard.writeText = async (text) => void (document.body.dataset.copied = text);
      delete document.body.dataset.copied;
    });
    await this.activate(selector);
    await this.untilThereIs("body[data-copied]");
    return this.page.evaluate(() => document.body.dataset.copied ?? "");
  }
}

/** Reaches each control by Tab, and never uses the mouse or moves the focus by script. */
export class KeyboardUser extends Playground {
  /** @param {string} selector */
  async #tabTo(selector) {
    for (let presses = 0; presses < 60; presses++) {
      const chord = await this.page.$eval(selector, (target) => {
        const focused = document.activeElement ?? document.body;
        if (focused === target) return "";
        // Tab enters a row of tabs or radio buttons once, and the arrows move within it.
        const row = "[role=tablist], [role=radiogroup]";
        if (target.closest(row)?.contains(focused)) return "ArrowRight";
        const isAhead = focused.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING;
        return isAhead ? "Tab" : "Shift+Tab";
      });
      if (!chord) return;
      await this.keys(chord);
    }
    assert.fail(`the keyboard cannot reach ${selector}`);
  }

  /** @param {string} selector */
  async activate(selector) {
    await this.#tabTo(selector);
    const isField = await this.page.$eval(selector, (found) =>
      found.matches("textarea, [type=text], [type=number], [type=search]"),
    );
    if (!isField) await this.keys("Space");
  }

  /**
   * @param {string} selector
   * @param {string} value
   */
  async choose(selector, value) {
    await this.#tabTo(selector);
    const distance = await this.page.$eval(
      selector,
      (found, wanted) => {
        const { options, selectedIndex } = /** @type {HTMLSelectElement} */ (found);
        return [...options].findIndex((option) => option.value === wanted) - selectedIndex;
      },
      value,
    );
    for (let i = 0; i < Math.abs(distance); i++)
      await this.keys(distance > 0 ? "ArrowDown" : "ArrowUp");
    assert.equal(await this.value(selector), value);
  }

  /** @param {number} line Of code in which no line wraps. */
  async toggleBreakpoint(line) {
    await this.#tabTo("#code");
    await this.keys("Control+Home");
    for (let i = 1; i < line; i++) await this.keys("ArrowDown");
    await this.keys("F9");
  }

  /**
   * @param {number} column
   * @param {RegExp} answer
   */
  async expectHelp(column, answer) {
    await this.#tabTo("#code");
    await this.keys("Control+Home");
    for (let i = 0; i < column; i++) await this.keys("ArrowRight");
    await this.until("#help", answer);
  }
}
