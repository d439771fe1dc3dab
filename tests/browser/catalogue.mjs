// The page of the whole catalogue on three targets, on a desktop and on a phone. It is slow to
// load, so all the claims for one width share one page.
import { onPage } from "./page.mjs";
import { claims as budget } from "./budget.mjs";
import { claims as legible } from "./legible.mjs";
import { claims as plots, withoutScripts } from "./plots.mjs";
import { claims as tables } from "./tables.mjs";

const screens = [
  { viewport: { width: 1280, height: 800 } },
  { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true },
];

for (const screen of screens) {
  onPage(`at ${screen.viewport.width} px`, screen, async (page, subtests) => {
    for (const [claim, body] of Object.entries({ ...plots, ...tables, ...budget, ...legible }))
      await subtests.test(claim, () => body(page, screen.isMobile));
  });
}

onPage("without JavaScript, its links work", { javaScriptEnabled: false }, withoutScripts);
