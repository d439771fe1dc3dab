// Finding one's way about the page: its tables, the points of its plots, jumps, and copying.
export {};

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
const all = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

const [bar] = all("nav");

/**
 * What a row is sorted by in a column: a number, text, or null where nothing was measured.
 * @param {HTMLTableRowElement} row
 * @param {number} column
 */
function sortKey(row, column) {
  const cell = [...row.cells].flatMap((each) => Array(each.colSpan).fill(each))[column];
  const value = cell?.dataset.value;
  // A name is its link, without the marks beside it.
  if (value === undefined) return (cell?.querySelector("a") ?? cell)?.textContent ?? null;
  return Number.isNaN(parseFloat(value)) ? null : parseFloat(value);
}

const collator = new Intl.Collator("en", { numeric: true });

/**
 * Sorts with the best first, or the other way if it already is. Absent figures stay last.
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortBy(table, heading) {
  const now = heading.getAttribute("aria-sort");
  const descending = now ? now === "ascending" : heading.dataset.best === "high";
  for (const other of table.rows[0].cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const rows = [...table.tBodies[0].rows].sort((first, second) => {
    const [a, b] = [first, second].map((row) => sortKey(row, heading.cellIndex));
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === "number" ? a - Number(b) : collator.compare(a, String(b));
    return descending ? -order : order;
  });
  table.tBodies[0].append(...rows);
}

for (const table of document.querySelectorAll("table")) {
  if (!table.matches(".sortable")) continue;
  for (const heading of table.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button);
  }
}

/**
 * Keeps a table's headings below the top bar, and shows whether more columns follow.
 * @param {HTMLElement} box
 */
function frameTable(box) {
  const beyond = (box.querySelector("table")?.offsetWidth ?? 0) - box.clientWidth;
  box.classList.toggle("fits", beyond <= 1);
  box.classList.toggle("has-more", beyond - box.scrollLeft > 1);
  const covered = bar.offsetHeight - box.getBoundingClientRect().top;
  const top = Math.max(0, Math.min(covered, box.clientHeight));
  box.style.setProperty("--top", beyond > 1 ? `${top}px` : "");
}

for (const box of all(".scroll")) {
  const frame = () => frameTable(box);
  frame();
  addEventListener("resize", frame);
  document.addEventListener("scroll", frame, { capture: true, passive: true });
}

const tip = /** @type {HTMLElement} */ (document.getElementById("tip"));
/** @type {HTMLElement | null} */
let named = null;

/** @param {HTMLElement | null} point null hides the name */
function showName(point) {
  named?.classList.remove("named");
  named = point;
  tip.hidden = !point;
  if (!point) return;
  point.classList.add("named");
  tip.textContent = point.getAttribute("aria-label");
  tip.style.left = "0";
  const box = point.getBoundingClientRect();
  const room = document.documentElement.clientWidth - tip.offsetWidth - 8;
  tip.style.left = `${Math.max(8, Math.min(room, box.left + (box.width - tip.offsetWidth) / 2))}px`;
  tip.style.top = `${box.top - tip.offsetHeight - 6}px`;
}

const reach = 16; // in pixels, from a point's centre

/**
 * The point whose label is under the pointer, or else the one whose centre is nearest. The links
 * of points overlap, so the element that the browser finds there is often a neighbour's.
 * @param {HTMLElement} canvas
 * @param {PointerEvent} event
 */
function aimedAt(canvas, { clientX: x, clientY: y }) {
  let [nearest, least] = [/** @type {HTMLElement | null} */ (null), reach];
  for (const link of canvas.querySelectorAll("a")) {
    const box = link.getBoundingClientRect();
    const distance = Math.hypot(box.left + box.width / 2 - x, box.top + box.height / 2 - y);
    if (link.matches(".point") && distance < least) [nearest, least] = [link, distance];
    const isInside = box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
    if (link.matches(".label") && isInside)
      return /** @type {HTMLElement} */ (link.previousElementSibling);
  }
  return nearest;
}

