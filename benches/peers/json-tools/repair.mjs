// Reads a JSON string on each line, and answers with jsonrepair's text and processor time.

import process from "node:process";
import { createInterface } from "node:readline";

import { jsonrepair } from "jsonrepair";

/**
 * @param {string} text
 * @returns {string | null} the repaired text, or null where jsonrepair gives up
 */
function repair(text) {
  try {
    return jsonrepair(text);
  } catch {
    return null;
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  /** @type {string} */
  const broken = JSON.parse(line);
  const start = process.cpuUsage();
  const text = repair(broken);
  const { user, system } = process.cpuUsage(start);
  process.stdout.write(JSON.stringify({ text, seconds: (user + system) / 1e6 }) + "\n");
}
