import { measure, type Plan } from "./measure.ts";

self.onmessage = ({ data }: MessageEvent<Plan>) => {
  measure(data).then((timings) => self.postMessage(timings), reportError);
};
