// Clocks and timers. A host may lack any of them, and an ordinary call must work without.
import { builtin } from './builtins.js';

/** In milliseconds. An AudioWorklet has no `performance`. */
export function now(): number {
  return globalThis.performance?.now() ?? Date.now();
}

/** Starts a timer that does not keep the process alive. False if the host has none, or forbids one for now. */
export function startBackgroundTimer(callback: () => void, milliseconds: number): boolean {
  try {
    const timer: { unref?(): void } | number = setTimeout(callback, milliseconds);
    if (typeof timer === 'number') (globalThis as { Deno?: { unrefTimer(id: number): void } }).Deno?.unrefTimer(timer);
    else timer?.unref?.();
    return true;
  } catch {
    return false;
  }
}

/** Cloudflare's host. Its timers and promises belong to a request, and are dropped when that ends. */
export function isWorkerd(): boolean {
  return 'WebSocketPair' in globalThis;
}

function openChannel(): MessageChannel | undefined {
  const Channel = globalThis.MessageChannel ?? builtin('node:worker_threads')?.MessageChannel;
  return Channel && new Channel();
}

/** Keeps the process alive until the returned function is called. A timer would not, where a test runner mocks them. */
export function keepAlive(): () => void {
  const port = openChannel()?.port1;
  if (port) port.onmessage = () => undefined;
  return () => port?.close();
}

/**
 * A message is the best way to wait: a timer takes up to 4 ms, and test runners fake timers and setImmediate.
 * But workerd delivers messages as microtasks, and Deno and Bun deliver a long run of them before any timer.
 */
function afterOtherEvents(callback: () => void): void {
  const timers = 'Deno' in globalThis || 'Bun' in globalThis ? builtin('node:timers') : undefined;
  const channel = isWorkerd() || timers ? undefined : openChannel();
  if (channel) {
    channel.port1.onmessage = () => {
      channel.port1.close();
      callback();
    };
    channel.port2.postMessage(null);
  } else if (timers) timers.setImmediate(callback);
  else if (typeof setTimeout === 'function') setTimeout(callback);
  else callback();
}

/** Lets timers, input and rendering run. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise(afterOtherEvents);
}
