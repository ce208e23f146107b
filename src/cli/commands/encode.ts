// `backjump encode`: a formula file as DIMACS.

import { withEncodings } from "../../constraints/to-clauses.js";
import {
  CLAUSAL_FORMS,
  countingAs,
  encode,
  type Encoding,
  toThreeSat,
} from "../../encode/encode.js";
import { dimacsChunks } from "../../formats/dimacs-writer.js";
import { printName } from "../../formats/formula/print.js";
import { hasGoals, readFormulaFile } from "../../formats/formula/statements.js";
import { and, type Formula } from "../../formula/formula.js";
import {
  choiceArgument,
  onlyFile,
  parseArguments,
  READ_FLAGS,
  type ReadFlags,
} from "../arguments.js";
import { CommandError } from "../failure.js";
import { formatName, readProblem, readWhole, recognize, type Source } from "../input/input.js";
import { inputName } from "../input/raw.js";
import { print, warn } from "../output/output.js";

const HELP = `Usage: backjump encode FILE [options]

Writes a formula file (or standard input, for -) as DIMACS CNF on standard output.
A comment "c NUMBER NAME" gives each name its variable. A file with XOR lines, or
in cnf+ or KNF, keeps its variables, and new ones follow them. A "c p show" line
keeps new variables out of a count.

      --form polarity|definitional|rewriting    (default polarity)
      --textbook           name every subformula that is not a literal
      --3sat               split clauses of more than three literals
      --format cnf|formula (default: told from the text)
      --strict             treat warnings about the input as errors
      --lenient            read a file that may be cut short, with a warning
  -h, --help
`;

/** The same clauses that a proof for the file rests on. */
async function encodeConstraints(source: Source, flags: ReadFlags): Promise<Encoding> {
  const { cnf, constraints } = await readProblem(source, ["cnf", "constraints"], flags);
  const encoding = countingAs(cnf, withEncodings(cnf, constraints));
  return { cnf: encoding, names: new Map(), integers: new Map() };
}

async function constraintsOf(source: Source): Promise<Formula> {
  if (source.format !== "formula") {
    const found = formatName(source.format);
    throw new CommandError(
      `${inputName(source.path)}: expected formulas or CNF, and this is ${found}`,
    );
  }
  const file = await readWhole(source, readFormulaFile, {});
  if (hasGoals(file)) warn("CNF has no objectives or preferences, so they are left out");
  const formulas = file.statements.map((each) => each.formula);
  return formulas.length === 1 ? formulas[0] : and(formulas);
}

export async function encodeCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, {
    ...READ_FLAGS,
    format: { type: "string" },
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
  const format = choiceArgument("--format", values.format, ["cnf", "formula"]);
  const source = await recognize(onlyFile("encode", positionals), format);
  const { cnf, names, integers } =
    source.format === "cnf"
      ? await encodeConstraints(source, values)
      : encode(await constraintsOf(source), { form, textbook: values.textbook });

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
