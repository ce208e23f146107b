// The core has no strings, so the host's names for its options and counters come from its source.

import { readFileSync, writeFileSync } from "node:fs";

/** The field declarations of the one class in a file, each of which must match `pattern`. */
function fields(path: string, pattern: RegExp): string[][] {
  const body = /^class \w+ \{\n(.*?)^\}/ms.exec(readFileSync(path, "utf8"))?.[1] ?? "";
  const lines = body.split("\n").filter((line) => /^ {2}\w/.test(line));
  return lines.map((line) => {
    const match = pattern.exec(line);
    if (!match) throw new Error(`${path}: "${line.trim()}" does not match ${pattern}`);
    return match.slice(1);
  });
}

export function writeTables(): void {
  const options = fields("assembly/options.ts", /(\w+): i32 = (\d+); \/\/ (\d+)\.\.(\d+)$/).map(
    ([name, usual, minimum, maximum]) => [name, Number(minimum), Number(maximum), Number(usual)],
  );
  const counters = fields("assembly/counters.ts", /(\w+): i64;$/).flat();
  writeFileSync(
    "src/generated/tables.ts",
    `export const OPTIONS: [name: string, minimum: number, maximum: number, usual: number][] = ${JSON.stringify(options)};
export const COUNTERS: string[] = ${JSON.stringify(counters)};
`,
  );
}
