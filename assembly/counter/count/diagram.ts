// Values as nodes of a decision diagram, which is the trace of the search (Huang and Darwiche, 2007).
// src/count/diagram.ts has the format. A node is one word on the stack, its number; a product that is
// still being made is the list of its factors.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { Literal, Variable } from "../solver/trail";
import { starts, topSize, topStart, words } from "./stack";

const enum Node {
  Choice,
  Product,
  Leaf,
}

@unmanaged
class Diagram extends Vector<i32> {
  nodeCount: i32;
}

export const diagram = Static.record<Diagram>();

export function pushLeafNode(literals: Vector<Literal>, free: Vector<Variable>): void {
  openRecord(Node.Leaf, 1 + literals.size + free.size);
  diagram.push(literals.size);
  for (let i = 0; i < literals.size; i++) diagram.push(literals.get(i));
  for (let i = 0; i < free.size; i++) diagram.push(free.get(i));
  starts.push(words.size);
  words.push(diagram.nodeCount++);
}

export function openProductNode(): void {
  starts.push(words.size);
}

/** The top node becomes a factor of the product below it, where it already lies. */
export function multiplyNodes(): void {
  starts.pop();
}

/** A product of one factor is that factor. */
export function closeProductNode(): void {
  if (topSize() > 1) joinTop(Node.Product);
}

/** Replaces the top two nodes by a choice between them. */
export function addNodes(): void {
  starts.pop();
  joinTop(Node.Choice);
}

/** Replaces the top value's nodes by their parent. */
function joinTop(kind: Node): void {
  openRecord(kind, topSize());
  for (let i = topStart(); i < words.size; i++) diagram.push(words.get(i));
  words.size = topStart();
  words.push(diagram.nodeCount++);
}

function openRecord(kind: Node, size: i32): void {
  diagram.push((size << 2) | kind);
}
