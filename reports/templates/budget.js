// Which sines meet a budget, and the `choose` command that asks the same. The form has a template
// for each target, which lists its sines with their figures, and flags that are quoted for a shell.
export {};

/** @typedef {{key: string, text: string}} Limit */
/** @typedef {{low: number, high: number, text: string}} Inputs `text` is as `--domain` takes it */

const form = /** @type {HTMLFormElement} */ (document.getElementById("budget"));
const verdict = /** @type {HTMLElement} */ (document.getElementById("verdict"));
const command = /** @type {HTMLElement} */ (document.getElementById("command"));
const [targetField, signatureField] = form.querySelectorAll("select");
const [inputsField, ...limitFields] = form.querySelectorAll("input");
const sinesByTarget = [...form.querySelectorAll("template")].map((list) => [
  ...list.content.querySelectorAll("i"),
]);
const decimal = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;

/**
 * NaN if it was not measured, which meets no limit.
 * @param {HTMLElement} sine
 * @param {string} key
 */
const figure = (sine, key) => parseFloat(sine.getAttribute(`data-${key}`) ?? "");

/**
 * Reads 1000, -2pi and the like; NaN for anything else.
 * @param {string} text
 */
function readEnd(text) {
  const [, sign, digits, pi] = new RegExp(`^(-?)(${decimal})?(pi)?$`).exec(text) ?? [];
  const size = Number(digits ?? (pi ? 1 : NaN)) * (pi ? Math.PI : 1);
  return Number.isFinite(size) ? (sign ? -size : size) : NaN;
}

/**
 * Reads a greatest magnitude, LOW:HIGH or "all". It is undefined if empty, and null if it is wrong.
 * @param {boolean} isUnsigned
 * @returns {Inputs | null | undefined}
 */
function readInputs(isUnsigned) {
  const typed = inputsField.value.toLowerCase().replaceAll("π", "pi").trim().replace(/^±/, "");
  if (!typed) return undefined;
  if (typed === "all") return { low: -Infinity, high: Infinity, text: typed };
  const ends = typed.split(":").map((end) => end.trim().replace(/\s*\*?\s*pi$/, "pi"));
  if (ends.length === 1) ends.unshift(isUnsigned ? "0" : `-${ends[0]}`);
  const [low, high] = ends.map(readEnd);
  return ends.length === 2 && low < high ? { low, high, text: ends.join(":") } : null;
}

/** The limits that are filled in; null if one is not a number. */
function readLimits() {
  const limits = [];
  let valid = true;
  for (const field of limitFields) {
    const text = field.disabled ? "" : field.value.trim();
    const isNumber = new RegExp(`^${decimal}$`, "i").test(text) && isFinite(Number(text));
    field.setAttribute("aria-invalid", String(text !== "" && !isNumber));
    valid &&= text === "" || isNumber;
    if (text) limits.push({ key: field.name, text });
  }
  return valid ? limits : null;
}

/**
 * `below` and `above` are the nearest inputs outside the domain, and NaN where there is none.
 * @param {HTMLElement} sine
 * @param {Limit[]} limits
 * @param {Inputs | undefined} inputs
 */
function qualifies(sine, limits, inputs) {
  if (!("canAnswer" in sine.dataset)) return false;
  if (inputs && (inputs.low <= figure(sine, "below") || inputs.high >= figure(sine, "above")))
    return false;
  return limits.every(({ key, text }) =>
    key.startsWith("min") ? figure(sine, key) >= Number(text) : figure(sine, key) <= Number(text),
  );
}

/**
 * Only the sines of one front were timed on the same inputs, so the first front with any decides.
 * @param {HTMLElement[]} passing
 * @returns {HTMLElement | undefined}
 */
function fastestOf(passing) {
  return passing
    .filter((sine) => figure(sine, "cost") > 0)
    .sort((a, b) => figure(a, "front") - figure(b, "front") || figure(a, "cost") - figure(b, "cost"))
    .at(0);
}

/**
 * @param {Element[]} judged the rows of a table
 * @param {HTMLElement[]} passing
 */
function highlight(judged, passing) {
  const all = new Set(judged.map((row) => row.getAttribute("data-row")));
  const good = new Set(passing.map((sine) => sine.dataset.id));
  for (const element of document.querySelectorAll("[data-row]")) {
    const id = element.getAttribute("data-row") ?? "";
    element.classList.toggle("qualifies", good.has(id));
    element.classList.toggle("ruled-out", all.has(id) && !good.has(id));
  }
}

/**
 * `choose` needs a limit, and cannot run on a real board.
 * @param {Limit[]} limits
 */
function hasCommand(limits) {
  return limits.length > 0 && !("board" in targetField.selectedOptions[0].dataset);
}

/**
 * @param {HTMLElement} best
 * @param {HTMLElement[]} passing
 */
function describeFastest({ dataset }, passing) {
  const link = document.createElement("a");
  link.href = `#result-${dataset.id}`;
  link.textContent = dataset.name ?? "";
  const others = passing.filter((sine) => sine.dataset.front !== dataset.front).length;
  const words = [
    `, at ${dataset.costText} on ${dataset.costRange}`,
    dataset.wholeCost && ` and ${dataset.wholeCost} over its whole domain`,
    `. It is ${"array" in dataset ? "an array function " : ""}for ${dataset.signature}`,
    `, and its domain is ${dataset.domain}`,
    "noReduction" in dataset ? ": it has no range reduction." : ".",
    others && ` Not ranked, since not timed on those inputs: ${others} of them.`,
  ];
  return [" The fastest is ", link, words.filter(Boolean).join("")];
}

