const SIGNATURES: readonly [contentType: string, start: RegExp][] = [
  ["image/png", /^\x89PNG/],
  ["image/jpeg", /^\xff\xd8\xff/],
  ["image/gif", /^GIF8/],
  ["image/webp", /^RIFF.{4}WEBP/s],
];

/** What an image's first bytes tell: its type and, of a PNG, its dimensions. */
export function inspectImage(data: Uint8Array): {
  contentType?: string | undefined;
  width?: number;
  height?: number;
} {
  const start = String.fromCharCode(...data.subarray(0, 12));
  const [contentType] = SIGNATURES.find(([, signature]) => signature.test(start)) ?? [];
  if (contentType !== "image/png" || data.length < 24) return { contentType };
  const header = new DataView(data.buffer, data.byteOffset);
  return { contentType, width: header.getUint32(16), height: header.getUint32(20) };
}
