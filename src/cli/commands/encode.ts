// `backjump encode`: a formula file as DIMACS.

import { withEncodings } from "../../constraints/to-clauses.js";
import { CLAUSAL_FORMS, type Encoding, encode, toThreeSat } from "../../encode/encode.js";
import { parseConstrained } from "../../formats/dimacs.js";
import { dimacsChunks } from "../../formats/dimacs-writer.js";
import { printName } from "../../formats/formula/print.js";
import { hasGoals, parseFormulaFile } from "../../formats/formula/statements.js";
import { textOf } from "../../formats/text.js";
import { and, type Formula } from "../../formula/formula.js";
import { choiceArgument, onlyFile, parseArguments } from "../arguments.js";
import { parsed, readBytes, readChunks } from "../input/input.js";
import { print, warn } from "../output/output.js";

const HELP = `Usage: backjump encode FILE [options]

Writes a formula file (or standard input, for -) as DIMACS CNF on standard output.
A comment "c NUMBER NAME" gives each name its variable. A file with XOR lines, or
in cnf+ or KNF, keeps its variables, and new ones follow them.

      --form polarity|definitional|rewriting    (default polarity)
      --textbook           name every subformula that is not a literal
      --3sat               split clauses of more than three literals
  -h, --help
`;

const DIMACS_HEADER = /^[ \t]*p\s+(cnf\+?|knf)\s+\d/im;

/** The same clauses that a proof for the file rests on. */
function encodeConstraints(bytes: Uint8Array, path: string): Encoding {
  const { cnf, constraints } = parsed(parseConstrained, bytes, path, false);
  return { cnf: withEncodings(cnf, constraints), names: new Map(), integers: new Map() };
}

function constraintsOf(bytes: Uint8Array): Formula {
  const file = parseFormulaFile(textOf(bytes));
  if (hasGoals(file)) warn("CNF has no objectives or preferences, so they are left out");
  const formulas = file.statements.map((each) => each.formula);
  return formulas.length === 1 ? formulas[0] : and(formulas);
}

export async function encodeCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, {
    form: { type: "string" },
    textbook: { type: "boolean", default: false },
    "3sat": { type: "boolean", default: false },
    help: { type: "boolean", short: "h", default: false },
  });
  if (values.help) {
    print(HELP);
    return 0;
  }
  const form = choiceArgument("--form", values.form, CLAUSAL_FORMS);
  const path = onlyFile("encode", positionals);
  const bytes = await readBytes(readChunks(path));
  const { cnf, names, integers } = DIMACS_HEADER.test(parsed(textOf, bytes, path, false))
    ? encodeConstraints(bytes, path)
    : encode(parsed(constraintsOf, bytes, path, false), { form, textbook: values.textbook });

  const lines = [...names].map(([name, variable]) => `${variable} ${printName(name)}`);
  for (const [name, { min, terms }] of integers) {
    const sum = terms.map(([weight, variable]) => ` + ${weight}*[${variable}]`).join("");
    lines.push(`${printName(name)} = ${min}${sum}`);
  }
  const comment = lines.join("\n") || undefined;
  for (const chunk of dimacsChunks(values["3sat"] ? toThreeSat(cnf) : cnf, { comment }))
    print(chunk);
  return 0;
}
