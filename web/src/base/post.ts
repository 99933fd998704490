/**
 * Posts a message to another window, of any origin. Use this in place of postMessage:
 * WebKit reports the wrong sender when postMessage is a tail call, and here it is never one.
 */
export function post(target: Window | null | undefined, message: unknown, transfer: Transferable[] = []): void {
  target?.postMessage(message, "*", transfer);
}
