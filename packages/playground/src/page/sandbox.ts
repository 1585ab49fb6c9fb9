// The page's side of the sandbox. See sandbox/frame.ts for the other.
import * as v from "valibot";
import type { Ending, FromFrame, ToFrame } from "../sandbox/frame.js";
import { REPLIES, type Replies, type Request, type Requests, THROWN, type Thrown } from "../sandbox/protocol.js";
import { element } from "./dom.js";

const POLICY = `default-src 'none'; script-src ${FRAME.hash}; worker-src blob:`;
const DOCUMENT = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${FRAME.script}</script>`;

const SECONDS_TO_BEGIN = 20;

export type Reply<Kind extends keyof Requests> = Replies[Kind] | Thrown;

interface Frame {
  readonly element: HTMLIFrameElement;
  readonly port: MessagePort;
  readonly loaded: Promise<unknown>;
}

function secondsFor(request: Request): number {
  return 3 + ("text" in request ? Math.floor(request.text.length / 100_000) : 0);
}

function read<Kind extends keyof Requests>(kind: Kind, ending: Ending): Reply<Kind> {
  if ("reason" in ending) return { thrown: ending.reason };
  try {
    return v.parse(v.union([THROWN, REPLIES[kind]]), JSON.parse(ending.json), { abortEarly: true }) as Reply<Kind>;
  } catch {
    return { thrown: "The parser's reply could not be read." };
  }
}

/** Runs one parser at a time, where it can reach neither the network nor the page. */
export class Sandbox {
  #frame: Frame | undefined;
  #script = "";
  /** The script that the frame's worker has, if it is alive. */
  #running: string | undefined;
  #lastId = 0;
  #listen: ((message: FromFrame) => void) | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor() {
    this.#frame = this.#openFrame();
  }

  /** Gives up the request that is under way, so that mending an endless loop shows at once. */
  load(script: string): void {
    this.#script = script;
    this.#running = undefined;
    this.#listen?.({ id: this.#lastId, reason: "The grammar has changed." });
  }

  ask<Kind extends keyof Requests>(kind: Kind, details: Requests[Kind]): Promise<Reply<Kind>> {
    const reply = this.#queue.then(async () => read(kind, await this.#send({ kind, ...details } as Request)));
    this.#queue = reply;
    return reply;
  }

  async #send(request: Request): Promise<Ending> {
    const frame = (this.#frame ??= this.#openFrame());
    await frame.loaded;
    const id = ++this.#lastId;
    const script = this.#running === this.#script ? undefined : this.#script;
    this.#running = this.#script;
    frame.port.postMessage({ id, script, request } satisfies ToFrame);
    return new Promise((resolve) => {
      let timer: number | undefined;
      const allow = (seconds: number, reason: string): void => {
        clearTimeout(timer);
        timer = window.setTimeout(() => this.#receive({ id, reason }), seconds * 1000);
      };
      const seconds = secondsFor(request);
      allow(SECONDS_TO_BEGIN, "The sandbox does not answer.");
      this.#listen = (message) => {
        if ("hasBegun" in message)
          return allow(seconds, `The parser was stopped after ${seconds} seconds. Does its code loop for ever?`);
        clearTimeout(timer);
        this.#listen = undefined;
        resolve(message);
      };
    });
  }

  #receive(message: FromFrame): void {
    if (message.id !== this.#lastId) return;
    if ("reason" in message) {
      // The frame goes too, since the code may have flooded it, or used up its memory.
      this.#frame?.element.remove();
      this.#frame = this.#running = undefined;
    }
    this.#listen?.(message);
  }

  #openFrame(): Frame {
    const { port1: port, port2: theirs } = new MessageChannel();
    port.onmessage = ({ data }: MessageEvent<FromFrame>) => this.#receive(data);
    const frame = element("iframe", { hidden: true, title: "Sandbox", srcdoc: DOCUMENT });
    frame.sandbox.add("allow-scripts");
    const loaded = new Promise((resolve) => (frame.onload = resolve)).then(() =>
      frame.contentWindow?.postMessage(undefined, "*", [theirs]),
    );
    document.body.append(frame);
    return { element: frame, port, loaded };
  }
}
