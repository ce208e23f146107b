export const variablesOf = (clauses) => [...new Set(clauses.flat().map(Math.abs))];

/** Every assignment to `over` that extends to a model, each as a string of 0 and 1. */
export function projectedModels(clauses, over) {
  const variables = [...new Set([...over, ...variablesOf(clauses)])];
  const bitsOf = (literals) =>
    literals.reduce((bits, v) => bits | (1 << variables.indexOf(Math.abs(v))), 0);
  const masks = clauses.map((clause) => [
    bitsOf(clause.filter((l) => l > 0)),
    bitsOf(clause.filter((l) => l < 0)),
  ]);
  const found = new Set();
  for (let bits = 0; bits < 2 ** variables.length; bits++) {
    if (masks.every(([positive, negative]) => bits & positive || ~bits & negative)) {
      found.add(over.map((_, i) => (bits >> i) & 1).join(""));
    }
  }
  return found;
}

export const isSatisfiable = (clauses) => projectedModels(clauses, []).size > 0;
