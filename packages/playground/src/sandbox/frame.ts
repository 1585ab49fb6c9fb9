// The one script of the sandboxed frame. A grammar's code runs in a worker of the frame, and so has the frame's opaque
// origin and its policy, but no document with which to navigate or to call a peer.
import type { Request } from "./protocol.js";

/** A `script` replaces the worker. */
export interface ToFrame {
  readonly id: number;
  readonly script: string | undefined;
  readonly request: Request;
}

/** The worker's reply, or why the worker is gone. */
export type Ending = { readonly json: string } | { readonly reason: string };

export type FromFrame = { readonly id: number } & (Ending | { readonly hasBegun: true });

const LONGEST_REPLY = 16_000_000;

function relay(page: MessagePort): void {
  let worker: Worker | undefined;
  let url = "";
  let asked = 0;
  let isWaiting = false;

  function end(): void {
    if (worker) worker.onmessage = worker.onerror = null;
    worker?.terminate();
    worker = undefined;
    URL.revokeObjectURL(url);
  }

  function fail(reason: string): void {
    end();
    page.postMessage({ id: asked, reason } satisfies FromFrame);
  }

  // One string for each request is all that gets through, so the page cannot be flooded.
  function pass({ data }: MessageEvent<unknown>): void {
    if (!isWaiting || typeof data !== "string") return fail("The grammar's code sent a message of its own.");
    if (data.length > LONGEST_REPLY) return fail("The result is too large to show.");
    isWaiting = false;
    page.postMessage({ id: asked, json: data } satisfies FromFrame);
  }

  page.onmessage = ({ data: { id, script, request } }: MessageEvent<ToFrame>) => {
    [asked, isWaiting] = [id, true];
    if (script !== undefined) {
      end();
      url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      worker = new Worker(url);
      worker.onmessage = pass;
      worker.onerror = (event) => {
        event.preventDefault();
        fail(`The parser could not go on. ${(event.message ?? "").slice(0, 500)}`);
      };
    }
    if (!worker) return fail("The parser has ended.");
    worker.postMessage(request);
    page.postMessage({ id, hasBegun: true } satisfies FromFrame);
  };
}

onmessage = ({ source, ports: [port] }) => {
  if (source === parent && port) relay(port);
};
