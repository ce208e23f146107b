// A place in a long list, so that a pass over the whole formula can be taken in short steps.

import { options } from "../options";

@unmanaged
export class Cursor {
  next: i32;
  /** For a pass that closes gaps as it goes: how many items it has kept. */
  kept: i32;

  @inline moveTo(index: i32): void {
    this.next = this.kept = index;
  }

  /** Where this step stops, in a list of `size` items. It is even unless it is the end. */
  @inline stop(size: i32): i32 {
    return min(size, this.next + 2 * options.stepPeriod);
  }
}
