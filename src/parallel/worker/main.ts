// The script that serves every kind of call: backjump/worker.js, and the one that a WorkerProblem embeds.

import { ProblemSession } from "./problem-session.js";
import { serve } from "./serve.js";

serve(ProblemSession);
