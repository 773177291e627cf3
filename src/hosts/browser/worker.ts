import type { Request } from "../../runner/protocol.ts";
import { serve } from "../../runner/serve.ts";

const handle = serve((reply) => self.postMessage(reply));
self.onmessage = (event: MessageEvent<Request>): void => handle(event.data);
