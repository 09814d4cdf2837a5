// Opens the built playground in a headless browser.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import puppeteer from "puppeteer-core";
import { KeyboardUser, PATIENCE_MS, Playground } from "./playground.js";

export const PAGE_URL = new URL("../../build-web/esorun.html", import.meta.url);

/**
 * @param {string} variable
 * @param {string[]} names
 */
function findBrowser(variable, ...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.map((one) => join(one, name)));
  const found = process.env[variable] ?? paths.find(existsSync);
  if (!found) throw new Error(`put ${names[0]} on the PATH, or name a browser in $${variable}`);
  return found;
}

const LAUNCHERS = {
  chromium: () =>
    puppeteer.launch({
      executablePath: findBrowser("CHROMIUM", "chromium"),
      timeout: PATIENCE_MS,
      // Scroll bars take room, and so change where lines wrap.
      ignoreDefaultArgs: ["--hide-scrollbars"],
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--disable-component-update",
        // The address bar's own pages would each start a process.
        "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI",
        // Chromium does not start as root with its sandbox.
        ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ],
    }),
  firefox: () =>
    puppeteer.launch({
      browser: "firefox",
      executablePath: findBrowser("FIREFOX", "firefox-esr", "firefox"),
      timeout: PATIENCE_MS,
    }),
};

/** For downloads, and for files to open. */
const folder = mkdtempSync(join(tmpdir(), "esorun-web-"));

/** @param {keyof LAUNCHERS} name */
async function startTab(name) {
  const browser = await LAUNCHERS[name]();
  browsers.push(browser);
  const context = await browser.createBrowserContext({
    downloadBehavior: { policy: "allow", downloadPath: folder },
  });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (entry) => entry.type() === "error" && faults.push(entry.text()));
  page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("request", (request) => {
    if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url()))
      faults.push(`request: ${request.url()}`);
  });
  return page;
}

/** @type {import("puppeteer-core").Browser[]} */
const browsers = [];

/** @type {Map<string, Promise<import("puppeteer-core").Page>>} A new tab is slow, so tests share one. */
const tabs = new Map();

/** @type {string[]} */
const faults = [];

after(async () => {
  for (const browser of browsers) await browser.close();
  rmSync(folder, { recursive: true });
});

/** @param {Record<string, string>} keys */
export function fragmentOf(keys) {
  const pairs = Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `#${pairs.join("&")}`;
}

/**
 * @typedef {object} Setting
 * @property {keyof LAUNCHERS} [browser]
 * @property {boolean} [hasNoMouse]
 * @property {import("puppeteer-core").Viewport} [viewport]
 * @property {() => void} [prepare] Runs in the page, before the page's own script.
 */

/**
 * Opens the page with empty storage. The test fails if the page ever throws, logs an error, opens a
 * dialog or makes a request.
 * @param {import("node:test").TestContext} test
 * @param {string | Record<string, string>} link A whole address, a fragment, or the keys of one.
 * @param {Setting} setting
 */
export async function open(test, link = "", setting = {}) {
  const { browser: name = "chromium", viewport = { width: 1366, height: 768 } } = setting;
  const tab = tabs.get(name) ?? startTab(name);
  tabs.set(name, tab);
  const page = await tab;
  const playground = new (setting.hasNoMouse ? KeyboardUser : Playground)(page, folder);
  await playground.leave();
  await page.setViewport(viewport);

  const wipe = await page.evaluateOnNewDocument(() => {
    if (location.protocol === "file:") localStorage.clear();
  });
  const preparation = setting.prepare && (await page.evaluateOnNewDocument(setting.prepare));
  test.after(async () => {
    if (preparation) await page.removeScriptToEvaluateOnNewDocument(preparation.identifier);
    assert.deepEqual(faults.splice(0), []);
  });
  await page.goto(new URL(typeof link === "string" ? link : fragmentOf(link), PAGE_URL).href);
  await page.removeScriptToEvaluateOnNewDocument(wipe.identifier);
  return playground;
}
