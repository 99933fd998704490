// Downloads, new tabs and the like, which a host's sandbox or security policy may forbid. The user is told when it does.

import { find, make } from "../base/dom";
import { openDialog } from "./dialogs";
import { raise } from "./faults";

const isSandboxed = parent !== window && window.origin === "null" && location.protocol !== "file:";

export function download(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  make("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
  // A blocked download leaves no trace that a script could see.
  if (isSandboxed)
    raise("download", { message: `If ${name} was not saved, this page's host forbids downloads here. Use “Open in Gossip Lab”.` });
}

function openOrOffer(event: MouseEvent): void {
  const link = event.target instanceof Element && event.target.closest<HTMLAnchorElement>("a[target=_blank]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const opened = open(link.href);
  if (opened) opened.opener = null;
  else {
    openDialog("blocked");
    Object.assign(find<HTMLInputElement>("#blocked-link"), { value: link.href }).select();
  }
}

export function startSandboxNotices(): void {
  if (parent !== window) document.addEventListener("click", openOrOffer);
  document.addEventListener("securitypolicyviolation", ({ disposition, effectiveDirective, blockedURI }) => {
    if (disposition !== "enforce" || !/^(wasm-eval|eval|blob|data)|\/packs\//.test(blockedURI)) return;
    const needs = "It needs 'wasm-unsafe-eval', blob: Workers, data: images, and files from its own folder";
    raise("policy", { message: `This server's content security policy (${effectiveDirective}) blocks part of Gossip Lab. ${needs}.` });
  });
  // Pandoc and Quarto copy a frame's page into the document, unless told not to.
  if (location.protocol === "data:" && !document.querySelector("script[data-pack]")) {
    raise("copied", {
      message: 'This page was copied away from its files. Add data-external="1" to its frame, and build the document again.',
    });
  }
}
