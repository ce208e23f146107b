// The script of a thread that helps to optimise. It is bundled on its own.

import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { help } from "../../optimize/helper.js";

const port = parentPort as MessagePort;

await help(workerData, (onNews) => {
  port.on("message", onNews);
  return { send: (news) => port.postMessage(news), close: () => port.close() };
});
