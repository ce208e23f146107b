// The module's interface: IPASIR, and extensions for bulk loading, slices, proofs and sharing.
// An instance holds one solver, so the `solver` handle that IPASIR passes is never read.

import { signature } from "../build/signature";
import { hasConstraints } from "./constraints/seam";
import { counters } from "./counters";
import { isOutOfMemory, peakMemory, setMemoryLimit } from "./memory/allocator";
import { Static } from "./memory/record";
import { setOption } from "./options";
import { lastDecidedLevel } from "./search/assumptions";
import { exportUnits, inbox, outbox } from "./search/share";
import { isCompacting } from "./simplify/compact";
import { isLargelyDead } from "./simplify/rebuild";
import { buffer, isInAnswer, listCore, listModel } from "./solver/answer";
import { extendBranch, takeDecisionsAsBranch } from "./solver/branch";
import {
  acceptInput,
  beginCall,
  beginQuery,
  call,
  endQuery,
  initialize,
  limitFrom,
  runSlice,
  status,
} from "./solver/call";
import {
  addGlobalNamed,
  addLinearNamed,
  addXorNamed,
  MAX_TERMS,
  namedTerm,
  Terms,
} from "./solver/constraint-input";
import { freeTheDead, listImplied } from "./solver/implied";
import {
  addAssumption,
  addLiteral,
  addLiterals,
  declareVariables,
  forgetName,
  hasOpenInput,
  preferLiteral,
  repeatAssumptions,
  restoreAllNamed,
  setWishes,
} from "./solver/input";
import { lookAhead } from "./solver/lookahead";
import { finishCompaction, Status } from "./solver/search";
import { namedLiteral } from "./store/externals";
import { proof, proofBytes, ProofFormat } from "./store/proof";
import { setWitness } from "./store/witness";

const INTERFACE_VERSION = 2;
const HANDLE = 1;

/**
 * The address of the name and version, ending in NUL. Callers may keep it, as they would a C
 * literal, so each reset is followed by writing the text again.
 */
export function ipasir_signature(): usize {
  return signature();
}

/** A fresh solver, or 0 if this instance's one has not been released. */
export function ipasir_init(): i32 {
  if (call.initialized) return 0;
  initialize();
  signature();
  return HANDLE;
}

export function ipasir_release(_solver: i32): void {
  Static.reset();
  signature();
}

export function ipasir_add(_solver: i32, literalOrZero: i32): void {
  if (literalOrZero === i32.MIN_VALUE) call.invalid = true;
  if (acceptInput()) addLiteral(literalOrZero);
}

export function ipasir_assume(_solver: i32, literal: i32): void {
  if (literal === 0 || literal === i32.MIN_VALUE) call.invalid = true;
  if (acceptInput()) addAssumption(literal);
}

/** 10, 20, or 0 with the reason in `backjump_status`. The next call starts with no assumptions. */
export function ipasir_solve(_solver: i32): i32 {
  beginCall();
  return runSlice();
}

/** `literal` if it is true, its negation if it is false, and 0 if there is no model. */
export function ipasir_val(_solver: i32, literal: i32): i32 {
  if (status() !== Status.Satisfiable || literal === i32.MIN_VALUE) return 0;
  return isInAnswer(abs(literal)) ? abs(literal) : -abs(literal);
}

export function ipasir_failed(_solver: i32, literal: i32): i32 {
  return <i32>(
    (status() === Status.Unsatisfiable && literal !== i32.MIN_VALUE && isInAnswer(literal))
  );
}

export function backjump_version(): i32 {
  return INTERFACE_VERSION;
}

export function backjump_status(): i32 {
  return status();
}

/** Goes on with a call that ran out of budget, under the same assumptions. */
export function backjump_resume(): i32 {
  return runSlice();
}

/** The ticks that each `ipasir_solve` or `backjump_resume` may use. */
export function backjump_set_budget(ticks: f64): void {
  call.budget = limitFrom(ticks);
}

/** The conflicts that each later call may use, over all its slices. */
export function backjump_set_conflict_limit(conflicts: f64): void {
  call.conflictAllowance = limitFrom(conflicts);
}

export function backjump_set_memory_limit(bytes: f64): void {
  setMemoryLimit(limitFrom(bytes));
}

export function backjump_peak_memory(): f64 {
  return <f64>peakMemory();
}

/** Sets an entry of the options table. Only the first two keep their places between versions. */
export function backjump_set_option(index: i32, value: i32): i32 {
  return <i32>setOption(index, value);
}

/** The address of the counters table, which holds 64-bit integers. */
export function backjump_counters(): usize {
  return changetype<usize>(counters);
}

/** The address of the buffer, made to hold at least `count` literals; 0 when out of memory. */
export function backjump_buffer(count: i32): usize {
  return buffer.reserve(max(count, 1)) ? buffer.data : 0;
}

/** Makes the buffer's first `count` variables ahead of their clauses, saving time and memory. */
export function backjump_declare_buffer(count: i32): void {
  if (!takeBuffer(count)) return;
  for (let i = 0; i < count; i++) call.invalid = call.invalid || buffer.get(i) <= 0;
  if (acceptInput()) declareVariables(buffer);
}

