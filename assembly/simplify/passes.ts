// The table of passes.
// AssemblyScript has virtual calls only for managed objects, so this one switch stands in for them.

import { congruence } from "./congruence";
import { recovery } from "./counting/recover";
import { cuttingTurn } from "./counting/turn";
import { elimination } from "./eliminate";
import { factoring } from "./factor";
import { gauss } from "./parity/gauss";
import { Pass, PassId } from "./pass";
import { probing } from "./probe";
import { subsumption } from "./subsume";
import { sweeping } from "./sweep/sweep";
import { vivification } from "./vivify";
import { walk } from "./walk";

export const enum Method {
  Describe,
  Begin,
  Step,
  End,
}

/** Calls a method of a pass, and returns the pass with its description up to date. */
export function invoke(id: PassId, method: Method): Pass {
  switch (id) {
    case PassId.Recover:
      return invokeOn(recovery, id, method);
    case PassId.Cutting:
      return invokeOn(cuttingTurn, id, method);
    case PassId.Gauss:
      return invokeOn(gauss, id, method);
    case PassId.Probe:
      return invokeOn(probing, id, method);
    case PassId.Vivify:
      return invokeOn(vivification, id, method);
    case PassId.Congruence:
      return invokeOn(congruence, id, method);
    case PassId.Sweep:
      return invokeOn(sweeping, id, method);
    case PassId.Subsume:
      return invokeOn(subsumption, id, method);
    case PassId.Factor:
      return invokeOn(factoring, id, method);
    case PassId.Eliminate:
      return invokeOn(elimination, id, method);
    default:
      return invokeOn(walk, id, method);
  }
}

function invokeOn<P extends Pass>(pass: P, id: PassId, method: Method): Pass {
  pass.id = id;
  if (method === Method.Begin) pass.hasWork = pass.begin();
  else if (method === Method.Step) pass.hasWork = pass.step();
  else if (method === Method.End) pass.end();
  pass.describe();
  return pass;
}
