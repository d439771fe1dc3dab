// Opens out/index.html in the system's Chromium.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import process from "node:process";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "../../scripts/javascript/node_modules/playwright-core/index.mjs";

export const record = JSON.parse(readFileSync("record.json", "utf8"));
export const phone = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

const address = pathToFileURL("out/index.html").href;
const browser = await chromium.launch({
  args: ["--disable-gpu"], // an emulated one is slower than none
  executablePath: process.env.PATH.split(":")
    .map((folder) => `${folder}/chromium`)
    .find(existsSync),
});
after(() => browser.close());

/** A test with a page of its own, which must log no error and ask for no other file. */
export function onPage(claim, options, body) {
  test(claim, async (subtests) => {
    const context = await browser.newContext({ offline: true, ...options });
    const page = await context.newPage();
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    page.on("request", (request) => {
      if (request.url().split("#")[0] !== address) trouble.push(request.url());
    });
    await page.goto(address);
    await body(page, subtests);
    await context.close();
    assert.deepEqual(trouble, []);
  });
}

/** The words of each picture that overlap others or are cut off, as the browser lays them out. */
export const clashes = (page) =>
  page.$$eval(".picture svg", (pictures) =>
    pictures.flatMap((picture) => {
      const edge = picture.getBoundingClientRect();
      const boxes = [...picture.querySelectorAll("text")]
        .map((text) => ({ words: text.textContent, box: text.getBoundingClientRect() }))
        .filter(({ box }) => box.width > 0);
      const slack = 2; // a line's box is larger than its letters
      const overlap = (a, b) =>
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;
      return boxes.flatMap(({ words, box }, i) => [
        ...(box.left < edge.left - slack || box.right > edge.right + slack ? [words] : []),
        ...boxes
          .slice(0, i)
          .filter((other) => overlap(box, other.box))
          .map((other) => `${words} on ${other.words}`),
      ]);
    }),
  );

/** Whether the element is on screen with nothing over its corners, once scrolling has settled. */
export function isInView(locator) {
  return locator.evaluate(async (element) => {
    // The page's script answers a scroll in the next frame. With scripts off, no frame is called.
    if (matchMedia("(scripting: enabled)").matches) await new Promise(requestAnimationFrame);
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const inset = element.matches(".point") ? 9 : 3;
    const corners = [left + inset, right - inset].flatMap((x) =>
      [top + inset, bottom - inset].map((y) => document.elementFromPoint(x, y)),
    );
    return corners.every((found) => element.contains(found));
  });
}
