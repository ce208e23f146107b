// backjump/logic-solver: the documented interface of the package logic-solver 2.0.1, on our core.
// Its names are exports too, so that `require` gives what the default import does.

import * as Logic from "./api.js";

export * from "./api.js";
export default Logic;
