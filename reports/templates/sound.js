// Plays a sine's tone, or its error alone, from its measured harmonics. They are summed sample by
// sample, so those above half the rate fold back as they would in a synthesiser.
export {};

/** @typedef {[number, number, number]} Harmonic its number, its level in dB, and its phase */
/** @typedef {"tone" | "residual"} Kind */

const rate = 48000;
const seconds = 4;
const fadeSeconds = 0.02;
const peaks = { tone: 0.25, residual: 0.1 }; // of full scale
const pitches = { A2: 110, A3: 220, A4: 440, A5: 880, A6: 1760, A7: 3520 };

/** @type {AudioContext | undefined} */
let context;
/** @type {{source: AudioBufferSourceNode, button: HTMLElement, kind: Kind} | undefined} */
let playing;

/**
 * One second, after which the sound repeats.
 * @param {Harmonic[]} harmonics
 * @param {number} pitch a whole number of Hz
 */
function synthesise(harmonics, pitch) {
  const samples = new Float64Array(rate);
  for (const [n, level, phase] of harmonics) {
    const amplitude = 10 ** (level / 20);
    const step = (2 * Math.PI * ((n * pitch) % rate)) / rate;
    for (let i = 0; i < samples.length; i++) samples[i] += amplitude * Math.cos(step * i + phase);
  }
  return samples;
}

/**
 * Repeats the samples, scaled to a peak, with a fade at each end. Returns the gain too.
 * @param {Float64Array} samples
 * @param {number} peak
 */
function toBuffer(samples, peak) {
  const buffer = new AudioBuffer({ length: rate * seconds, sampleRate: rate });
  const gain = peak / samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  const audible = gain > 0 && Number.isFinite(gain);
  const channel = buffer.getChannelData(0);
  for (let i = 0; audible && i < channel.length; i++) {
    const fade = Math.min(1, Math.min(i, channel.length - 1 - i) / (rate * fadeSeconds));
    channel[i] = samples[i % samples.length] * gain * fade;
  }
  return { buffer, gain: audible ? gain : 0 };
}

/**
 * @param {HTMLElement} button
 * @param {Kind} kind
 * @param {boolean} isPlaying
 */
function label(button, kind, isPlaying) {
  button.textContent = `${isPlaying ? "Stop" : "Play"} ${kind}`;
  button.classList.toggle("playing", isPlaying);
}

function stop() {
  if (!playing) return;
  playing.source.stop();
  label(playing.button, playing.kind, false);
  playing = undefined;
}

/**
 * @param {AudioBuffer} buffer
 * @param {HTMLElement} button
 * @param {Kind} kind
 */
function play(buffer, button, kind) {
  context ??= new AudioContext();
  void context.resume();
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(context.destination);
  source.addEventListener("ended", () => playing?.source === source && stop());
  source.start();
  playing = { source, button, kind };
  label(button, kind, true);
}

/**
 * @param {HTMLElement} panel
 * @returns {Harmonic[]}
 */
function harmonicsOf(panel) {
  /** @param {unknown} row */
  const isHarmonic = (row) => Array.isArray(row) && row.length === 3 && row.every(Number.isFinite);
  return JSON.parse(panel.dataset.harmonics ?? "[]")
    .filter(isHarmonic)
    .slice(0, 256);
}

/**
 * Returns a sentence on what is being played.
 * @param {HTMLElement} panel
 * @param {Kind} kind
 * @param {number} pitch
 * @param {HTMLElement} button
 */
function start(panel, kind, pitch, button) {
  stop();
  const harmonics = harmonicsOf(panel);
  /** @type {Harmonic[]} */
  const fundamental = kind === "tone" ? [[1, 0, "cosine" in panel.dataset ? 0 : -Math.PI / 2]] : [];
  const { buffer, gain } = toBuffer(synthesise([...fundamental, ...harmonics], pitch), peaks[kind]);
  if (!gain) return "There is nothing to hear.";
  play(buffer, button, kind);
  const from = `its ${harmonics.length} strongest harmonics, sampled at ${rate / 1000} kHz`;
  if (kind === "tone") return `The tone at ${pitch} Hz, with ${from}.`;
  const raised = Math.round(20 * Math.log10(gain / peaks.tone));
  return `The error alone at ${pitch} Hz, with ${raised} dB more gain than the tone: ${from}.`;
}

for (const panel of document.querySelectorAll("div")) {
  if (!panel.matches(".sound")) continue;
  const pitch = document.createElement("select");
  pitch.setAttribute("aria-label", "Pitch");
  for (const [key, hz] of Object.entries(pitches))
    pitch.add(new Option(`${key}, ${hz} Hz`, String(hz), hz === 440, hz === 440));
  const status = document.createElement("span");
  status.setAttribute("role", "status");
  for (const kind of /** @type {const} */ (["tone", "residual"])) {
    const button = document.createElement("button");
    const begin = () => (status.textContent = start(panel, kind, Number(pitch.value), button));
    label(button, kind, false);
    button.addEventListener("click", () => (playing?.button === button ? stop() : begin()));
    pitch.addEventListener("change", () => playing?.button === button && begin());
    panel.append(button);
  }
  panel.append(pitch, status);
  panel.hidden = false;
}
