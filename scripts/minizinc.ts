// dist/minizinc: the configuration by which MiniZinc finds the command, and our library for its compiler.

import { cpSync, writeFileSync } from "node:fs";
import { manifest } from "./entries.js";

export function writeMiniZincSolver(): void {
  cpSync("src/minizinc", "dist/minizinc/library", { recursive: true });
  const configuration = {
    id: "org.backjump.backjump",
    name: "Backjump",
    description: "A SAT solver and optimiser over Booleans and bounded integers",
    version: manifest.version,
    mznlib: "library",
    executable: ["../cli.cjs", "flatzinc"],
    tags: ["cp", "lcg", "int"],
    stdFlags: ["-a", "-i", "-n", "-f", "-s", "-v", "-p", "-r", "-t"],
    extraFlags: [["--memory", "The most MiB that a search may use", "int", "4096"]],
    supportsFzn: true,
    needsSolns2Out: true,
  };
  writeFileSync("dist/minizinc/backjump.msc", `${JSON.stringify(configuration, null, 2)}\n`);
}
