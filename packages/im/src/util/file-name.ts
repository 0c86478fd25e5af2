const MAX_BYTES = 255;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³]|conin\$|conout\$) *(\.|$)/i;

/** Makes a stranger's file name one that any system takes as a plain, visible file in the folder it is joined to. */
export function safeFileName(text: string): string {
  const name = (text.split(/[/\\]/).at(-1) as string)
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_C}\u2028\u2029]/gu, "")
    .replace(/[<>:"|?*]/g, "_")
    .replace(/^[\s.]+/, "");
  // Windows drops dots and spaces at the end.
  return shorten(WINDOWS_DEVICE.test(name) ? `_${name}` : name).replace(/[\s.]+$/, "") || "file";
}

function shorten(name: string): string {
  const extension = /\.\w{1,16}$/.exec(name)?.[0] ?? "";
  const stem = name.slice(0, name.length - extension.length);
  const { read } = new TextEncoder().encodeInto(stem, new Uint8Array(MAX_BYTES - extension.length));
  return stem.slice(0, read) + extension;
}
