// The allocator.
// A module holds about a hundred blocks, most of them large. They form one list in address order,
// and free memory is simply the gaps between them, so there is nothing to split or merge.
//
// Failure is sticky: once a request is refused, `isOutOfMemory` stays true until a reset. Code that
// goes on after a refusal must stay in bounds and must end, but nothing it computes is believed.
// A module that only our own host runs may trap instead, if its build defines `TRAPS_WHEN_FULL`.

import { Static } from "./record";

const HEADER_BYTES: u32 = 16;
const PAGE_BYTES: u64 = 65536;
/** One page short of 4 GiB, so that the end of a block never wraps to address 0. */
const ADDRESS_LIMIT: u64 = ((<u64>1) << 32) - PAGE_BYTES;

@unmanaged
class Block {
  next: usize;
  /** The bytes that were asked for, without header or padding. */
  bytes: u32;
}

@unmanaged
class Heap {
  first: usize;
  exhausted: bool;
  /** 0 stands for `ADDRESS_LIMIT`. */
  limit: u64;
  peak: u64;
}

const heap = Static.record<Heap>();

export function isOutOfMemory(): bool {
  return heap.exhausted;
}

/** No block will end past this address. */
export function setMemoryLimit(bytes: u64): void {
  heap.limit = min(max(bytes, 1), ADDRESS_LIMIT);
}

/** The highest address that a block has reached since the last reset. */
export function peakMemory(): u64 {
  return heap.peak;
}

export function blockBytes(address: usize): u32 {
  return blockAt(address).bytes;
}

/** Uninitialised memory aligned to 16 bytes, or 0 when there is none. */
export function allocate(bytes: u64): usize {
  let link = changetype<usize>(heap);
  let start = aligned(<u64>__heap_base) + HEADER_BYTES;
  for (let next = heap.first; next; next = blockAt(next).next) {
    if (start + bytes + HEADER_BYTES <= <u64>next) break;
    link = next - HEADER_BYTES;
    start = aligned(<u64>next + blockAt(next).bytes) + HEADER_BYTES;
  }
  if (!reach(start + bytes)) return 0;
  const block = blockAt(<usize>start);
  block.bytes = <u32>bytes;
  block.next = load<usize>(link);
  store<usize>(link, <usize>start);
  return <usize>start;
}

/** Resizes a block, keeping its first `keptBytes`. On failure gives 0 and leaves the block alone. */
export function reallocate(address: usize, bytes: u64, keptBytes: u32): usize {
  if (!address) return allocate(bytes);
  const block = blockAt(address);
  const end = <u64>address + bytes;
  if (!block.next || end + HEADER_BYTES <= <u64>block.next) {
    if (!reach(end)) return 0;
    block.bytes = <u32>bytes;
    return address;
  }
  const moved = allocate(bytes);
  if (!moved) return 0;
  memory.copy(moved, address, keptBytes);
  release(address);
  return moved;
}

export function release(address: usize): void {
  if (!address) return;
  let link = changetype<usize>(heap);
  while (load<usize>(link) !== address) link = load<usize>(link) - HEADER_BYTES;
  store<usize>(link, blockAt(address).next);
}

function blockAt(address: usize): Block {
  return changetype<Block>(address - HEADER_BYTES);
}

function aligned(address: u64): u64 {
  return (address + 15) & ~(<u64>15);
}

/** Makes the addresses below `end` usable. */
function reach(end: u64): bool {
  const limit = heap.limit ? heap.limit : ADDRESS_LIMIT;
  if (end > limit || !growMemory(end, limit)) {
    heap.exhausted = true;
    if (isDefined(TRAPS_WHEN_FULL)) unreachable();
    return false;
  }
  heap.peak = max(heap.peak, end);
  return true;
}

/** Untouched pages cost nothing and each growth is a system call, so grow by half again. */
function growMemory(end: u64, limit: u64): bool {
  const pages = memory.size();
  const needed = <i32>((end + PAGE_BYTES - 1) / PAGE_BYTES);
  if (needed <= pages) return true;
  const generous = min(pages + (pages >> 1), <i32>(limit / PAGE_BYTES));
  return (
    (generous > needed && memory.grow(generous - pages) >= 0) || memory.grow(needed - pages) >= 0
  );
}
