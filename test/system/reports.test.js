// Files from the bug reports of other solvers' users, and files with slips, against their known answers.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { backjump, corpus } from "../support/command.js";

const rows = ["reports", "slips"].flatMap((folder) =>
  readFileSync(corpus(`${folder}/expected.tsv`), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => `${folder}/${row}`.split("\t")),
);

test.each(rows)("%s with the flags %s gives %s", (file, flags, answer) => {
  const given = flags === "-" ? [] : flags.split(" ");
  const { status, stdout } = backjump([...given, "-q", corpus(file)]);
  const optimum = stdout.match(/^o .*/gm)?.at(-1).slice(2);
  expect(answer.split(" ")).toContain({ 1: "ERROR", 10: "SAT", 20: "UNSAT", 30: optimum }[status]);
});
