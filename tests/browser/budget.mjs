// The budget. catalogue.mjs runs these claims.
import assert from "node:assert/strict";
import { record } from "./page.mjs";

const passing = (page) =>
  page.$$eval("#table-native tr.qualifies", (rows) =>
    rows.map((row) => row.dataset.row.replace("native-", "")),
  );
const verdict = (page) => page.textContent("#verdict");
async function clear(page) {
  await page.getByRole("button", { name: "Clear" }).click();
  await page.waitForFunction(() => !document.getElementById("verdict").textContent);
}
const native = record.results.filter(({ target }) => target === "native");

export const claims = {
async "a budget names a sine in radians, with its domain and a link"(page) {
  await page.fill("[name=max-abs]", "1e-4");
  const name = await page.textContent("#verdict a");
  const { description } = native.find((result) => result.name === name);
  assert.equal(description.period, "2pi");
  assert.match(await verdict(page), / ns on -pi:pi.* for f32 radians, and its domain is /);
  assert.ok((await verdict(page)).includes(`its domain is ${description.domain}`));
  assert.equal(name, await page.locator("#answer-native .pick").nth(1).textContent());
  assert.ok(!(await passing(page)).some((id) => id.startsWith("turns")));

  await page.selectOption("[name=signature]", "f32 turns");
  assert.match(await verdict(page), /fastest is turns-.* for f32 turns/);
  assert.match(await page.textContent("#command"), /--period 1 /);
  const link = await page.getAttribute("#verdict a", "href");
  await page.click("#verdict a");
  assert.match(await page.textContent(link), /f32 turns/);
  await clear(page);
},

async "a sine qualifies only for inputs that it was measured on"(page) {
  const watched = ["chebyshev5", "table4096", "radians-1e-6", "libm"];
  await page.fill("[name=max-abs]", "1e-2");
  for (const [inputs, expected] of [
    ["", watched],
    ["pi", ["table4096", "radians-1e-6", "libm"]],
    ["3.1416", ["radians-1e-6", "libm"]],
    ["0:2pi", ["chebyshev5", "radians-1e-6", "libm"]],
    ["1000", ["radians-1e-6", "libm"]],
    ["1000.001", ["libm"]],
    ["all", ["libm"]],
  ]) {
    await page.fill("[name=inputs]", inputs);
    const ids = await passing(page);
    assert.deepEqual(
      watched.filter((id) => ids.includes(id)),
      expected,
      inputs,
    );
    if (["pi", "1000"].includes(inputs))
      assert.equal((await verdict(page)).includes("go beyond -pi:pi"), inputs === "1000");
  }
  await page.fill("[name=inputs]", "100");
  assert.equal(
    await page.textContent("#command"),
    "sinebench choose --domain -100:100 --max-abs 1e-2",
  );
  for (const wrong of ["1; ls", "-5", "2:1", "1:2:3", "1e999"]) {
    await page.fill("[name=inputs]", wrong);
    assert.equal(await page.getAttribute("[name=inputs]", "aria-invalid"), "true", wrong);
    assert.equal(await page.isVisible("#command"), false);
    assert.deepEqual(await passing(page), []);
  }
  await clear(page);
},
};
