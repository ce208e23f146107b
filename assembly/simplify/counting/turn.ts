// The cutting-planes solver's turn, as a pass: it searches a copy of the formula, under the same
// assumptions, and hands back units, a clause over the assumptions that fail, or a model's phases.
// With linear constraints in the formula, it gets those and all clauses, again after each change.
// Without, it has only what recover.ts gave it, and stops for good once it finds a model of that.

import { integerSums } from "../../constraints/bounds/sums";
import { hasLinears, linears } from "../../constraints/linear";
import { counters } from "../../counters";
import { Source } from "../../cutting/propagate";
import {
  cuttingAssumptions,
  cuttingCore,
  Finding,
  knownLiteral,
  releaseCutting,
  restartCutting,
  searchByCutting,
} from "../../cutting/search";
import {
  cuttingTrail,
  isFalsified,
  levelStarts,
  makeTrue,
  nodes,
  truth,
} from "../../cutting/state";
import { inequalities, rebuildInequalities } from "../../cutting/store";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { options } from "../../options";
import { assumptions } from "../../search/assumptions";
import { backtrack, retract } from "../../search/backtrack";
import { addTrusted } from "../../search/learn";
import { phaseOf, targetPhases } from "../../search/phases";
import { propagate, propagateRoot } from "../../search/propagate";
import { arenaOf, originals } from "../../store/arena";
import { externalLiteral, externals } from "../../store/externals";
import { addShort, Origin } from "../../store/formula";
import { Layout, lists } from "../../store/layout";
import { Literal, not, positive, variableOf } from "../../store/literal";
import { proof } from "../../store/proof";
import { root } from "../../store/root";
import { borrowDraft, returnDraft } from "../../store/scratch";
import { isAssigned, isTrue, openLevel, trail, values } from "../../store/trail";
import { watches } from "../../store/watches";
import { Pass } from "../pass";
import { copyBinary, copyClause, copyIntegerSum, copyLinear, literalFromCutting } from "./copy";

const STEP_TICKS = 20000;
/** The fruitless ticks after which a quarter of the share is left, and the part that always is. */
const LINEAR_PATIENCE = 50000000;
const LEAST_LINEAR_SHARE: f64 = 1 / 8;
/** The same for a formula of clauses, in which recovered groups are most often beside the point. */
const RECOVERED_PATIENCE = 1000000;
const LEAST_RECOVERED_SHARE: f64 = 1 / 64;

/** The copy takes several times the clauses' memory, so a large one waits for a long search. */
const FREE_COPY_BYTES: i64 = 500000;
const TICKS_PER_COPIED_BYTE: i64 = 8;

const enum Stage {
  CopyLinears,
  CopyIntegerSums,
  CopyBinaries,
  CopyClauses,
  Search,
}

@unmanaged
class CuttingTurn extends Pass {
  /** `lists.inputs` when the whole formula was last copied, or 0. */
  copiedAt: i64;
  /** The ticks that it has spent since it last answered a call. */
  fruitlessTicks: i64;
  private stage: Stage;
  private next: i32;
  private finding: Finding;

  @inline private get lacksCopy(): bool {
    return hasLinears() && (this.copiedAt !== lists.inputs || !nodes.size);
  }

  describe(): void {
    this.layout = Layout.Watches;
    // A counting argument is found soon or hardly ever, so the share fades while none is.
    const patience = <f64>(hasLinears() ? LINEAR_PATIENCE : RECOVERED_PATIENCE);
    const fading = patience / (patience + <f64>this.fruitlessTicks);
    const share = max(fading * fading, hasLinears() ? LEAST_LINEAR_SHARE : LEAST_RECOVERED_SHARE);
    this.effort = <i32>ceil(<f64>options.cuttingEffort * share);
    this.keepsShare = true;
    // Until it can afford the copy, its budget is left to grow.
    this.copiesFormula = this.lacksCopy;
    this.forfeitsBudget = !this.lacksCopy;
    this.opens = true;
  }

  begin(): bool {
    this.finding = Finding.Nothing;
    if (proof.format || !(hasLinears() || inequalities.size)) return false;
    const price = TICKS_PER_COPIED_BYTE * (<i64>arenaOf(false).liveBytes - FREE_COPY_BYTES);
    if (this.lacksCopy && this.budget < price) return false;
    restartCutting();
    this.next = 0;
    this.stage = Stage.Search;
    if (!this.lacksCopy) takeUnitsAndAssumptions();
    else {
      this.copiedAt = 0;
      this.stage = Stage.CopyLinears;
      rebuildInequalities(Source.Copied);
    }
    return true;
  }

