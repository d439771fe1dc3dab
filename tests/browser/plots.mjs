// From a plot to a sine and back, and hearing it. catalogue.mjs runs these claims.
import assert from "node:assert/strict";
import { isInView, record } from "./page.mjs";

/** Brings the plot on screen, and gives the middle of each of its links, in the window. */
const linksOf = (plot, selector) =>
  plot.evaluate((canvas, wanted) => {
    canvas.scrollIntoView({ block: "end" });
    return [...canvas.querySelectorAll(wanted)].map((link) => {
      const box = link.getBoundingClientRect();
      return { to: link.hash, x: box.left + box.width / 2, y: box.top + box.height / 2 };
    });
  }, selector);

/** The middle of each text in the plot that is the name of a sine. */
const namesIn = (plot) =>
  plot.evaluate(
    (canvas, names) => {
      canvas.scrollIntoView({ block: "end" });
      return [...canvas.querySelectorAll("text")]
        .map((text) => ({ name: text.textContent, box: text.getBoundingClientRect() }))
        .filter(({ name }) => names.includes(name))
        .map(({ name, box }) => ({ name, x: box.x + box.width / 2, y: box.y + box.height / 2 }));
    },
    record.results.map(({ name }) => name),
  );

/** Clicks or taps each place, and returns where each would lead. The page stays where it is. */
async function press(page, byTouch, places) {
  await page.evaluate(() => {
    window.opened = [];
    window.onclick = (event) => {
      if (!event.defaultPrevented) window.opened.push(event.target.closest("a")?.hash);
      event.preventDefault();
    };
  });
  for (const { x, y } of places)
    await (byTouch ? page.touchscreen.tap(x, y) : page.mouse.click(x, y));
  return page.evaluate(() => ((window.onclick = null), window.opened));
}

const mainPlot = (page, target) => page.locator(`#plot-${target}-error-vs-speed .canvas:visible`);
const hasFocus = (link) => link.and(link.page().locator(":focus")).waitFor();

export const claims = {
  async "the centre of every point opens that point's sine"(page, isPhone) {
    // Each click draws a frame, which is much quicker without the rest of the page.
    const content = "#across, #figures, #trade-offs, #sines { display: none }";
    const style = await page.addStyleTag({ content });
    const wrong = [];
    let count = 0;
    for (const plot of await page.locator('[id*="error-vs-speed"] .canvas:visible').all()) {
      const points = await linksOf(plot, ".point");
      const opened = await press(page, isPhone, points);
      // Of points with the very same centre, any may open; their labels tell them apart.
      const isRight = ({ x, y }, i) =>
        points.some((other) => other.to === opened[i] && other.x === x && other.y === y);
      wrong.push(...points.filter((point, i) => !isRight(point, i)));
      count += points.length;
    }
    await style.evaluate((element) => element.remove());
    assert.deepEqual(wrong, []);
    // Only a sine that failed, or is alone in its signature, has no point.
    assert.ok(count > 0.9 * record.results.length, `${count}`);
  },

  async "the point under the pointer is named"(page) {
    const points = await linksOf(mainPlot(page, "native"), ".point");
    const { x, y } = points.find(({ to }) => to === "#result-native-wallace");
    await page.mouse.move(x, y);
    assert.match(await page.textContent("#tip:visible"), /^wallace: error 2.48e-7, [\d.]+ ns/);
  },

  async "each label opens its sine"(page, isPhone) {
    const labels = await namesIn(mainPlot(page, "native"));
    assert.ok(labels.length > 8, `${labels.length}`);
    const opened = await page.evaluate(
      (all) => all.map((to) => to && document.querySelector(`article:has(${to}) h3`).textContent),
      await press(page, isPhone, labels),
    );
    assert.deepEqual(
      opened,
      labels.map(({ name }) => name),
    );
  },

  async "a jump shows the sine's name and the target, below the top bar"(page) {
    const hidden = [];
    for (const table of await page.locator("#table-native, #table-cortex-m4f").all()) {
      for (const name of ["wallace", "a_long_name"]) {
        await table.locator("th a", { hasText: name }).first().dispatchEvent("click");
        for (const part of ["article:has(:target) h3", ":target h4"])
          if (!(await isInView(page.locator(part)))) hidden.push(`${part} at ${page.url()}`);
      }
    }
    assert.deepEqual(hidden, []);
  },

  async "after Enter and Back the point has the focus again, and the arrows go on"(page) {
    const points = mainPlot(page, "cortex-m4f").locator(".point");
    await page.locator('nav a[href="#terms"]').dispatchEvent("click");
    await points.first().focus();
    await page.keyboard.press("ArrowRight");
    assert.equal(await page.textContent("#tip"), await points.nth(1).getAttribute("aria-label"));
    await page.keyboard.press("Enter");
    await page.waitForURL(new RegExp(`${await points.nth(1).getAttribute("href")}$`));
    await page.goBack();
    await hasFocus(points.nth(1));
    await page.keyboard.press("ArrowRight");
    await hasFocus(points.nth(2));
  },

  async "a sine's section links back to its point and its row"(page) {
    const section = page.locator("#result-cortex-m4f-wallace");
    const back = '[href="#result-cortex-m4f-wallace"]';
    for (const [name, link] of [
      ["the plot", mainPlot(page, "cortex-m4f").locator(`.point${back}`)],
      ["the table", page.locator(`#table-cortex-m4f ${back}`)],
    ]) {
      await section.getByRole("link", { name }).press("Enter");
      await hasFocus(link);
      assert.ok(await isInView(link), name);
    }
    const dead = await page.$$eval('a[href^="#"]', (links) =>
      links.map(({ hash }) => hash).filter((hash) => !document.getElementById(hash.slice(1))),
    );
    assert.deepEqual(dead, []);
  },

  async "Play becomes Stop, and follows a new pitch"(page) {
    await page.evaluate(() => {
      // No sound starts, so none ends before the test says so.
      AudioBufferSourceNode.prototype.start = function () {
        window.played = this;
      };
      AudioBufferSourceNode.prototype.stop = () => (window.played = null);
    });
    const pitch = () =>
      page.evaluate(() => {
        const second = window.played?.buffer.getChannelData(0).subarray(4810, 4811 + 48000);
        return second?.filter((x, i) => x >= 0 && second[i - 1] < 0).length;
      });
    const panel = page.locator("#result-native-wallace .sound");
    const button = panel.locator("button").first();
    const state = async () => [await button.textContent(), await pitch()];
    await button.press("Enter");
    assert.deepEqual(await state(), ["Stop tone", 440]);
    await panel.locator("select").selectOption("880");
    assert.deepEqual(await state(), ["Stop tone", 880]);
    await button.press("Enter");
    await panel.locator("select").selectOption("110");
    assert.deepEqual(await state(), ["Play tone", undefined]);
    await button.press("Enter");
    await page.evaluate(() => window.played.dispatchEvent(new Event("ended")));
    assert.deepEqual(await state(), ["Play tone", undefined]);
  },
};

export async function withoutScripts(page) {
  const { x, y } = (await namesIn(mainPlot(page, "native"))).find(({ name }) => name === "libm");
  await page.mouse.click(x, y);
  await page.waitForURL(/#result-native-libm$/);
  assert.ok(await isInView(page.locator("#sine-libm h3")));
  await page.locator(":target").getByRole("link", { name: "the table" }).press("Enter");
  await page.waitForURL(/#row-native-libm$/);
  assert.ok(await isInView(page.locator(":target")));
}
