// Jobs and results that are too long for one value, such as a large model.
// Their JSON goes in pieces into the formula's hash, as the fields "HASH:0", "HASH:1" and so on, and
// is removed with it. BullMQ gets a reference instead: the record's version, the formula's hash,
// and `long: { hash, pieces }`.

import { ClusterError } from "./errors.js";
import { PIECE_BYTES } from "./formula-store.js";
import type { Link } from "./link.js";
import { checkVersion, FORMAT_VERSION, hashOf } from "./records.js";

/** A piece of a problem that has been removed would stay for ever. */
const SET_IF_WANTED = `
if redis.call("HEXISTS", KEYS[1], "pieces") == 1 then
  redis.call("HSET", KEYS[1], ARGV[1], ARGV[2])
end`;

/** What to give BullMQ for the record. */
export async function shortened(link: Link, problem: string, record: object): Promise<object> {
  const key = link.formulaKey(problem);
  const bytes = Buffer.from(JSON.stringify(record));
  if (bytes.length <= PIECE_BYTES) return record;
  const hash = hashOf(bytes);
  const pieces = Math.ceil(bytes.length / PIECE_BYTES);
  for (let i = 0; i < pieces; i++) {
    const piece = bytes.subarray(i * PIECE_BYTES, (i + 1) * PIECE_BYTES);
    await link.redis.eval(SET_IF_WANTED, 1, key, `${hash}:${i}`, piece);
  }
  return { version: FORMAT_VERSION, problem, long: { hash, pieces } };
}

/** The record that `data` is or refers to. It has yet to be checked. */
export async function inFull(link: Link, data: unknown): Promise<unknown> {
  const { version, problem, long } = Object(data);
  if (!long) return data;
  checkVersion(version, "record");
  const pieces: Buffer[] = [];
  while (pieces.length < long.pieces) {
    const field = `${long.hash}:${pieces.length}`;
    const piece = await link.redis.hgetBuffer(link.formulaKey(problem), field);
    if (!piece) break;
    pieces.push(piece);
  }
  const bytes = Buffer.concat(pieces);
  if (hashOf(bytes) !== long.hash) throw new ClusterError("a long record does not match its hash");
  return JSON.parse(bytes.toString());
}
