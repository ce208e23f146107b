// Which of the two search modes is on.
// Focused mode restarts often and chases recent conflicts, which suits refutations. Stable mode
// restarts rarely and keeps extending its best assignment, which suits models (Oh, 2015).

import { Static } from "../memory/record";

@unmanaged
class Mode {
  stable: bool;
}

export const mode = Static.record<Mode>();
