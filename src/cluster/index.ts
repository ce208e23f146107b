// backjump/cluster: cube-and-conquer across machines, through BullMQ on Redis. For Node only.

export type { CubeResult, CubeStats } from "../parallel/cubes/conquer.js";
export { ClusterError } from "./errors.js";
export { type ClusterOptions, solveOnCluster } from "./submit.js";
export { type ClusterWorker, type ClusterWorkerOptions, startWorker } from "./worker.js";