  step(): bool {
    const limit = counters.ticks + min(<i64>STEP_TICKS, 10 * <i64>options.stepPeriod);
    while (this.stage !== Stage.Search && counters.ticks < limit && !isOutOfMemory())
      this.copyNext();
    if (this.stage === Stage.Search) this.finding = searchByCutting(limit);
    return this.finding === Finding.Nothing;
  }

  end(): void {
    this.fruitlessTicks += counters.ticks - this.beganAt;
    const isAnswer =
      this.finding === Finding.Core || (this.finding === Finding.Model && this.copiedAt > 0);
    counters.cuttingAnswers += <i64>isAnswer;
    if (isAnswer) this.fruitlessTicks = 0;
    giveUnits();
    if (this.finding === Finding.Core) giveCore();
    else if (isAnswer) givePhases();
    if (this.finding === Finding.Model && !hasLinears()) releaseCutting();
  }

  private copyNext(): void {
    const index = this.next++;
    counters.ticks++;
    if (this.stage === Stage.CopyLinears && index < linears.size) copyLinear(linears.get(index));
    else if (this.stage === Stage.CopyIntegerSums && index < integerSums.size)
      copyIntegerSum(integerSums.get(index));
    else if (this.stage === Stage.CopyBinaries && index < watches.size) copyBinariesOf(index);
    else if (this.stage === Stage.CopyClauses && index < originals.size)
      copyClause(originals.get(index));
    else {
      this.next = 0;
      if (++this.stage < Stage.Search) return;
      this.copiedAt = lists.inputs;
      takeUnitsAndAssumptions();
    }
  }
}

export const cuttingTurn = Static.record<CuttingTurn>();

function copyBinariesOf(literal: Literal): void {
  const list = watches.at(literal);
  for (let watch = list.begin; watch !== list.end; watch = watch.next) {
    if (watch.isBinary && literal < watch.other) copyBinary(literal, watch.other);
  }
}

function takeUnitsAndAssumptions(): void {
  for (let variable = 1; variable < nodes.size; variable++) {
    const ours = literalFromCutting(positive(variable));
    const value = ours ? values.get(ours) : externals.at(nodes.at(variable).external).fixedValue;
    const unit = positive(variable) | <i32>(value < 0);
    if (!value) continue;
    if (isFalsified(unit)) cuttingTrail.isRefuted = true;
    else if (!truth.get(unit)) makeTrue(unit, 0);
  }
  counters.ticks += nodes.size >> 1;
  cuttingAssumptions.clear();
  for (let i = 0; i < assumptions.size; i++) {
    const theirs = knownLiteral(externalLiteral(assumptions.get(i)));
    if (theirs) cuttingAssumptions.push(theirs);
  }
}

function giveUnits(): void {
  const end = cuttingTrail.level ? levelStarts.get(0) : cuttingTrail.size;
  for (let i = 0; i < end; i++) {
    const unit = literalFromCutting(cuttingTrail.get(i));
    if (unit && !isTrue(unit)) addShort(unit, 0, Origin.Trusted);
  }
  counters.ticks += end >> 1;
}

/** Assumptions are never eliminated, so all of these have literals. */
function giveCore(): void {
  const draft = borrowDraft();
  for (let i = 0; i < cuttingCore.size; i++)
    draft.append(not(literalFromCutting(cuttingCore.get(i))));
  addTrusted(draft);
  returnDraft();
}

/** Propagating the model also gives phases to the variables that the copy lacks. */
function givePhases(): void {
  if (root.refuted || !propagateRoot()) return;
  for (let i = 0; i < cuttingTrail.size && !isOutOfMemory(); i++) {
    const literal = literalFromCutting(cuttingTrail.get(i));
    if (!literal || isAssigned(literal)) continue;
    openLevel(literal);
    if (propagate().exists) retract(trail.level - 1);
  }
  for (let i = 0; i < trail.size; i++)
    targetPhases.set(variableOf(trail.get(i)), phaseOf(trail.get(i)));
  backtrack(0);
}
