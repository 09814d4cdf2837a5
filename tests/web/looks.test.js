// What is in view, and whether it can be read.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fragmentOf, open } from "./browser.js";

/** It is long, gives many warnings and much output, and then fails. */
const NOISY = { lang: "0815", code: `${"<:a:~$ < comment\n".repeat(200)}|`, input: "z" };

const SCREENS = {
  laptop: { width: 1366, height: 768 },
  "laptop, less its browser's bars": { width: 1366, height: 625 },
  phone: { width: 360, height: 640, isMobile: true, hasTouch: true },
};
for (const [screen, viewport] of Object.entries(SCREENS))
  test(`on a ${screen}, the output and the error are in view, whatever is open`, async (t) => {
    const playground = await open(t, NOISY, { viewport });
    await playground.activate("#options-group summary");
    for (const tab of ["#reference-tab", "#watch-tab", "#guide-tab"]) {
      await playground.activate(tab);
      await playground.page.focus("#code");
      await playground.keys("Control+Enter");
      await playground.until("#status", /^Failed/);
      for (const part of ["#status", "#output", "#messages .failure"])
        assert.ok(await playground.isInView(part), `${part} beside ${tab}`);
    }
  });

/**
 * Runs in the page. Lists each visible text whose contrast is under the 4.5 of WCAG AA, and says how
 * many it looked at. Each kind of instruction is also tried under each kind of mark.
 */
function findFaintTexts() {
  const channels = (/** @type {string} */ colour) => (colour.match(/[\d.]+/g) ?? []).map(Number);
  const luminance = (/** @type {string} */ colour) => {
    const [red, green, blue] = channels(colour)
      .map((value) => value / 255)
      .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  };
  /** @type {(found: Element) => string} */
  const ground = (found) => {
    const colour = getComputedStyle(found).backgroundColor;
    return channels(colour)[3] === 0 && found.parentElement ? ground(found.parentElement) : colour;
  };

  const samples = document.createElement("div");
  for (const kind of "operation literal variable control name io ignored comment".split(" "))
    for (const mark of ["", "error", "warning", "next", "remarked"])
      samples.append(
        Object.assign(document.createElement("span"), {
          className: `${kind} ${mark}`,
          textContent: "x",
        }),
      );
  document.querySelector("#marks")?.append(samples);

  const hasText = (/** @type {Element} */ found) =>
    [...found.childNodes].some((node) => node instanceof Text && node.data.trim());
  const texts = [...document.querySelectorAll("body *:not(:disabled, #ruler)")].filter(
    (found) => hasText(found) && found.checkVisibility() && !found.matches("textarea#code"),
  );
  const faint = texts.flatMap((found) => {
    const [ink, paper] = [getComputedStyle(found).color, ground(found)].map(luminance);
    const ratio = (Math.max(ink, paper) + 0.05) / (Math.min(ink, paper) + 0.05);
    return ratio >= 4.5 ? [] : `${found.tagName} #${found.id} .${found.className}: ${ratio}`;
  });
  samples.remove();
  return { faint, count: texts.length };
}

for (const scheme of ["light", "dark"])
  test(`all text has the contrast of WCAG AA, in the ${scheme} scheme`, async (t) => {
    const playground = await open(t, { lang: "x7", code: "q 1 0D` 0 0D ;z", input: "1", odd: "" });
    await playground.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]);
    t.after(() => playground.page.emulateMediaFeatures([]));
    const expectContrast = async () => {
      const { faint, count } = await playground.page.evaluate(findFaintTexts);
      assert.deepEqual(faint, []);
      assert.ok(count > 80);
    };
    await playground.activate("#options-group summary");
    await playground.run();
    await playground.untilThereIs("#problems:not([hidden])");
    await playground.expectHelp(0, /q/);
    await expectContrast();

    await playground.activate("#watch-tab");
    for (let step = 0; step <= 5; step++) await playground.press("#forward");
    await playground.until("#remark", /raised/);
    await expectContrast();

    await playground.follow(fragmentOf({ lang: "x7", code: "1" }));
    await playground.run();
    await playground.activate("#guide-tab");
    await expectContrast();
  });

test("each mark in the code, and what runs, differs by more than colour", async (t) => {
  const playground = await open(t, { lang: "x7" });
  const shapes = await playground.page.$eval("#marks", (marks) =>
    "comment operation ignored error warning next remarked breakpoint".split(" ").map((name) => {
      const span = Object.assign(document.createElement("span"), { className: name });
      const style = getComputedStyle(marks.appendChild(span));
      const { textDecorationLine, textDecorationStyle, outlineStyle, boxShadow } = style;
      const weight = style.webkitTextStrokeWidth;
      return [
        weight,
        textDecorationLine,
        textDecorationStyle,
        outlineStyle,
        boxShadow !== "none",
      ].join();
    }),
  );
  assert.equal(new Set(shapes).size, shapes.length);
});
