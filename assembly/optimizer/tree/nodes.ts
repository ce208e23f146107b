// The open nodes of the tree. A node is its parent's bounds and one more, so it is restored by
// walking up to the root. The present plunge keeps its nodes on a stack, since going back to one of
// those costs little. The others wait in a heap, the lowest bound first.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { clock } from "../clock";
import { narrow } from "./domain";

@unmanaged
export class Node {
  /** Its column is at least this if it `isUp`, and otherwise at most. */
  value: f64;
  /** No solution in it costs less. */
  bound: f64;
  /** The cost of its parent's relaxation, and how far that was from `value`. */
  parentCost: f64;
  distance: f64;
  /** 0 for the root's children. A free node has the next free one here. */
  parent: i32;
  column: i32;
  isUp: i32;
  /** Its children, and 1 for itself while it is open. */
  references: i32;
  depth: i32;
  /** While it is on the stack: the size of the trail at its parent. */
  trailSize: i32;

  impose(): void {
    narrow(this.column, this.isUp ? this.value : 0, this.isUp ? Infinity : this.value);
  }
}

/** Entry 0 stands for the root, and is never freed. */
@unmanaged
class Nodes extends Table<Node> {
  firstFree: i32;
}

export const nodes = Static.record<Nodes>();
export const stack = Static.record<Vector<i32>>();
export const heap = Static.record<Vector<i32>>();

export function newChild(parent: i32): i32 {
  let id = nodes.firstFree;
  if (id) nodes.firstFree = nodes.at(id).parent;
  else {
    id = nodes.size;
    nodes.resize(id + 1);
  }
  const node = nodes.at(id);
  node.parent = parent;
  node.references = 1;
  node.depth = nodes.at(parent).depth + 1;
  node.bound = nodes.at(parent).bound;
  nodes.at(parent).references++;
  return id;
}

export function closeNode(id: i32): void {
  while (id && --nodes.at(id).references === 0) {
    const parent = nodes.at(id).parent;
    nodes.at(id).parent = nodes.firstFree;
    nodes.firstFree = id;
    id = parent;
  }
}

/** The least bound of a node on the stack or in the heap. */
export function leastOpenBound(): f64 {
  const waiting = heap.size ? nodes.at(heap.get(0)).bound : Infinity;
  // Each node on the stack descends from the parent of the first, whose bound it has at least.
  return stack.size ? min(waiting, nodes.at(stack.get(0)).bound) : waiting;
}

export function pushToHeap(id: i32): void {
  let place = heap.size;
  heap.push(id);
  for (; place > 0 && precedes(id, heap.get((place - 1) >> 1)); place = (place - 1) >> 1)
    heap.set(place, heap.get((place - 1) >> 1));
  heap.set(place, id);
}

export function popFromHeap(): i32 {
  const top = heap.get(0);
  const moved = heap.pop();
  let place = 0;
  for (let child = 1; child < heap.size; child = 2 * place + 1) {
    if (child + 1 < heap.size && precedes(heap.get(child + 1), heap.get(child))) child++;
    if (!precedes(heap.get(child), moved)) break;
    heap.set(place, heap.get(child));
    place = child;
    clock.steps += 8;
  }
  if (heap.size) heap.set(place, moved);
  return top;
}

function precedes(first: i32, second: i32): bool {
  const a = nodes.at(first);
  const b = nodes.at(second);
  return a.bound === b.bound ? a.parentCost < b.parentCost : a.bound < b.bound;
}
