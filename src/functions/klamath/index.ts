import type { FunctionFamily } from "../define.ts";
import { FALLRATE, FALLRISK, FALLTABLE } from "./fall-fisheries.ts";
import { CORRELATION, CUMULATIVE, EXPAND, TIMING } from "./return-timing.ts";
import { AGES, IMPACTS, RUN } from "./season.ts";

export const klamathFunctions: FunctionFamily = {
  title: "Klamath harvest model",
  page: "klamath",
  functions: [RUN, AGES, IMPACTS, FALLRATE, FALLTABLE, FALLRISK, EXPAND, CUMULATIVE, TIMING, CORRELATION],
};
