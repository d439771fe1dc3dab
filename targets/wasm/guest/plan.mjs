// What the scripts in this folder share. node.c gives each its plan as arguments: NAME=VALUE.
import { readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

/**
 * @typedef {{name: string, size: number}} Format
 * @typedef {"call" | "block" | "next" | "fill"} Body
 * @typedef {ReturnType<typeof readPlan>} Plan
 */

/** @param {string} name */
function argument(name) {
  return process.argv.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1) ?? "";
}

/** @param {string} name */
function number(name) {
  return Number(argument(name));
}

function readPlan() {
  return {
    /** The constants of protocol.h. */
    protocol: {
      channelFile: number("channel-file"),
      sharedFile: number("shared-file"),
      gaveUpCode: number("gave-up-code"),
      inputOffset: number("input-offset"),
      outputOffset: number("output-offset"),
      cosineDistance: number("cosine-distance"),
      unsetByte: number("unset-byte"),
      arraysSize: number("arrays-size"),
      sizeOperation: number("size-operation"),
      spansOperation: number("spans-operation"),
      spansOffset: number("spans-offset"),
      spanGuard: number("span-guard"),
    },
    /** Whether the user gave a module, and not source to compile. */
    isModule: number("is-module") !== 0,
    /** Whether it gives a sine and a cosine together. */
    isPair: number("is-pair") !== 0,
    /** The source's name, without its folder. */
    file: argument("file"),
    input: { name: argument("input"), size: number("input-size") },
    output: { name: argument("output"), size: number("output-size") },
    /** The key that gives the results. */
    body: /** @type {Body} */ (argument("body")),
    /** That key's text, and that of `init`; empty where they are not stated. */
    entry: argument("entry"),
    init: argument("init"),
    /** Empty unless this run plays notes. */
    retune: argument("retune"),
    frequency: number("frequency"),
    rate: number("rate"),
  };
}

/** @param {string} name */
export function readBuilt(name) {
  return new Uint8Array(readFileSync(join(argument("folder"), name)));
}

/** @param {unknown} cause */
function describe(cause) {
  if (typeof WebAssembly === "undefined") return "Node.js has WebAssembly off: see NODE_OPTIONS";
  if (cause instanceof WebAssembly.RuntimeError) return `trap: ${cause.message}`;
  if (cause instanceof RangeError && cause.message.includes("call stack")) {
    return "trap: stack overflow";
  }
  return cause instanceof Error ? cause.message : "trap: an exception that nothing caught";
}

/**
 * Runs a script's work, and turns a failure into one line and an exit code.
 * @param {(plan: Plan) => void} work
 */
export function runScript(work) {
  const plan = readPlan();
  try {
    work(plan);
  } catch (cause) {
    writeSync(2, `${describe(cause).replace(/\p{Cc}/gu, " ")}\n`);
    process.exit(plan.protocol.gaveUpCode);
  }
}
