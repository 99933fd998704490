// Numbers, errors and bytes as text.

/** Groups the thousands, as in 12,000. */
export const count = (number: number): string => number.toLocaleString("en");

/** A number with its noun, as in "1 node" and "2 nodes". */
export const counted = (number: number, noun: string): string => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

/** Rounds to four significant digits, or to seven from 1,000 on. */
export const rounded = (number: number): string =>
  number.toLocaleString("en", { maximumSignificantDigits: Math.abs(number) < 1000 ? 4 : 7 });

/** Formats a share from 0 to 1 as a percentage. A share below 1 is never rounded up to 100%. */
export function percent(share: number): string {
  if (share > 0.999 && share < 1) return ">99.9%";
  return share.toLocaleString("en", { style: "percent", maximumSignificantDigits: share < 0.1 ? 2 : 3 });
}

/** Rounds to two significant digits, with a power of ten below 0.01, as in 3.6×10⁻⁴. */
export function tiny(number: number): string {
  if (number === 0 || number >= 0.01) return String(Number(number.toPrecision(2)));
  const [digits = "", power = ""] = number.toExponential(1).split("e-");
  return `${digits === "1.0" ? "" : `${digits}×`}10⁻${power.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "")}`;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
