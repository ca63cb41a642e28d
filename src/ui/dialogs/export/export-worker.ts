import { answer } from "./make.ts";
import type { Order } from "./protocol.ts";

addEventListener("message", ({ data }: MessageEvent<Order>) => postMessage(answer(data)));
