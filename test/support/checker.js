// Formulas and proofs for the checker's tests, made without the solver or the checker.
// A step is { literals, deletes? }.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { isSatisfiable, variablesOf } from "./brute-force.js";

const debugBytes = readFileSync(new URL("../../build/checker.debug.wasm", import.meta.url));

/** The debug build traps on any index out of bounds. The release build is the embedded one. */
export const BUILDS = [
  { build: "release", module: undefined },
  { build: "debug", module: new WebAssembly.Module(debugBytes) },
];

export const add = (...literals) => ({ literals });
export const remove = (...literals) => ({ literals, deletes: true });
export const ascii = (bytes) => new TextDecoder().decode(bytes);

export function asText(steps) {
  const line = ({ literals, deletes }) => `${deletes ? "d " : ""}${[...literals, 0].join(" ")}\n`;
  return steps.map(line).join("");
}

export function asBinary(steps) {
  const bytes = [];
  for (const { literals, deletes } of steps) {
    bytes.push((deletes ? "d" : "a").charCodeAt(0));
    for (const literal of literals) {
      let code = 2 * Math.abs(literal) + (literal < 0 ? 1 : 0);
      for (; code > 127; code = Math.floor(code / 128)) bytes.push(128 + (code % 128));
      bytes.push(code);
    }
    bytes.push(0);
  }
  return Uint8Array.from(bytes);
}

/** Cuts bytes into chunks of the given sizes in turn, reusing one buffer as file readers do. */
export function* chunked(bytes, sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let start = 0, turn = 0; start < bytes.length; turn++) {
    const piece = bytes.subarray(start, start + sizes[turn % sizes.length]);
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
    start += piece.length;
  }
}

/** The literals that unit propagation makes true, or undefined on a conflict. */
function propagate(clauses, assumed) {
  const trues = new Set(assumed);
  for (let before = -1; before !== trues.size; ) {
    before = trues.size;
    for (const clause of clauses) {
      const open = new Set(clause.filter((literal) => !trues.has(-literal)));
      if (open.size === 0) return undefined;
      if (open.size === 1) trues.add([...open][0]);
    }
  }
  return trues;
}

/** The steps of a search tree over the clauses. They refute them if anything does. */
export function refute(clauses, decisions = []) {
  const lemma = decisions.map((literal) => -literal);
  const trues = propagate(clauses, decisions);
  const next = trues && variablesOf(clauses).find((v) => !trues.has(v) && !trues.has(-v));
  if (!next) return [add(...lemma)];
  return [
    ...refute(clauses, [...decisions, next]),
    ...refute(clauses, [...decisions, -next]),
    add(...lemma),
    // The checker may keep these, as reasons, so a valid proof must not count on their going.
    remove(...lemma, -next),
    remove(next, ...lemma),
  ];
}

/** A refutation that first renames a variable, by RAT steps, and deletes its old clauses. */
export function refuteByRenaming(clauses, old, fresh) {
  const rename = (literal) => (Math.abs(literal) === old ? Math.sign(literal) * fresh : literal);
  const affected = clauses.filter((clause) => clause.some((literal) => Math.abs(literal) === old));
  return [
    add(fresh, -old),
    add(-fresh, old),
    ...affected.map((clause) => add(...clause.map(rename))),
    ...affected.map((clause) => remove(...clause)),
    ...refute(clauses.map((clause) => clause.map(rename))),
  ];
}

export const VARIABLES = 6;

export const literalUpTo = (max) =>
  fc.tuple(fc.integer({ min: 1, max }), fc.boolean()).map(([v, negative]) => (negative ? -v : v));

export const clauseUpTo = (max) =>
  fc.oneof(
    { weight: 1, arbitrary: fc.array(literalUpTo(max), { minLength: 1, maxLength: 5 }) },
    { weight: 9, arbitrary: fc.array(literalUpTo(max), { minLength: 3, maxLength: 3 }) },
  );

export const unsatisfiableFormula = fc
  .array(clauseUpTo(VARIABLES), { minLength: 30, maxLength: 45 })
  .filter((clauses) => !isSatisfiable(clauses));

/** Flips literals, clause by clause, until the formula has a model. Clause numbers stay. */
export function madeSatisfiable(clauses, start) {
  const changed = [...clauses];
  for (let i = start; !isSatisfiable(changed); i++) {
    const [first, ...rest] = changed[i % changed.length];
    changed[i % changed.length] = [Math.abs(first), ...rest];
  }
  return changed;
}

/** LRAT text, one step to a line, in binary. `idScale` 1 gives the older form. */
export function asBinaryLrat(text, idScale = 2) {
  const step = (line) => {
    const [id, ...words] = line.trim().split(/\s+/);
    if (words[0] === "d") return [...asBinary([remove(...words.slice(1, -1).map(Number))])];
    // A literal is written doubled, so half an id is written as the id.
    return [...asBinary([add((id * idScale) / 2, ...words.slice(0, -1).map(Number))])];
  };
  return Uint8Array.from(text.trim().split("\n").flatMap(step));
}
