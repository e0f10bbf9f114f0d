// A worker: it is given the compiled module, and then answers calls in order.

import { bind } from "./calls";
import type { Calls, FromWorker, ToWorker } from "./protocol";

let calls: Record<keyof Calls, (...given: never[]) => unknown>;

function send(message: FromWorker): void {
  postMessage(message);
}

function reason(error: unknown): string {
  // A panic has words of its own, so a bare trap is an allocation that failed.
  if (error instanceof WebAssembly.RuntimeError) return `the memory ran out (${error.message})`;
  return error instanceof Error ? error.message : String(error);
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) calls = bind(data.module, (news) => send({ news }));
    else send({ result: calls[data.call](...(data.given as never[])) });
  } catch (error) {
    send({ crash: reason(error) });
  }
};
