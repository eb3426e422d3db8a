// The script of every worker. It joins an instance to the page, and the lead to its helpers.
import { type Instance, startInstance } from "./instance.js";
import { type Message, transfers } from "./messages.js";

/** Node and Deno set this in a line before the script. */
declare const parentPort: MessagePort | undefined;

const page = typeof parentPort === "undefined" ? (self as unknown as MessagePort) : parentPort;
const peers = new Map<number, MessagePort>();
let instance: Instance;

function unlink(peer: number): void {
  peers.get(peer)?.close();
  peers.delete(peer);
}

function send(message: Message): void {
  switch (message.kind) {
    case "open":
    case "order":
    case "words":
    case "close":
      peers.get(message.peer)?.postMessage(message, transfers(message));
      return;
    case "dismiss":
      unlink(message.peer);
  }
  page.postMessage(message, transfers(message));
}

function receive(message: Message): void {
  if (message.kind === "start") {
    instance = startInstance(message.module, send);
  } else if (message.kind === "link") {
    peers.set(message.peer, message.port);
    listen(message.port);
  } else {
    if (message.kind === "gone") unlink(message.peer);
    instance.receive(message);
  }
}

function listen(
  port: MessagePort & { on?(event: string, listener: (message: Message) => void): void },
): void {
  const unreadable = () => send({ kind: "crashed", text: "a worker could not read a message" });
  if (port.on) {
    port.on("message", receive);
    port.on("messageerror", unreadable);
  } else {
    port.onmessage = (event) => receive(event.data);
    port.onmessageerror = unreadable;
  }
}

listen(page);
