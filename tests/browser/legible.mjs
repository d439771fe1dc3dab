// All that the page says can be read. catalogue.mjs runs these claims.
import assert from "node:assert/strict";
import { clashes, record } from "./page.mjs";

/** The least contrast, as WCAG defines it, of any text against the card that it is on. */
const leastContrast = (page) =>
  page.evaluate(() => {
    const luminance = (colour) =>
      [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
        const channel = Number(colour.match(/\d+/g)[i]) / 255;
        return (
          sum + weight * (channel < 0.04 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4)
        );
      }, 0.05);
    const paper = luminance(getComputedStyle(document.querySelector(".card")).backgroundColor);
    const inks = [...document.querySelectorAll(".card :is(text, td, th a, dt, dd, p)")].map(
      (each) => luminance(getComputedStyle(each)[each.matches("text") ? "fill" : "color"]),
    );
    return { paper, least: Math.min(...inks.map((ink) => Math.max(ink / paper, paper / ink))) };
  });

/** The numbers that are laid out on more than one line. */
const brokenNumbers = (page) =>
  page.evaluate(() => {
    for (const details of document.querySelectorAll(".result details")) details.open = true;
    const number = /(?<![\w-])-?(0x[\da-f.]+p|\d[\d.,]*\d|\d)(e?[-+]?\d+)?/g;
    const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
    const broken = [];
    for (const range = new Range(); walker.nextNode(); ) {
      const text = walker.currentNode;
      if (text.parentElement.closest("svg, pre")) continue;
      for (const { 0: digits, index } of text.data.matchAll(number)) {
        range.setStart(text, index);
        range.setEnd(text, index + digits.length);
        if (new Set([...range.getClientRects()].map(({ top }) => top)).size > 1)
          broken.push(digits);
      }
    }
    return broken;
  });

export const claims = {
  async "no number breaks in the middle"(page) {
    assert.deepEqual(await brokenNumbers(page), []);
  },

  async "a note names a file without the builder's folders"(page) {
    const note = await page.textContent("#result-native-wallace .notes");
    assert.match(note, /at nan: …\/wallace.h:30:5: runtime error/);
    assert.doesNotMatch(await page.content(), /\/opt\//);
  },

  async "no words of a plot overlap, and on a desktop every point has a label"(page, isPhone) {
    assert.deepEqual(await clashes(page), []);
    for (const plot of isPhone ? [] : await page.locator(".wide").all())
      assert.equal(await plot.locator(".label").count(), await plot.locator(".point").count());
  },

  async "each point's link lies on a marker that gnuplot drew"(page) {
    const distances = await page.locator(".canvas:visible").evaluateAll((plots) =>
      plots.flatMap((plot) => {
        const centres = (selector) =>
          [...plot.querySelectorAll(selector)]
            .map((each) => each.getBoundingClientRect())
            .map((box) => [box.left + box.width / 2, box.top + box.height / 2]);
        const markers = centres("g > use");
        return centres(".point").map(([x, y]) =>
          Math.min(...markers.map(([a, b]) => Math.hypot(x - a, y - b))),
        );
      }),
    );
    assert.ok(distances.length > record.results.length);
    assert.ok(Math.max(...distances) < 2, `${Math.max(...distances)}`);
  },

  async "the page does not scroll sideways"(page) {
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    assert.equal(width, page.viewportSize().width);
  },

  async "text stands out in light and dark mode, in plots too"(page, isPhone) {
    const colorScheme = isPhone ? "dark" : "light";
    await page.emulateMedia({ colorScheme });
    const { paper, least } = await leastContrast(page);
    assert.equal(paper < 0.5, colorScheme === "dark");
    assert.ok(least >= 4.5, `${least}`);
  },
};
