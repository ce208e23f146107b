// Using instances again. Making one costs more than a small solve, and its memory never shrinks, and is
// freed only by a full collection. So a few small ones are kept for good, and large ones by whoever has
// more work for them.

import { instantiate } from "./instantiate.js";

interface Instance {
  memory: WebAssembly.Memory;
}

/** By module: idle instances. */
export type Spares = WeakMap<object, object[]>;

const MAX_KEPT_INSTANCES = 4;
const MAX_KEPT_BYTES = 8 * 2 ** 20;

const kept: Spares = new WeakMap();

/** Its state is whatever its last user left. Throws where no instance can be had. */
export function takeInstance<Exports extends Instance>(
  module: WebAssembly.Module,
  spares?: Spares,
): Exports {
  const idle = spares?.get(module)?.pop() ?? kept.get(module)?.pop();
  return (idle as Exports | undefined) ?? instantiate<Exports>(module);
}

export function giveBack(module: WebAssembly.Module, instance: Instance, spares?: Spares): void {
  const home = instance.memory.buffer.byteLength <= MAX_KEPT_BYTES ? kept : spares;
  const idle = home?.get(module) ?? [];
  if (idle.length < MAX_KEPT_INSTANCES) idle.push(instance);
  home?.set(module, idle);
}
