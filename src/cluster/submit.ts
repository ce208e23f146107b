import { type Clauses, Cnf } from "../cnf/cnf.js";
import type { Surplus } from "../cnf/slips.js";
import {
  Conquest,
  CONQUEST_OPTIONS,
  type ConquestOptions,
  type CubeResult,
} from "../parallel/cubes/conquer.js";
import { checkedLimit } from "../tasks/limits.js";
import { Link, PATIENCE_MILLISECONDS } from "./link.js";
import { checkLinkOptions, type LinkOptions } from "./options.js";
import { type Parting, RemoteQueue } from "./remote-queue.js";

export interface ClusterOptions extends ConquestOptions, LinkOptions {
  /** After a timeout or an abort, leave the work in Redis for the same formula to resume from. */
  keep?: boolean;
  /** Milliseconds for which Redis may be silent or refuse commands. The default is a minute. */
  patience?: number;
}

/** Solves one formula on the workers that listen at `options.url`. */
export async function solveOnCluster(
  clauses: Clauses,
  options: ClusterOptions,
  ...surplus: Surplus
): Promise<CubeResult> {
  checkLinkOptions("solveOnCluster", options, [...CONQUEST_OPTIONS, "keep", "patience"], surplus);
  const cnf = Cnf.from(clauses);
  const conquest = new Conquest(cnf, options);
  const patience = checkedLimit("patience", options.patience ?? PATIENCE_MILLISECONDS);
  const link = await Link.open(options);
  const queue = new RemoteQueue(link, cnf, patience / 1000);
  // No error loses finished work: whatever went wrong, the next run resumes from it.
  let parting: Parting = options.keep === true ? "keep" : "keep if it has results";
  try {
    const result = await conquest.run(queue);
    const isAnswer = result.status !== "unknown";
    if (isAnswer || (options.keep !== true && result.reason !== "memory")) parting = "remove";
    return result;
  } catch (error) {
    if (link.complaintAfter(patience / 1000)) parting = "keep";
    throw error;
  } finally {
    try {
      await link.whileAnswering(queue.close(parting)).catch((error) => {
        if (parting === "remove")
          link.warn(`the problem may still be in ${link.name}: ${link.causeOf(error)}`);
      });
    } finally {
      link.close();
    }
  }
}
