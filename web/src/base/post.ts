/** Posts to another window. WebKit names the wrong sender if postMessage is a tail call, so it is never one. */
export function post(target: Window | null | undefined, message: unknown, transfer: Transferable[] = []): void {
  target?.postMessage(message, "*", transfer);
}