/**
 * Whether the inputs go beyond those that ranked the sines, and some sine's cost differs there.
 * @param {HTMLElement} best
 * @param {HTMLElement[]} passing
 * @param {Inputs} inputs
 */
function orderMayDiffer(best, passing, inputs) {
  const [low, high] = (best.dataset.costRange ?? "").split(":").map(readEnd);
  const isBeyond = inputs.low < low || inputs.high > high;
  return isBeyond && passing.length > 1 && passing.some((sine) => sine.dataset.wholeCost);
}

/**
 * @param {HTMLElement[]} passing
 * @param {number} total the number of sines of this signature
 * @param {Limit[]} limits
 * @param {Inputs | undefined} inputs
 */
function describe(passing, total, limits, inputs) {
  const signature = signatureField.selectedOptions[0]?.text;
  if (!passing.length) {
    const advice = hasCommand(limits) ? " The command below also tries to fit a new sine." : "";
    return [`None of the sines for ${signature} qualifies.${advice}`];
  }
  const best = fastestOf(passing);
  const parts = [
    `Sines for ${signature} that qualify: ${passing.length} of ${total}.`,
    ...(best ? describeFastest(best, passing) : [" Their speed was not measured."]),
  ];
  if (best && inputs && orderMayDiffer(best, passing, inputs))
    parts.push(` Your inputs go beyond ${best.dataset.costRange}, and there another may be faster.`);
  const limited = limits.map(({ key }) => key);
  const sampled = passing.filter((sine) => "sampled" in sine.dataset).length;
  if (sampled && (limited.includes("max-abs") || limited.includes("max-ulp")))
    parts.push(` For ${sampled} of them the error is a lower bound, so it may yet be over the limit.`);
  if (limited.includes("max-cycles") && passing.some((sine) => !("allCycles" in sine.dataset)))
    parts.push(" The worst case in cycles is that of a sample.");
  if (hasCommand(limits) && !("catalogue" in (best ?? passing[0]).dataset))
    parts.push(" Add your suite file to the command to have your own sines considered.");
  return parts;
}

/**
 * With no inputs given, `choose` gets the domain of the fastest sine that qualifies.
 * @param {HTMLElement[]} passing
 * @param {Limit[]} limits
 * @param {Inputs | undefined} inputs
 */
function chooseCommand(passing, limits, inputs) {
  const best = fastestOf(passing) ?? passing.at(0);
  return [
    "sinebench choose",
    targetField.selectedOptions[0].dataset.flag,
    signatureField.selectedOptions[0]?.dataset.flags,
    inputs ? `--domain ${inputs.text}` : best?.dataset.domainFlag,
    ...limits.map(({ key, text }) => `--${key} ${text}`),
  ]
    .filter(Boolean)
    .join(" ");
}

/** Lists the target's signatures, in the order of its fronts, and keeps the choice if it can. */
function listSignatures() {
  const chosen = signatureField.value;
  /** @type {Map<string, HTMLOptionElement>} */
  const options = new Map();
  for (const { dataset } of sinesByTarget[targetField.selectedIndex]) {
    const name = dataset.signature ?? "";
    const option = new Option(name, name, false, name === chosen);
    option.dataset.flags = dataset.flags;
    if (!options.has(name)) options.set(name, option);
  }
  signatureField.replaceChildren(...options.values());
}

function update() {
  const target = targetField.selectedOptions[0].dataset;
  const cycles = limitFields[limitFields.length - 1];
  cycles.disabled = !("cycles" in target);
  /** @type {HTMLElement} */ (cycles.parentElement).hidden = cycles.disabled;
  const sines = sinesByTarget[targetField.selectedIndex].filter(
    (sine) => sine.dataset.signature === signatureField.value,
  );
  const limits = readLimits();
  const inputs = readInputs(sines.some((sine) => "unsigned" in sine.dataset));
  inputsField.setAttribute("aria-invalid", String(inputs === null));
  const commandBox = /** @type {HTMLElement} */ (command.closest(".command"));
  commandBox.hidden = true;
  highlight([], []);
  verdict.textContent = "";
  if (!limits) verdict.textContent = "A limit is a number such as 120, 0.5 or 1e-4.";
  else if (inputs === null)
    verdict.textContent = "Inputs are a size such as 1000 or pi, a range such as 0:2pi, or all.";
  else if (limits.length || inputs) {
    const passing = sines.filter((sine) => qualifies(sine, limits, inputs));
    const table = document.getElementById(target.table ?? "");
    highlight([...(table?.querySelectorAll("[data-row]") ?? [])], passing);
    verdict.replaceChildren(...describe(passing, sines.length, limits, inputs));
    command.textContent = chooseCommand(passing, limits, inputs);
    commandBox.hidden = !hasCommand(limits);
  }
}

function changeTarget() {
  listSignatures();
  update();
}

form.addEventListener("input", (event) => (event.target === targetField ? changeTarget : update)());
form.addEventListener("reset", () =>
  setTimeout(() => {
    signatureField.replaceChildren();
    changeTarget();
  }),
);
form.addEventListener("submit", (event) => event.preventDefault());
form.hidden = false;
changeTarget();
