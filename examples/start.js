// Solves a file with the library: can the Petersen graph be coloured with three colours?

import { readFileSync } from "node:fs";
import { parseDimacs, solve } from "backjump";

const COLOURS = ["red", "green", "blue"];

const result = solve(parseDimacs(readFileSync(new URL("petersen.cnf", import.meta.url))));
console.log(`The Petersen graph in three colours: ${result.status}`);
if (result.status === "sat") {
  for (let vertex = 0; vertex < 10; vertex++) {
    const colour = COLOURS.find((_, i) => result.model.value(3 * vertex + i + 1));
    console.log(`  vertex ${vertex} is ${colour}`);
  }
}
