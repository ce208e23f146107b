// A program that does what the Solve view has just done.

import { quoted } from "../ui/code.js";
import type { Answer, Source } from "../worker/protocol.js";

/** A longer text is read from a file instead. */
const MAX_QUOTED_LENGTH = 5000;

const OPTIMIZE = `const result = problem.optimize({ objectives });
console.log(result.status, result.cost, result.model?.assignment());`;
const SOLVE = `const result = problem.solve();
console.log(result.status, result.model?.assignment());`;

export function codeFor(
  { name, content }: Source,
  { format, bounds, hasConstraints }: Answer,
): string {
  const isQuoted = typeof content === "string" && content.length <= MAX_QUOTED_LENGTH;
  const file = JSON.stringify(name || `problem.${format}`);
  const program = (imports: string, body: string): string =>
    `${isQuoted ? "" : 'import { readFileSync } from "node:fs";\n'}import { ${imports} } from "backjump";

const text = ${isQuoted ? quoted(content) : `readFileSync(${file}); // Save it there, unpacked.`}${isQuoted ? ";" : ""}
${body}\n`;

  if (format === "wcnf") {
    const body =
      "const result = solveMaxSat(parseWcnf(text));\nconsole.log(result.status, result.cost);";
    return program("parseWcnf, solveMaxSat", body);
  }
  if (format === "cnf" && hasConstraints) {
    return `// Only the command reads XOR lines and counts in DIMACS. Save the text, and run
// npx backjump FILE
// In a program, a Solver takes them by addXor, addAtMost and addAtLeast.\n`;
  }
  if (format === "cnf") {
    const body =
      "const result = solve(parseDimacs(text));\nconsole.log(result.status, result.model?.literals());";
    return program("parseDimacs, solve", body);
  }
  const reader = format === "opb" ? "parseOpb" : "parseProblem";
  const hasPreferences = bounds && format === "formula";
  const lines = [
    `const { constraints${bounds ? ", objectives" : ""}${hasPreferences ? ", preferences" : ""} } = ${reader}(text);`,
    "const problem = new Problem();",
    "for (const constraint of constraints) problem.require(constraint);",
    hasPreferences &&
      "for (const { formula, ...options } of preferences) problem.prefer(formula, options);",
    bounds ? OPTIMIZE : SOLVE,
  ];
  return program(`${reader}, Problem`, lines.filter(Boolean).join("\n"));
}
