// Loading the fonts, and revealing the page once it has them.

import { unpacked } from "../base/gzip";
import { loadPack } from "./packs";

/** The files of the fonts in use, by family, for a saved picture to take along. */
export const fontFiles = new Map<string, Uint8Array>();

/** Loads fonts, and returns a function that puts them to use. Text can be read without them, so failures are ignored. */
export async function loadFonts(packs: Record<string, string>, weight = "normal"): Promise<() => void> {
  const loading = Object.entries(packs).map(async ([family, pack]) => {
    const file = new Uint8Array(await unpacked(await loadPack(pack)).arrayBuffer());
    return { family, file, face: await new FontFace(family, file, { weight }).load() };
  });
  const loaded = (await Promise.allSettled(loading)).flatMap((font) => (font.status === "fulfilled" ? font.value : []));
  return () => {
    for (const { family, file, face } of loaded) {
      document.fonts.add(face);
      fontFiles.set(family, file);
    }
  };
}

const revealTimeout = 3000;

/** Shows the page once it has its fonts and its layout. Fonts that come later wait for the next visit, so text never jumps. */
export async function revealPage(laidOut: Promise<unknown>): Promise<void> {
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, revealTimeout));
  const fonts = loadFonts({ "Lab Sans": "sans-font", "Lab Serif": "serif-font" }, "400 700");
  const [applyFonts] = await Promise.all([Promise.race([fonts, timeout]), Promise.race([laidOut, timeout])]);
  applyFonts?.();
  document.documentElement.removeAttribute("data-veiled");
}
