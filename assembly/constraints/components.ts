// Connected components of variables, by union-find with path halving.

import { Vector } from "../memory/vector";
import { Variable } from "../store/literal";

/** By variable: its parent, or 0 if it is the root that names its component. */
@unmanaged
export class Components extends Vector<Variable> {
  rootOf(variable: Variable): Variable {
    let current = variable;
    for (let parent = this.view.get(current); parent; parent = this.view.get(current)) {
      const grandparent = this.view.get(parent);
      if (!grandparent) return parent;
      this.view.set(current, grandparent);
      current = grandparent;
    }
    return current;
  }

  join(first: Variable, second: Variable): void {
    const kept = this.rootOf(first);
    const joined = this.rootOf(second);
    if (kept !== joined) this.view.set(joined, kept);
  }
}
