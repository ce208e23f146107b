// `backjump encode`: a formula file as DIMACS.

import { CLAUSAL_FORMS, encode, toThreeSat } from "../../encode/encode.js";
import { dimacsChunks } from "../../formats/dimacs-writer.js";
import { parseFormula } from "../../formats/formula/parse.js";
import { printName } from "../../formats/formula/print.js";
import { choiceArgument, onlyFile, parseArguments } from "../arguments.js";
import { parsed, readBytes, readChunks } from "../input/input.js";
import { print } from "../output/output.js";

const HELP = `Usage: backjump encode FILE [options]

Writes a formula file (or standard input, for -) as DIMACS CNF on standard output.
A comment "c NUMBER NAME" gives each name its variable.

      --form polarity|definitional|rewriting    (default polarity)
      --textbook           name every subformula that is not a literal
      --3sat               split clauses of more than three literals
  -h, --help
`;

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
  const formula = parsed(parseFormula, await readBytes(readChunks(path)), path, false);
  const { cnf, names, integers } = encode(formula, { form, textbook: values.textbook });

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
