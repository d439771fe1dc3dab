// The runner for the WebAssembly targets; see protocol.h. JavaScript only moves blocks: every loop,
// the one over repeats too, is WebAssembly.
import { readSync, writeSync } from "node:fs";
import process from "node:process";
import { runScript } from "./plan.mjs";
import { startSine } from "./sine.mjs";

/**
 * @typedef {import("./plan.mjs").Plan} Plan
 * @typedef {object} Request
 * @property {number} operation
 * @property {number} count
 * @property {bigint} repeats
 * @property {number} offset
 * @property {number} windows
 * @property {number} stride
 */

const REQUEST_BYTES = 32;

/**
 * @param {number} channel
 * @returns {Request | undefined} Nothing once the channel has closed.
 */
function receive(channel) {
  const bytes = new Uint8Array(REQUEST_BYTES);
  for (let filled = 0; filled < REQUEST_BYTES; ) {
    const count = readSync(channel, bytes, filled, REQUEST_BYTES - filled, null);
    if (count === 0) return undefined;
    filled += count;
  }
  const [operation, count, , , , , windows, stride] = new Uint32Array(bytes.buffer);
  const [, repeats, offset] = new BigUint64Array(bytes.buffer);
  return { operation, count, repeats, offset: Number(offset), windows, stride };
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * Makes one call for each Span. The arrays go there and back with the guards between them.
 * @param {Plan} plan
 * @param {import("./sine.mjs").Sine} sine
 * @param {number} count
 */
function serveSpans({ protocol, input, output, isPair }, sine, count) {
  const { sharedFile, inputOffset, outputOffset, spanGuard } = protocol;
  const spans = new Uint32Array(3 * count);
  readSync(sharedFile, spans, 0, spans.byteLength, protocol.spansOffset);
  const [lastIn, lastOut, lastCount] = spans.subarray(-3);
  const regions = [
    [inputOffset, lastIn + lastCount * input.size + spanGuard - inputOffset],
    [outputOffset, lastOut + lastCount * output.size + spanGuard - outputOffset],
  ];
  if (isPair) regions.push([outputOffset + protocol.cosineDistance, regions[1][1]]);
  for (const [at, bytes] of regions) {
    readSync(sharedFile, new Uint8Array(sine.memory.buffer), sine.buffer + at, bytes, at);
  }
  for (let i = 0; i < spans.length; i += 3) {
    sine.run(0, sine.buffer + spans[i], sine.buffer + spans[i + 1], spans[i + 2], 1n, 0, 0, 0);
  }
  for (const [at, bytes] of regions) {
    writeSync(sharedFile, new Uint8Array(sine.memory.buffer), sine.buffer + at, bytes, at);
  }
}

/**
 * @param {Plan} plan
 * @param {import("./sine.mjs").Sine} sine
 * @param {Request} request
 * @returns {number} The CPU time of the repeats.
 */
function serve(plan, sine, request) {
  const { protocol, input, output } = plan;
  const { operation, count, repeats, offset, windows, stride } = request;
  const { sharedFile, inputOffset, outputOffset } = protocol;
  if (operation === protocol.sizeOperation && sine.countBytes) {
    writeSync(sharedFile, Float64Array.of(sine.countBytes()), 0, 8, outputOffset);
    return 0;
  }
  if (count === 0) return 0;
  if (operation === protocol.spansOperation) {
    serveSpans(plan, sine, count);
    return 0;
  }
  const inputs = sine.buffer + inputOffset;
  const outputs = sine.buffer + outputOffset;
  const span = windows * stride;
  /** A new view each time, since the sine may grow its memory. */
  const view = (/** @type {number} */ address, /** @type {number} */ length) =>
    new Uint8Array(sine.memory.buffer, address, length);

  readSync(sharedFile, view(inputs, count * input.size), 0, count * input.size, inputOffset);
  const note = sine.retune ? new DataView(sine.memory.buffer).getFloat32(inputs, true) : 0;
  if (note > 0) sine.retune?.(note); // as driver.c does
  const bytes = count * output.size;
  const distances = plan.isPair ? [0, protocol.cosineDistance] : [0];
  if (operation === 0 && repeats === 0n) {
    for (const distance of distances) view(outputs + distance, bytes).fill(protocol.unsetByte);
  }
  sine.run(operation, inputs, outputs, count, 1n, 0, 0, 0); // this also warms the caches
  let seconds = 0;
  if (repeats > 0n) {
    if (span > 0) readSync(sharedFile, view(inputs, span), 0, span, offset);
    const start = cpuSeconds();
    sine.run(operation, inputs, outputs, count, repeats, stride, span, 0);
    seconds = cpuSeconds() - start;
  }
  for (const distance of distances) {
    writeSync(sharedFile, view(outputs + distance, bytes), 0, bytes, outputOffset + distance);
  }
  return seconds;
}

runScript((plan) => {
  const sine = startSine(plan);
  const channel = plan.protocol.channelFile;
  writeSync(channel, Float64Array.of(0));
  for (let request = receive(channel); request; request = receive(channel)) {
    const chosen = request.repeats > 0n && sine.forTiming ? sine.forTiming() : sine;
    writeSync(channel, Float64Array.of(serve(plan, chosen, request)));
  }
});
