import { parentPort } from "node:worker_threads";
import { serve } from "../../runner/serve.ts";

const port = parentPort!;
port.on(
  "message",
  serve((reply) => port.postMessage(reply)),
);
