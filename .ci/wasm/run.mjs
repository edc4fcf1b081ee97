// Runs the module built from searches.rs: node run.mjs MODULE VECTOR-LEVELS
import { readFileSync } from "node:fs";

const [file, expectedLevels] = process.argv.slice(2);
const { exports } = (await WebAssembly.instantiate(readFileSync(file))).instance;

function panicMessage() {
  const bytes = [];
  for (let byte; (byte = exports.message_byte(bytes.length)); ) bytes.push(byte);
  return Buffer.from(bytes).toString();
}

let levels;
try {
  levels = exports.check();
} catch (trap) {
  console.error(panicMessage().slice(0, 2000));
  throw trap;
}
if (levels !== Number(expectedLevels)) {
  throw new Error(`${levels} vector levels were tested, not ${expectedLevels}`);
}
