// The one walk over formulas. It keeps its own stack, so depth is no limit, and visits a shared
// subformula once.

import { Compound, type Operand } from "./formula.js";

export interface Folder<Value> {
  leaf(leaf: Exclude<Operand, Compound>): Value;
  /** `values` are those of the node's operands, and may be changed. */
  combine(node: Compound, values: Value[]): Value;
}

export interface Memo<Value> {
  get(node: Compound): Value | undefined;
  set(node: Compound, value: Value): unknown;
}

/** A node whose operands are being folded. */
interface Frame<Value> {
  readonly node: Compound;
  readonly values: Value[];
  done: number;
  readonly outer: Frame<Value> | undefined;
}

export function fold<Value>(
  root: Operand,
  folder: Folder<Value>,
  memo: Memo<Value> = new Map(),
): Value {
  let frame: Frame<Value> | undefined;
  for (let operand = root; ; operand = frame.node.operands[frame.done]) {
    const known = operand instanceof Compound ? memo.get(operand) : folder.leaf(operand);
    if (known === undefined) {
      const node = operand as Compound;
      frame = { node, values: new Array<Value>(node.operands.length), done: 0, outer: frame };
    } else if (frame) frame.values[frame.done++] = known;
    else return known;

    while (frame.done === frame.node.operands.length) {
      const value = folder.combine(frame.node, frame.values);
      memo.set(frame.node, value);
      if (!frame.outer) return value;
      frame = frame.outer;
      frame.values[frame.done++] = value;
    }
  }
}
