// The cache of components' values, by key. Keys are compared whole, so a hit is never a guess.
// It has two generations. When the young one is full the old one is dropped and the young one takes
// its place, and a hit in the old one is copied, so what stays is what was used lately.

import { Static } from "../../memory/record";
import { Region, releaseChunks } from "../../memory/region";
import { Vector } from "../../memory/vector";
import { totals } from "../totals";
import { keys } from "./keys";

const FIRST_BUCKETS = 16;

/** Its key and then its value follow it. */
@unmanaged
export class Entry {
  next: usize;
  hash: u32;
  keyBytes: u32;
  valueWords: i32;

  @inline get key(): usize {
    return changetype<usize>(this) + offsetof<Entry>();
  }

  @inline get value(): usize {
    return this.key + this.keyBytes;
  }
}

@unmanaged
class Generation extends Region {
  entries: i32;
}

@unmanaged
class Cache {
  /** The most that one generation's entries take. */
  generationBytes: u64;
  /** Which of the two is young. */
  isFirstYoung: bool;
}

export const cache = Static.record<Cache>();
const firstGeneration = Static.record<Generation>();
const secondGeneration = Static.record<Generation>();
/** The heads of each generation's chains. Their number is a power of two. */
const firstBuckets = Static.record<Vector<usize>>();
const secondBuckets = Static.record<Vector<usize>>();

/** The entry for the last key, which begins at `keyStart`, or 0. It lasts until the next call. */
export function lookUp(keyStart: i32): usize {
  const hash = hashOf(keyStart);
  const young = find(bucketsOf(cache.isFirstYoung), hash, keyStart);
  const old: usize = young ? 0 : find(bucketsOf(!cache.isFirstYoung), hash, keyStart);
  if (old && !isFull()) {
    insert(hash, keyStart, changetype<Entry>(old).value, changetype<Entry>(old).valueWords);
  }
  return young | old;
}

/** Under the last key. */
export function remember(keyStart: i32, value: usize, valueWords: i32): void {
  if (isFull()) {
    cache.isFirstYoung = !cache.isFirstYoung;
    drop(cache.isFirstYoung);
  }
  insert(hashOf(keyStart), keyStart, value, valueWords);
}

export function releaseCache(): void {
  drop(true);
  drop(false);
}

function generationOf(isFirst: bool): Generation {
  return isFirst ? firstGeneration : secondGeneration;
}

function bucketsOf(isFirst: bool): Vector<usize> {
  return isFirst ? firstBuckets : secondBuckets;
}

function isFull(): bool {
  return generationOf(cache.isFirstYoung).takenBytes > cache.generationBytes;
}

function drop(isFirst: bool): void {
  releaseChunks(generationOf(isFirst).retire());
  generationOf(isFirst).entries = 0;
  bucketsOf(isFirst).release();
}

function hashOf(keyStart: i32): u32 {
  let hash: u32 = 0;
  for (let i = keyStart; i < keys.size; i += 4)
    hash = (rotl(hash, 13) ^ load<u32>(keys.data + i)) * 0x9e3779b1;
  return hash ^ (hash >>> 15);
}

function find(buckets: Vector<usize>, hash: u32, keyStart: i32): usize {
  const bytes = <u32>(keys.size - keyStart);
  let address = buckets.size ? buckets.get(hash & (buckets.size - 1)) : 0;
  for (; address; address = changetype<Entry>(address).next) {
    const entry = changetype<Entry>(address);
    totals.ticks += 8;
    if (entry.hash !== hash || entry.keyBytes !== bytes) continue;
    let same: u32 = 0;
    while (same < bytes && load<u32>(entry.key + same) === load<u32>(keys.data + keyStart + same))
      same += 4;
    if (same === bytes) break;
  }
  return address;
}

function insert(hash: u32, keyStart: i32, value: usize, valueWords: i32): void {
  const generation = generationOf(cache.isFirstYoung);
  const buckets = bucketsOf(cache.isFirstYoung);
  if (generation.entries++ === buckets.size) doubleBuckets(buckets);
  const keyBytes = keys.size - keyStart;
  const entry = changetype<Entry>(generation.take(offsetof<Entry>() + keyBytes + 4 * valueWords));
  entry.hash = hash;
  entry.keyBytes = keyBytes;
  entry.valueWords = valueWords;
  memory.copy(entry.key, keys.data + keyStart, keyBytes);
  memory.copy(entry.value, value, 4 * valueWords);
  link(entry, buckets);
}

function link(entry: Entry, buckets: Vector<usize>): void {
  const bucket = entry.hash & (buckets.size - 1);
  entry.next = buckets.get(bucket);
  buckets.set(bucket, changetype<usize>(entry));
}

/** Each chain's entries stay in its bucket, or go to its twin in the new half. */
function doubleBuckets(buckets: Vector<usize>): void {
  const half = buckets.size;
  buckets.resize(max(2 * half, FIRST_BUCKETS));
  for (let bucket = 0; bucket < half; bucket++) {
    let address = buckets.get(bucket);
    buckets.set(bucket, 0);
    while (address) {
      const entry = changetype<Entry>(address);
      address = entry.next;
      link(entry, buckets);
    }
  }
  totals.ticks += 8 * half;
}
