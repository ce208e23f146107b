// Formulas in Redis: one hash each, named by the SHA-256 of the literals as little-endian 32-bit
// integers. Fields "0", "1" and so on hold those bytes deflated; "pieces" counts them and is written
// last. While it is there, the problem is wanted. The hash also holds the problem's long records.

import { endianness } from "node:os";
import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";
import { Cnf } from "../cnf/cnf.js";
import { ClusterError } from "./errors.js";
import type { Link } from "./link.js";
import { checkVersion, FORMAT_VERSION, hashOf } from "./records.js";

/** Redis can be set to refuse any value past 1 MiB, and short writes keep it responsive. */
export const PIECE_BYTES = 2 ** 19;
/** The fastest level packs literals nearly as well as the default, in a fraction of the time. */
const LEVEL = 1;

export function bytesOf({ literals }: Cnf): Buffer {
  const bytes = Buffer.from(literals.buffer, literals.byteOffset, literals.byteLength);
  return endianness() === "LE" ? bytes : Buffer.from(bytes).swap32();
}

export function cnfFrom(bytes: Buffer): Cnf {
  // The copy starts at a multiple of four, as a typed array must.
  const aligned = new Uint8Array(endianness() === "LE" ? bytes : bytes.swap32());
  return new Cnf(new Int32Array(aligned.buffer));
}

export async function isStored(link: Link, problem: string): Promise<boolean> {
  return (await link.redis.hexists(link.formulaKey(problem), "pieces")) === 1;
}

export async function storeFormula(
  link: Link,
  problem: string,
  cnf: Cnf,
  isWanted: () => boolean,
): Promise<void> {
  const key = link.formulaKey(problem);
  if (await isStored(link, problem)) {
    // A write that changes nothing, so that a submitter that only waits also learns that Redis takes none.
    if (isWanted()) await link.redis.hincrby(key, "version", 0);
    return;
  }
  const packed = await promisify(deflate)(bytesOf(cnf), { level: LEVEL });
  const pieces = Math.ceil(packed.length / PIECE_BYTES);
  for (let i = 0; i < pieces && isWanted(); i++) {
    await link.redis.hset(key, i, packed.subarray(i * PIECE_BYTES, (i + 1) * PIECE_BYTES));
  }
  if (isWanted()) await link.redis.hset(key, { version: FORMAT_VERSION, pieces });
}

/** Its workers stop, and the next submitter stores it afresh. Its results stay. */
export async function withdrawFormula(link: Link, problem: string): Promise<void> {
  await link.redis.hdel(link.formulaKey(problem), "pieces");
}

/** Nothing if the problem is no longer wanted. */
export async function loadFormula(link: Link, problem: string): Promise<Cnf | undefined> {
  const key = link.formulaKey(problem);
  const [version, count] = await link.redis.hmget(key, "version", "pieces");
  if (count === null) return undefined;
  checkVersion(Number(version), "formula");
  const pieces: Buffer[] = [];
  while (pieces.length < Number(count)) {
    const piece = await link.redis.hgetBuffer(key, `${pieces.length}`);
    if (!piece) break;
    pieces.push(piece);
  }
  const bytes = await promisify(inflate)(Buffer.concat(pieces)).catch(() => undefined);
  if (!bytes || hashOf(bytes) !== problem) {
    if (!(await isStored(link, problem))) return undefined;
    throw new ClusterError("the stored formula does not match its hash");
  }
  return cnfFrom(bytes);
}
