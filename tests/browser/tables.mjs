// The tables. catalogue.mjs runs these claims.
import assert from "node:assert/strict";
import { isInView, record } from "./page.mjs";

const native = (page) => page.locator("#table-native");
const names = (table) => table.locator("tbody th a").allTextContents();
const reveal = (cell) =>
  cell.evaluate((each) => each.scrollIntoView({ block: "center", inline: "end" }));
const isCutOff = (cells) =>
  cells.evaluateAll((all) => all.some((cell) => cell.scrollWidth > cell.clientWidth + 1));

export const claims = {
  async "a domain is shown whole, and on a desktop with no scrolling sideways"(page, isPhone) {
    for (const table of await page.locator("table.results").all()) {
      const cell = table.locator(".domain", { hasText: "-1000:1000" }).first();
      await reveal(cell);
      assert.ok(await isInView(cell));
      assert.equal(await isCutOff(table.locator(".domain")), false);
      assert.equal(await isCutOff(table.locator("..")), Boolean(isPhone));
    }
  },

  async "the headings and the caption stay in view at the last row and column"(page) {
    for (const table of [native(page), page.locator(".across")]) {
      await reveal(table.locator("td").last());
      for (const part of ["td", "tbody th", "thead th"])
        assert.ok(await isInView(table.locator(part).last()), part);
    }
    await reveal(native(page).locator("td").last());
    assert.ok(await isInView(native(page).locator("caption")));
  },

  async "the top bar leads to the table across targets, which precedes the plots"(page) {
    const link = page.locator('nav a[href="#across"]');
    assert.ok(await isInView(link));
    await link.press("Enter");
    assert.ok(await isInView(page.locator("#across h2")));
    assert.equal(await page.locator("#across, .scatter").first().getAttribute("id"), "across");
  },

  async "that table marks each target's cheapest of a signature"(page) {
    const rows = await page.$$eval(".across tbody tr", (all) =>
      all.map((row) => ({
        signature: [...row.cells].slice(-2).map((cell) => cell.textContent).join(" on "),
        costs: [...row.querySelectorAll(".n.first")].map((cell) => ({
          cost: parseFloat(cell.dataset.value) || Infinity,
          isMarked: Boolean(cell.querySelector("mark")),
        })),
      })),
    );
    for (const signature of ["f32 radians on -pi:pi", "f32 turns on -0.5:0.5"]) {
      for (const target of [0, 1, 2]) {
        const cells = rows
          .filter((row) => row.signature === signature)
          .map((row) => row.costs[target]);
        assert.ok(cells.length > 3, signature);
        const least = Math.min(...cells.map(({ cost }) => cost));
        assert.deepEqual(
          cells.filter(({ isMarked }) => isMarked),
          cells.filter(({ cost }) => cost === least),
        );
      }
    }
  },

  async "names sort without their marks, and a failed sine has no figure to sort by"(page) {
    const table = page.locator("#table-cortex-m0plus");
    const sortBy = (name) => table.locator("thead button", { hasText: name }).press("Enter");
    for (const each of [table, native(page)]) {
      await each.locator("thead button").first().press("Enter");
      const sorted = await names(each);
      const { compare } = new Intl.Collator("en", { numeric: true });
      assert.deepEqual(sorted, [...sorted].sort(compare));
    }
    const failed = record.results.find(({ status }) => status === "failed").name;
    for (const column of ["absolute", "absolute", "ULP"]) {
      await sortBy(column);
      assert.equal((await names(table)).at(-1), failed);
    }
  },

  async "long names with one start differ in the tables and in the plot"(page) {
    const long = page.locator("tbody th", { hasText: "a_long_name" });
    assert.ok((await long.count()) >= 8);
    assert.equal(await isCutOff(long), false);
    const labels = await page
      .locator("#plot-native-error-vs-speed .wide text", { hasText: "a_long" })
      .allTextContents();
    const words = labels.map((label) => label.match(/first|second/)?.[0]);
    assert.deepEqual(words.sort(), ["first", "second"]);
  },
};