/** `ipasir_add` for each of the buffer's first `count` literals. */
export function backjump_add_buffer(count: i32): void {
  if (!takeBuffer(count)) return;
  for (let i = 0; i < count; i++) call.invalid = call.invalid || buffer.get(i) === i32.MIN_VALUE;
  if (count > 0 && !call.invalid) addLiterals(buffer);
}

/** At most `bound` of the buffer's first `count` literals are true. No constraint goes with a proof. */
export function backjump_add_at_most(count: i32, bound: i32): void {
  if (takeTerms(count, Terms.Plain, bound)) addLinearNamed(Terms.Plain, -1, bound, 0, 0);
}

export function backjump_add_at_least(count: i32, bound: i32): void {
  if (takeTerms(count, Terms.Plain, bound)) addLinearNamed(Terms.Plain, 1, bound, 0, 0);
}

/**
 * The buffer starts with `count` pairs of a weight and a literal. The weights of the true literals add
 * up to at most the integer `bound` if `relation` is -1, exactly that if 0, and at least that if 1.
 */
export function backjump_add_linear(count: i32, relation: i32, bound: f64): void {
  if (relation < -1 || relation > 1) call.invalid = true;
  if (!takeTerms(count, Terms.Weighted, bound)) return;
  if (relation <= 0) addLinearNamed(Terms.Weighted, -1, bound, 0, 0);
  if (relation >= 0) addLinearNamed(Terms.Weighted, 1, bound, 0, 0);
}

/** An odd number of the buffer's first `count` literals are true. */
export function backjump_add_xor(count: i32): void {
  internal_add_xor(count, 0, 0);
}

function takeTerms(count: i32, form: Terms, bound: f64): bool {
  if (proof.format || <u32>count >= MAX_TERMS || bound !== floor(bound)) call.invalid = true;
  if (!takeBuffer(count * form)) return false;
  for (let i = 0; i < count; i++) call.invalid = call.invalid || !(namedTerm(form, i) << 1);
  return acceptInput();
}

function takeBuffer(count: i32): bool {
  if (!acceptInput()) return false;
  if (<u32>count <= <u32>buffer.capacity) buffer.size = count;
  else call.invalid = true;
  return !call.invalid;
}

/** Puts the true literals of the variables up to `lastVariable` in the buffer, and counts them. */
export function backjump_model(lastVariable: i32): i32 {
  buffer.clear();
  if (status() === Status.Satisfiable) listModel(lastVariable);
  return buffer.size;
}

/** Puts the failed assumptions in the buffer, and counts them. */
export function backjump_core(): i32 {
  buffer.clear();
  if (status() === Status.Unsatisfiable) listCore();
  return buffer.size;
}

/** Has the search try the buffer's first `count` literals as true, until it learns otherwise. */
export function backjump_prefer_buffer(count: i32): void {
  if (!takeBuffer(count)) return;
  for (let i = 0; i < count; i++) {
    if (buffer.get(i) !== i32.MIN_VALUE) preferLiteral(buffer.get(i));
  }
}

/**
 * Takes the assumptions as `ipasir_solve` does, and puts in the buffer the literals that propagating
 * them newly makes true; with no assumptions, all that are fixed. Gives their count, or -1 at a conflict.
 */
export function backjump_propagate(): i32 {
  buffer.clear();
  const isConsistent = beginQuery();
  if (isConsistent) listImplied();
  endQuery();
  return isConsistent ? buffer.size : -1;
}

/** Takes the assumptions as a cube. Gives a literal to split it on, or 0 if it is not worth splitting. */
export function backjump_lookahead(): i32 {
  const literal = beginQuery() ? lookAhead() : 0;
  endQuery();
  return literal ? namedLiteral(literal) : 0;
}

/** Puts the clauses worth sharing since the last call in the buffer, and gives their length. */
export function backjump_export(): i32 {
  buffer.clear();
  if (status() === Status.OutOfMemory || status() === Status.InvalidInput) return 0;
  if (!isCompacting()) exportUnits();
  for (let i = 0; i < outbox.size; i++) buffer.push(outbox.get(i));
  outbox.clear();
  return isOutOfMemory() ? 0 : buffer.size;
}

/**
 * Takes whole clauses that follow from the formula. A paused call goes on, and uses them at its
 * next decision. They are ignored while a proof is written, which could not justify them.
 */
export function backjump_import_buffer(count: i32): void {
  if (<u32>count > <u32>buffer.capacity) call.invalid = true;
  if (call.invalid || proof.format !== ProofFormat.None) return;
  buffer.size = count;
  for (let i = 0; i < count; i++) call.invalid = call.invalid || buffer.get(i) === i32.MIN_VALUE;
  if (count > 0 && buffer.get(count - 1) !== 0) call.invalid = true;
  if (call.invalid || !inbox.reserve(<i64>inbox.size + count)) return;
  for (let i = 0; i < count; i++) inbox.append(buffer.get(i));
}

