/** Percent-encodes a value. Brackets, `*` and `'` are encoded too, because chat programs end or style a link at them. */
export function escape(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replace(
    /[!'()*~]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Decodes all that can be decoded, since a link may be typed by hand or cut in mid-escape. `+` is a plus. */
export function unescape(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(
      Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16)),
    ),
  );
}

/** Cuts at each separator that stands outside all brackets. */
export function splitList(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let from = 0;
  for (let i = 0, depth = 0; i < text.length; i++) {
    if ("([".includes(text[i])) depth++;
    else if (")]".includes(text[i])) depth--;
    else if (depth <= 0 && text[i] === separator) {
      pieces.push(text.slice(from, i));
      from = i + 1;
    }
  }
  return text.trim() === "" ? [] : [...pieces, text.slice(from)];
}
