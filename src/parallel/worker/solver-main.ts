// The smaller script that solvers and pools embed.

import { serve } from "./serve.js";

serve();
