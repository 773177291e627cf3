import { WorkerPool } from "../../runner/pool.ts";
import type { Reply, SpawnWorker } from "../../runner/protocol.ts";

const MOST_WORKERS = 8;

const spawn: SpawnWorker = (onReply, onCrash) => {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));
  worker.onmessage = (event: MessageEvent<Reply>): void => onReply(event.data);
  worker.onmessageerror = (): void => onCrash("its result could not be read");
  worker.onerror = (event): void => {
    event.preventDefault();
    onCrash(event.message || "its script did not load");
  };
  return { send: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
};

/** A worker for each core, or as many as `?workers=N` in the page's address asks for. With 0, work runs in slices. */
export function browserPool(): WorkerPool {
  const asked = /[?&]workers=(\d+)/.exec(location.search)?.[1];
  return new WorkerPool(
    spawn,
    Math.min(MOST_WORKERS, asked === undefined ? navigator.hardwareConcurrency || 2 : Number(asked)),
  );
}