/** Starts a DRAT proof: 1 for text, 2 for binary. It must come before the first clause. */
export function backjump_start_proof(format: i32): void {
  if (hasConstraints()) call.invalid = true;
  else if (format === ProofFormat.Text || format === ProofFormat.Binary) proof.format = format;
  else call.invalid = true;
}

/** Promises that no new variable will follow, which lets a proof number the invented ones. */
export function backjump_seal(): void {
  proof.sealed = true;
}

/** The number of proof bytes since the last call. They are at `backjump_proof_address`. */
export function backjump_take_proof(): i32 {
  const size = proofBytes.size;
  proofBytes.clear();
  return size;
}

export function backjump_proof_address(): usize {
  return proofBytes.data;
}

// The exports below serve this package's own host. They are no part of the interface, and may change.

/** `ipasir_assume` for each of the buffer's first `count`. */
export function internal_assume_buffer(count: i32): void {
  if (!takeBuffer(count)) return;
  for (let i = repeatAssumptions(buffer); i < count; i++) {
    if (buffer.get(i) << 1) addAssumption(buffer.get(i));
    else call.invalid = true;
  }
}

/** The buffer's first `count` literals are the wishes of every call until the next of these. */
export function internal_wish_buffer(count: i32): void {
  if (!takeBuffer(count)) return;
  for (let i = 0; i < count; i++) call.invalid = call.invalid || !(buffer.get(i) << 1);
  if (hasOpenInput()) call.invalid = true;
  if (acceptInput()) setWishes(buffer);
}

// A call into the module costs as much as a small model does, so the next three each stand for several.

/** Starts a call under the buffer's first `count` literals, and does none of its work. */
export function internal_begin(count: i32, conflicts: f64): void {
  if (count) internal_assume_buffer(count);
  backjump_set_conflict_limit(conflicts);
  beginCall();
}

/** Runs a slice, and gives the status. */
export function internal_run(ticks: f64): i32 {
  backjump_set_budget(ticks);
  runSlice();
  return status();
}

/** The address of the buffer's address, size and capacity, in that order. */
export function internal_buffer_record(): usize {
  return changetype<usize>(buffer);
}

/** After 10: `takeDecisionsAsBranch`, for this many declared variables. Gives the buffer's size, or -1. */
export function internal_plain_branch(count: i32): i32 {
  return takeDecisionsAsBranch(count) ? buffer.size : -1;
}

/** `forgetName` for each of the buffer's first `count`. A proof needs every variable's name. */
export function internal_forget_buffer(count: i32): void {
  if (proof.format) call.invalid = true;
  if (!takeBuffer(count)) return;
  for (let i = 0; i < count; i++) forgetName(max(buffer.get(i), 0));
  if (acceptInput() && !hasOpenInput() && isLargelyDead()) freeTheDead();
}

/**
 * If both guards are true or 0: the buffer's first `count` terms reach `degree`. Each is a literal
 * and then its weight, low word first. The weights' sizes add up to at most 2^53.
 */
export function internal_add_linear(count: i32, degree: f64, guard: i32, scope: i32): void {
  if (takeTerms(count, Terms.Wide, degree)) addLinearNamed(Terms.Wide, 1, degree, guard, scope);
}

/** `backjump_add_xor`, if both guards are true or 0. */
export function internal_add_xor(count: i32, guard: i32, scope: i32): void {
  if (takeTerms(count, Terms.Plain, 0)) addXorNamed(guard, scope);
}

/** If both guards are true or 0: the constraint that the buffer's literals and then its words make. */
export function internal_add_global(
  kind: i32,
  literalCount: i32,
  wordCount: i32,
  guard: i32,
  scope: i32,
): void {
  if (takeTerms(literalCount, Terms.Plain, 0) && takeBuffer(literalCount + wordCount))
    addGlobalNamed(kind, literalCount, guard, scope);
}

/** Brings the eliminated variables back, so that `backjump_propagate` reaches them. */
export function internal_restore_all(): void {
  if (acceptInput()) restoreAllNamed();
}

/** `extendBranch` over the buffer's first `count` variables, which are distinct. Gives its length, or -1. */
export function internal_branch(count: i32): i32 {
  if (status() !== Status.Satisfiable && !isOutOfMemory()) call.invalid = true;
  if (!takeBuffer(count)) return -1;
  for (let i = 0; i < count; i++) call.invalid = call.invalid || buffer.get(i) <= 0;
  if (acceptInput()) extendBranch();
  return acceptInput() ? buffer.size : -1;
}

/** After 20: how many assumptions there are up to the last that was decided, and not just implied. */
export function internal_decided_assumptions(): i32 {
  return status() === Status.Unsatisfiable ? lastDecidedLevel() : 0;
}

/** Gives the debug build the buffer's first `count` literals as a witness. */
export function internal_witness_buffer(count: i32): void {
  if (ASC_NO_ASSERT || count > buffer.capacity) return;
  buffer.size = count;
  if (count) finishCompaction();
  setWitness(buffer);
}
