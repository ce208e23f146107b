// A worker's loop: it takes the host's messages, and hands each call to the part that answers it.

import { VERSION } from "../../generated/version.js";
import { packError } from "../errors.js";
import type { Call, Configuration, ToWorker } from "../protocol.js";
import { solveBatch } from "./batch.js";
import { send } from "./port.js";
import type { ProblemSession } from "./problem-session.js";
import { Session } from "./session.js";

let configuration: Configuration;
let session: Session | undefined;
let problemSession: ProblemSession | undefined;
let controller = new AbortController();

/** A script that only solvers use leaves out the class for problems, which is most of the package. */
export function serve(Problems?: typeof ProblemSession): void {
  self.addEventListener("message", ({ data: message }: MessageEvent<ToWorker>) => {
    if (message.kind === "configure") {
      configuration = message;
      problemSession = Problems && new Problems(configuration);
    } else if (message.kind === "abort") controller.abort();
    else if (message.kind === "share") session?.addShared(message.literals);
    else if (message.kind === "proofWritten") session?.proofWritten();
    else if (message.kind === "news") problemSession?.hear(message.id, message.news);
    else void reply(message);
  });
  // A lost message could be a lost clause. Throwing tells the host, which ends this worker.
  self.addEventListener("messageerror", () => {
    throw new Error("a message to it could not be read");
  });
  send({ kind: "ready", version: VERSION });
}

async function reply(call: Call): Promise<void> {
  controller = new AbortController();
  if ("aborted" in call && call.aborted) controller.abort();
  try {
    const value = await answer(call, controller.signal);
    send({ kind: "return", value }, Object(value).literals);
  } catch (error) {
    send({ kind: "throw", error: packError(error) });
  }
}

function answer(call: Call, signal: AbortSignal): unknown {
  if (call.kind === "batch") return solveBatch(call, configuration, signal);
  if (call.kind === "query") return problemSession?.query(call, signal);
  if (call.kind === "help") return problemSession?.help(call.id, call.briefing);
  session ??= new Session(configuration);
  session.apply(call.edits);
  if (call.kind === "split") return session.driver.split(call.cube, call.depth);
  if (call.kind === "implied") return session.driver.implied(call.assumptions);
  if (call.kind === "snapshot") return session.driver.snapshot();
  return session.solve(call.question, signal);
}
