import type { AppEvent, DesktopBridge, Reply, SendRequest } from "../../shared/api.ts";
import { fromFailure } from "../../shared/errors.ts";
import { socketTransport } from "./socket-transport.ts";
import type { DoorListeners, Transport } from "./transport.ts";

declare global {
  interface Window {
    boresight?: DesktopBridge;
  }
}

interface Door {
  /** Rejects with `UserError`, `CancelledError` or `Error`, as the workbench threw it. */
  request: SendRequest;
  onEvent(listener: (event: AppEvent) => void): () => void;
  /** Told when the link is lost or regained. Ask for `app.state` again when it is back. */
  onStatus(listener: (connected: boolean) => void): () => void;
}

function desktopTransport(bridge: DesktopBridge, listeners: DoorListeners): Transport {
  bridge.onEvent(listeners.event);
  return (name, params) => bridge.send(name, params);
}

function unwrap(reply: Reply): unknown {
  if ("failure" in reply) throw fromFailure(reply.failure);
  return reply.result;
}

function subscribe<Listener>(listeners: Set<Listener>, listener: Listener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The one place that knows which door the window is behind. Requests may be sent at once. */
export function connectDoor(): Door {
  const eventListeners = new Set<(event: AppEvent) => void>();
  const statusListeners = new Set<(connected: boolean) => void>();
  const listeners: DoorListeners = {
    event: (event) => eventListeners.forEach((listener) => listener(event)),
    status: (connected) => statusListeners.forEach((listener) => listener(connected)),
  };
  const send = window.boresight
    ? desktopTransport(window.boresight, listeners)
    : socketTransport(listeners);
  return {
    request: ((name, params) => send(name, params).then(unwrap)) as SendRequest,
    onEvent: (listener) => subscribe(eventListeners, listener),
    onStatus: (listener) => subscribe(statusListeners, listener),
  };
}
