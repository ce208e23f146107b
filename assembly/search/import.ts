// Taking in the clauses that other solvers have shared (see share.ts).

import { counters } from "../counters";
import { Vector } from "../memory/vector";
import { externals } from "../store/externals";
import { normalize } from "../store/formula";
import { Literal } from "../store/literal";
import { externalNamed, literalNamed } from "../store/names";
import { root } from "../store/root";
import { borrowDraft, returnDraft } from "../store/scratch";
import { backtrack } from "./backtrack";
import { addTrusted } from "./learn";
import { inbox } from "./share";

export function shouldImport(): bool {
  return inbox.size > 0;
}

export function importClauses(): void {
  backtrack(0);
  for (let start = 0, end = 0; end < inbox.size && !root.refuted; end++) {
    if (inbox.get(end)) continue;
    const draft = borrowDraft();
    if (translate(start, end, draft) && normalize(draft)) {
      counters.importedClauses++;
      addTrusted(draft);
    }
    returnDraft();
    start = end + 1;
  }
  counters.ticks += inbox.size;
  inbox.clear();
}

/** False if the clause is true here, has a variable that is not in the formula, or would not fit. */
function translate(start: i32, end: i32, into: Vector<Literal>): bool {
  if (end - start > into.capacity) return false;
  for (let i = start; i < end; i++) {
    const named = inbox.get(i);
    const literal = literalNamed(named);
    if (literal) into.append(literal);
    else if (!isFixedFalse(named)) return false;
  }
  return true;
}

function isFixedFalse(named: i32): bool {
  const external = externalNamed(abs(named));
  return external !== 0 && externals.at(external).fixedValue === (named > 0 ? -1 : 1);
}
