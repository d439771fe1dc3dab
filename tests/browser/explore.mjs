import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import process from "node:process";
import { onPage } from "./page.mjs";

const names = (page, rows = "tr") => page.locator(`#table-native ${rows} th a`).allTextContents();
const heading = (page, name) => page.locator("#table-native").getByRole("button", { name });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const mayCopy = { permissions: ["clipboard-read", "clipboard-write"] };

onPage(
  "without JavaScript it reads, with no dead control",
  { javaScriptEnabled: false },
  async (page) => {
    assert.deepEqual(await names(page), ["parabola", "wallace", "table256", "libm"]);
    assert.equal(await page.locator("#sine-libm .picture:visible").count(), 4);
    assert.equal(await page.locator(":is(button, input, select):visible").count(), 0);
    assert.match(await page.locator(".point").first().getAttribute("title"), /^parabola/);
  },
);

onPage("a column sorts by value, best first, by mouse or key", {}, async (page) => {
  await heading(page, "absolute").click();
  assert.deepEqual(await names(page), ["libm", "wallace", "table256", "parabola"]);
  await page.keyboard.press("Enter");
  assert.deepEqual(await names(page), ["parabola", "table256", "wallace", "libm"]);
  await heading(page, "SINAD").click();
  assert.deepEqual(await names(page), ["libm", "wallace", "table256", "parabola"]);
});

onPage("a budget marks the sines that meet it, and gives the command", mayCopy, async (page) => {
  await page.fill("[name=max-abs]", "1e-4");
  assert.deepEqual(await names(page, ".qualifies"), ["wallace", "table256", "libm"]);
  await page.fill("[name=min-sfdr]", "120");
  assert.deepEqual(await names(page, ".qualifies"), ["wallace", "libm"]);
  assert.match(await page.textContent("#verdict"), /fastest is wallace.*lower bound/);
  await page.getByRole("button", { name: "Copy command" }).click();
  assert.equal(
    await clipboard(page),
    "sinebench choose --domain -pi:pi --max-abs 1e-4 --min-sfdr 120",
  );
  await page.fill("[name=inputs]", "100");
  assert.deepEqual(await names(page, ".qualifies"), ["libm"]);
  await page.fill("[name=max-abs]", "1e-12");
  assert.match(await page.textContent("#verdict"), /^None/);
});

onPage("a limit that is no number gives no command", {}, async (page) => {
  await page.fill("[name=max-abs]", "1,5; ls");
  assert.equal(await page.getAttribute("[name=max-abs]", "aria-invalid"), "true");
  assert.equal(await page.isVisible("#command"), false);
});

onPage("cycles are limited by the worst case, on their own target", {}, async (page) => {
  assert.equal(await page.isVisible("[name=max-cycles]"), false);
  await page.selectOption("[name=target]", "cortex-m0plus");
  await page.fill("[name=max-cycles]", "899");
  assert.equal(await page.locator("tr.qualifies").count(), 0);
  await page.fill("[name=max-cycles]", "900");
  assert.match(await page.textContent("#verdict"), /wallace, at 800 modelled cycles/);
  assert.match(await page.textContent("#command"), /--target cortex-m0plus .*--max-cycles 900$/);
});

onPage("a catalogue sine's source is copied as it is", mayCopy, async (page) => {
  await page.locator("#sine-wallace").getByRole("button", { name: "Copy source" }).click();
  const header = `${process.env.ROOT}/approximations/catalogue/wallace.h`;
  assert.equal(await clipboard(page), readFileSync(header, "utf8"));
});

/** Presses a button, and returns the peak of what it plays and the level of each pitch in dB. */
async function listen(page, sine, name, pitches) {
  await page.evaluate(() => {
    AudioBufferSourceNode.prototype.start = new Proxy(AudioBufferSourceNode.prototype.start, {
      apply: (start, source) => start.call((window.played = source)),
    });
  });
  await page.locator(`#result-native-${sine}`).getByRole("button", { name }).press("Enter");
  return page.evaluate((all) => {
    const { buffer } = window.played;
    const second = buffer.getChannelData(0).subarray(4800, 4800 + buffer.sampleRate);
    const sum = (wave, hz) =>
      second.reduce((total, x, i) => total + x * wave((2 * Math.PI * hz * i) / second.length), 0);
    return {
      peak: second.reduce((most, x) => Math.max(most, Math.abs(x))),
      levels: all.map((hz) => 20 * Math.log10(Math.hypot(sum(Math.cos, hz), sum(Math.sin, hz)))),
    };
  }, pitches);
}

onPage("the parabola's tone has its third harmonic at 1/27", {}, async (page) => {
  const { peak, levels } = await listen(page, "parabola", "Play tone", [440, 1320]);
  assert.ok(Math.abs(levels[0] - levels[1] - 20 * Math.log10(27)) < 0.01, `${levels}`);
  assert.ok(peak > 0.2 && peak < 0.26, `${peak}`);
});

onPage("a table's residual is its folded harmonics, at a safe level", {}, async (page) => {
  const alias = 255 * 440 - 2 * 48000;
  const { peak, levels } = await listen(page, "table256", "Play residual", [440, alias]);
  assert.ok(levels[1] - levels[0] > 60, `${levels}`);
  assert.ok(peak > 0.05 && peak < 0.101, `${peak}`);
  assert.match(await page.textContent("#result-native-table256 .sound"), /\d+ dB more gain/);
});
