// The worker's half of a WorkerDriver: one Driver that lives as long as the worker.

import { Cnf } from "../../cnf/cnf.js";
import { Driver } from "../../solver/driver.js";
import { checkedSettings, type Settings } from "../../solver/options.js";
import type { Stats } from "../../solver/result.js";
import {
  type Configuration,
  type Edit,
  type PackedResults,
  packResults,
  type Question,
} from "../protocol.js";
import { send } from "./port.js";

/** The search waits when it is this far ahead of the host's proof sink. A piece is about 1 ms of it. */
const MAX_UNWRITTEN_PIECES = 64;

export class Session {
  driver: Driver;
  readonly #settings: Settings;
  #unwrittenPieces = 0;
  #resumeSearch: (() => void) | undefined;

  constructor({ options, proofFormat: format }: Configuration) {
    const proof = format && {
      format,
      write: (bytes: Uint8Array) => this.#sendProof(bytes),
      premises: ({ literals }: Cnf) => send({ kind: "premises", literals }, literals),
    };
    this.#settings = checkedSettings({ ...options, proof });
    this.driver = new Driver(this.#settings);
  }

  apply(edits: Edit[]): void {
    for (const edit of edits) {
      if (edit.kind === "addClauses") {
        this.driver.addClauses(new Cnf(edit.literals, edit.declaredVariables));
      } else if (edit.kind === "addClause") {
        for (const clause of new Cnf(edit.literals)) this.driver.addClause(clause);
      } else if (edit.kind === "restore") {
        this.driver.dispose();
        this.driver = Driver.from(edit.snapshot, this.#settings);
      } else if (edit.kind === "addConstraints") this.driver.addConstraints(edit.constraints);
      else this.driver[edit.kind]();
    }
  }

  async solve(question: Question, signal: AbortSignal): Promise<PackedResults> {
    // The host answers a call only once it has written all of that call's proof.
    this.#unwrittenPieces = 0;
    const onProgress = (stats: Stats): void => {
      const shared = this.driver.takeShared();
      send({ kind: "progress", stats, shared }, shared);
    };
    return packResults([await this.driver.solveAsync({ ...question, signal, onProgress })]);
  }

  addShared(literals: Int32Array): void {
    this.driver.addShared(literals);
  }

  proofWritten(): void {
    this.#unwrittenPieces--;
    this.#resumeSearch?.();
  }

  #sendProof(bytes: Uint8Array): Promise<void> | undefined {
    send({ kind: "proof", bytes }, bytes);
    if (++this.#unwrittenPieces < MAX_UNWRITTEN_PIECES) return undefined;
    return new Promise((resolve) => {
      this.#resumeSearch = resolve;
    });
  }
}
