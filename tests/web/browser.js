// Opens the built playground in headless Chromium, and works it as a user would.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import puppeteer from "puppeteer-core";

export const PAGE_URL = new URL("../../build-web/esorun.html", import.meta.url);

/** A wait that takes this long has failed. Nothing here measures speed. */
const PATIENCE_MS = 60_000;

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env.CHROMIUM ?? folders.map((folder) => join(folder, "chromium")).find(existsSync);
  if (!found) throw new Error("put chromium on the PATH, or name a browser in $CHROMIUM");
  return found;
}

const browser = await puppeteer.launch({
  executablePath: findChromium(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-component-update",
    // Chromium does not start as root with its sandbox.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ],
});
after(() => browser.close());

/** @param {Record<string, string>} keys */
export function fragmentOf(keys) {
  const pairs = Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `#${pairs.join("&")}`;
}

export class Playground {
  /** @param {import("puppeteer-core").Page} page */
  constructor(page) {
    this.page = page;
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
   * @param {string} selector
   * @param {RegExp} pattern
   */
  async until(selector, pattern) {
    await this.page
      .waitForFunction(
        (query, source) =>
          new RegExp(source).test(document.querySelector(query)?.textContent ?? ""),
        { polling: 10 },
        selector,
        pattern.source,
      )
      .catch(async () => assert.match((await this.text(selector)).slice(0, 1000), pattern));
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
   * Clicks a button that starts some work, and waits for that to end.
   * @param {string} selector
   */
  async press(selector) {
    await this.page.click(selector);
    await this.page.waitForSelector("#stop:disabled");
  }

  async run() {
    await this.press("#run");
    return this.text("#output");
  }

  /**
   * Clicks a button, and returns what it gives the clipboard.
   * @param {string} selector
   * @returns {Promise<string>}
   */
  async copied(selector) {
    await this.page.evaluate(() => {
      navigator.clipboard.writeText = async (text) => void (document.body.dataset.copied = text);
      delete document.body.dataset.copied;
    });
    await this.page.click(selector);
    await this.page.waitForSelector("body[data-copied]");
    return this.page.evaluate(() => document.body.dataset.copied ?? "");
  }
}

/**
 * The test fails if the page ever throws, logs an error, opens a dialog or makes a request.
 * @param {import("node:test").TestContext} test
 * @param {string | Record<string, string>} link A whole address, a fragment, or the keys of one.
 */
export async function open(test, link = "") {
  const url = new URL(typeof link === "string" ? link : fragmentOf(link), PAGE_URL);
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.setViewport({ width: 1280, height: 900 });

  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (entry) => entry.type() === "error" && faults.push(entry.text()));
  page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("request", (request) => {
    if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url()))
      faults.push(`request: ${request.url()}`);
  });
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url.href);
  return new Playground(page);
}
