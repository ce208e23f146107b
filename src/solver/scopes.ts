// Scopes, and the variables that come and go with them.
// A scope owns a selector, a variable numbered past the user's: its clauses hold only while that is
// assumed, and go for good when it is made false. The engine then forgets the selector, and the
// variables that only the scope had, so their numbers are used again and their memory is freed.

import { IntBuffer } from "../cnf/int-buffer.js";
import { type Literal, MAX_VARIABLE } from "../cnf/literal.js";
import { VariableSet } from "../cnf/variable-set.js";
import type { Engine } from "../engine/engine.js";

export interface Scope {
  readonly selector: Literal;
  isOpen: boolean;
  /** What to go back to when it closes. */
  readonly usedVariables: number;
  readonly declaredVariables: number;
  /** The variables of its encodings. */
  readonly hidden: Literal[];
}

export interface ScopesSnapshot {
  open: Scope[];
  used: Int32Array;
  forgotten: Int32Array | undefined;
  declared: number;
  spareSelectors: Literal[];
  lastSelector: Literal;
}

export class Scopes {
  /** The outermost first. */
  readonly open: Scope[] = [];
  /** The user's variables that the engine has ever forgotten. Models still list them. It only grows. */
  forgotten: VariableSet | undefined;
  /** How many scopes have closed. */
  closedCount = 0;
  // The formula's variables: those in its clauses, and 1 to the largest count that a Cnf declared.
  readonly #used = new VariableSet();
  #declared = 0;
  #spareSelectors: Literal[] = [];
  #lastSelector = MAX_VARIABLE;
  /** How many times each variable is pinned. */
  readonly #pins = new Map<number, number>();

  constructor(private readonly engine: Engine) {}

  /** Pins are left out: they belong to iterators, which stay with the original. */
  snapshot(): ScopesSnapshot {
    return {
      open: this.open,
      used: this.#used.members(),
      forgotten: this.forgotten?.members(),
      declared: this.#declared,
      spareSelectors: this.#spareSelectors,
      lastSelector: this.#lastSelector,
    };
  }

  /** For new scopes, whose engine is a copy too. */
  restore({ open, used, forgotten, ...rest }: ScopesSnapshot): void {
    for (const scope of open) {
      this.#used.addAll(used.subarray(this.#used.size, scope.usedVariables));
      this.open.push({ ...scope, hidden: [...scope.hidden] });
    }
    this.#used.addAll(used);
    if (forgotten) {
      this.forgotten = new VariableSet();
      this.forgotten.addAll(forgotten);
    }
    this.#declared = rest.declared;
    this.#spareSelectors = [...rest.spareSelectors];
    this.#lastSelector = rest.lastSelector;
  }

  /** The selector of the innermost scope, or 0. */
  get guard(): Literal {
    return this.open.at(-1)?.selector ?? 0;
  }

  /** Makes the variables of `literals` part of the formula, until the innermost scope closes. */
  use(literals: Int32Array, declaredVariables = 0): void {
    const fresh = this.#used.addAll(literals);
    if (fresh.length > 0) this.engine.declare(fresh);
    this.#declared = Math.max(this.#declared, declaredVariables);
  }

  uses(literal: Literal): boolean {
    return this.#used.has(Math.abs(literal));
  }

  /** The formula's variables, each once. */
  variables(): Int32Array {
    const variables = new VariableSet();
    variables.addAll(Int32Array.from({ length: this.#declared }, (_, i) => i + 1));
    variables.addAll(this.#used.members());
    return variables.members();
  }

  /** The assumptions after the selectors of the open scopes. */
  around(assumptions: Literal[]): Literal[] {
    if (this.open.length === 0) return assumptions;
    return this.open.map((scope) => scope.selector).concat(assumptions);
  }

  /** A variable that the user never sees, and that goes with the innermost scope. */
  newHidden(): Literal {
    const variable = this.#newSelector();
    this.open.at(-1)?.hidden.push(variable);
    return variable;
  }

  push(): void {
    this.open.push({
      selector: this.#newSelector(),
      isOpen: true,
      usedVariables: this.#used.size,
      declaredVariables: this.#declared,
      hidden: [],
    });
  }

  pop(): void {
    const scope = this.open.pop() as Scope;
    scope.isOpen = false;
    this.closedCount++;
    this.#retire(scope.selector);
    if (scope.hidden.length > 0) this.engine.forget(Int32Array.from(scope.hidden));
    for (const variable of scope.hidden) this.#spareSelectors.push(variable);
    if (this.#used.size > scope.usedVariables) {
      const own = this.#used
        .members()
        .subarray(scope.usedVariables)
        .filter((variable) => !this.#pins.has(variable));
      this.engine.forget(own);
      this.forgotten ??= new VariableSet();
      this.forgotten.addAll(own);
    }
    this.#used.truncate(scope.usedVariables);
    this.#declared = scope.declaredVariables;
  }

  /** A selector for clauses over these variables that outlive scopes. None of them is forgotten meanwhile. */
  pin(variables: Int32Array): Literal {
    for (const variable of variables) this.#pins.set(variable, (this.#pins.get(variable) ?? 0) + 1);
    return this.#newSelector();
  }

  unpin(selector: Literal, variables: Int32Array): void {
    for (const variable of variables) {
      const count = (this.#pins.get(variable) as number) - 1;
      if (count > 0) this.#pins.set(variable, count);
      else this.#pins.delete(variable);
    }
    this.#retire(selector);
  }

  #newSelector(): Literal {
    return this.#spareSelectors.pop() ?? ++this.#lastSelector;
  }

  #retire(selector: Literal): void {
    this.engine.addClauses(Int32Array.of(-selector, 0));
    this.engine.forget(Int32Array.of(selector));
    this.#spareSelectors.push(selector);
  }
}

/** The clauses, each with the selector's negation added. */
export function guardedBy(selector: Literal, literals: Int32Array): Int32Array {
  const guarded = new IntBuffer();
  for (const literal of literals) {
    if (literal === 0) guarded.push(-selector);
    guarded.push(literal);
  }
  return guarded.view();
}
