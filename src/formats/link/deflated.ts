import { deflateSync, Inflate, strToU8 } from "fflate";
import { checkLimit } from "../../limits/limits.ts";

/** Deflate packs at most about 1000 to 1, so a piece this long cannot overshoot the limit by much. */
const PIECE = 256;

/** Raw deflate, in URL-safe base 64 without padding. */
export function deflate(text: string): string {
  const binary = Array.from(deflateSync(strToU8(text), { level: 9 }), (byte) =>
    String.fromCharCode(byte),
  ).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
}

/** As much as can be recovered, and whether that is all of it. */
export function inflate(packed: string): { text: string; whole: boolean } {
  const digits = /^[\w-]*/.exec(packed)?.[0] ?? "";
  const usable = digits.length % 4 === 1 ? digits.slice(0, -1) : digits;
  const bytes = Uint8Array.from(atob(usable.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
    c.charCodeAt(0),
  );
  const decoder = new TextDecoder();
  let text = "";
  let size = 0;
  const stream = new Inflate((chunk) => {
    size += chunk.length;
    text += decoder.decode(chunk, { stream: true });
  });
  const push = (chunk: Uint8Array, final: boolean): boolean => {
    try {
      stream.push(chunk, final);
      return true;
    } catch {
      return false;
    }
  };
  let whole = bytes.length > 0;
  for (let at = 0; whole && at < bytes.length; at += PIECE) {
    whole = push(bytes.subarray(at, at + PIECE), false);
    checkLimit("linkBytes", size);
  }
  whole &&= push(new Uint8Array(0), true);
  return { text, whole };
}