/** @param {HTMLElement} canvas */
function followPointer(canvas) {
  /** @type {HTMLElement | null} */
  let pressed = null;
  canvas.addEventListener("pointermove", (event) => showName(aimedAt(canvas, event)));
  canvas.addEventListener("pointerleave", () => showName(null));
  // A click has its place in whole pixels, and a tap's is moved to the link that the browser chose.
  canvas.addEventListener("pointerdown", (event) => (pressed = aimedAt(canvas, event)));
  canvas.addEventListener("click", (event) => {
    const isPlain = event.detail > 0 && !(event.ctrlKey || event.metaKey || event.shiftKey);
    if (!isPlain || !pressed) return;
    event.preventDefault();
    pressed.click();
  });
}

/** @type {Record<string, number>} */
const arrowSteps = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/**
 * A plot is one stop of the Tab key; the arrow keys go through its points, cheapest first.
 * @param {HTMLElement[]} points
 */
function followKeys(points) {
  points.forEach((point, index) => {
    point.setAttribute("aria-label", point.title);
    point.removeAttribute("title");
    point.tabIndex = index === 0 ? 0 : -1;
    point.addEventListener("focus", () => {
      for (const other of points) other.tabIndex = other === point ? 0 : -1;
      showName(point);
    });
    point.addEventListener("blur", () => named === point && showName(null));
    point.addEventListener("keydown", (event) => {
      if (event.key === "Escape") showName(null);
      if (!(event.key in arrowSteps) || event.altKey || event.metaKey) return; // Alt+Left is Back
      event.preventDefault();
      points[(index + arrowSteps[event.key] + points.length) % points.length].focus();
    });
  });
}

for (const canvas of all(".canvas")) {
  followPointer(canvas);
  followKeys(all(".point", canvas));
}
document.addEventListener("scroll", () => showName(named), { capture: true, passive: true });

/**
 * The links that were followed. An entry of the history holds the index of the one that left it.
 * @type {HTMLElement[]}
 */
const followed = [];

document.addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("a");
  if (!link || event.defaultPrevented) return;
  history.replaceState({ leftBy: followed.push(link) - 1 }, "");
  showName(null);
  const target = document.getElementById(link.hash.slice(1));
  if (!target) return;
  // A long name takes more than the one line that page.css leaves room for.
  const name = target.closest("article")?.querySelector("h3");
  if (name) target.style.setProperty("--more-name", `${name.offsetHeight - 38}px`);
  const point = all(".point", target).find(
    (each) => each.dataset.row === link.dataset.point && each.offsetParent,
  );
  if (point) setTimeout(() => point.focus());
});

// The browser moves the focus to the entry's own fragment after this event, so ours waits.
addEventListener("popstate", ({ state }) =>
  setTimeout(() => followed[state?.leftBy]?.focus({ preventScroll: true })),
);

/**
 * A browser may break a line after any hyphen, as in 1e-4 or -pi:pi. This keeps such words whole.
 * @param {Node} root
 */
function keepNumbersWhole(root) {
  const breakable = /((?<!\S)\S*-(?:\d|pi)\S*)/;
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) texts.push(/** @type {Text} */ (walker.currentNode));
  for (const text of texts) {
    const pieces = text.data.split(breakable);
    if (pieces.length === 1 || text.parentElement?.closest("svg, table, pre, select, h3, .whole"))
      continue;
    const line = document.createElement("span");
    pieces.forEach((piece, index) => {
      const word = { className: "whole", textContent: piece };
      line.append(index % 2 ? Object.assign(document.createElement("span"), word) : piece);
    });
    text.replaceWith(line);
  }
}

keepNumbersWhole(all("main")[0]);
for (const status of all('[role="status"]'))
  new MutationObserver(() => keepNumbersWhole(status)).observe(status, { childList: true });

/**
 * Copies the code, or else selects it for the reader to copy. Returns what to tell them.
 * @param {HTMLElement} code
 */
async function copy(code) {
  try {
    await navigator.clipboard.writeText(code.textContent ?? "");
    return "Copied";
  } catch {
    code.closest("details")?.setAttribute("open", "");
    getSelection()?.selectAllChildren(code);
    return "Selected: now copy it";
  }
}

for (const button of document.querySelectorAll("button")) {
  const code = button.matches(".copy") && button.parentElement?.querySelector("pre");
  if (!code) continue;
  const label = button.textContent;
  button.hidden = false;
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    button.textContent = await copy(code);
    setTimeout(() => (button.textContent = label), 2000);
  });
}
