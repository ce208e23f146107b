// Learned clauses between workers, by Redis's publish and subscribe.
// Nothing is stored and nothing depends on it: a message that is lost, damaged or forbidden only
// costs time. Without it, workers on a structured formula each learn the same things.

import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { Cnf } from "../cnf/cnf.js";
import { bytesOf, cnfFrom, PIECE_BYTES } from "./formula-store.js";
import type { Link } from "./link.js";
import { FORMAT_VERSION } from "./records.js";

const CHANNELS = `backjump:learned:${FORMAT_VERSION}`;
/** In a larger cluster each worker sends only a part, so that what each receives stays the same. */
const FULL_SHARING_WORKERS = 4;

export class Exchange {
  readonly #id = randomUUID();
  readonly #subscriber: Redis;
  #listeners = 1;

  constructor(
    private readonly link: Link,
    onShared: (problem: string, literals: Int32Array) => void,
  ) {
    this.#subscriber = link.redis.duplicate();
    this.#subscriber.on("pmessageBuffer", (_pattern, channel: Buffer, bytes: Buffer) => {
      const [problem, sender] = `${channel}`.split(":").slice(-2);
      const clauses = sender === this.#id ? undefined : wellFormed(bytes);
      if (clauses) onShared(problem, clauses.literals);
    });
    this.#subscriber.psubscribe(`${CHANNELS}:*`).catch(() => {});
  }

  publish(problem: string, literals: Int32Array): void {
    // Commands wait while Redis is away, and these would pile up.
    if (this.link.trouble.seconds > 1 || Math.random() * this.#listeners > FULL_SHARING_WORKERS)
      return;
    const channel = `${CHANNELS}:${problem}:${this.#id}`;
    for (const clauses of batchesOf(literals)) {
      this.link.redis.publish(channel, bytesOf(new Cnf(clauses))).then(
        (listeners) => {
          this.#listeners = listeners;
        },
        () => {},
      );
    }
  }

  close(): void {
    this.#subscriber.disconnect();
  }
}

/** Whole clauses, as many as fit one value. A clause that fits none is not worth sharing. */
function* batchesOf(literals: Int32Array): Generator<Int32Array> {
  const most = PIECE_BYTES / Int32Array.BYTES_PER_ELEMENT;
  for (let rest = literals; rest.length > 0; ) {
    const length = rest.lastIndexOf(0, most - 1) + 1;
    if (length > 0) yield rest.subarray(0, length);
    rest = rest.subarray(length || rest.indexOf(0) + 1 || rest.length);
  }
}

function wellFormed(bytes: Buffer): Cnf | undefined {
  try {
    return cnfFrom(bytes);
  } catch {
    return undefined;
  }
}
