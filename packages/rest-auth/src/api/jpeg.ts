import { UsageError } from "@anyxmpp/core";
import { checkInteger, checkObject } from "../util/check.js";

/** A square part of a photo, in pixels from its top left corner. */
export interface Crop {
  left: number;
  top: number;
  size: number;
}

interface Size {
  width: number;
  height: number;
}

const START_OF_SCAN = 0xda;
/** Among the frame markers C0 to CF, these three are tables and a reserved code. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

/** Reads a JPEG's size from its frame header (ITU-T T.81 annex B). Throws if it is not a JPEG. */
export function jpegSize(bytes: Uint8Array): Size {
  const word = (at: number) => (bytes[at] ?? 0) * 256 + (bytes[at + 1] ?? 0);
  let at = word(0) === 0xffd8 ? 2 : bytes.length;
  while (bytes[at] === 0xff && at + 9 <= bytes.length) {
    const marker = bytes[at + 1] ?? 0;
    if (marker >> 4 === 0xc && !NOT_FRAMES.includes(marker)) {
      const size = { height: word(at + 5), width: word(at + 7) };
      if (size.height > 0 && size.width > 0) return size;
      break;
    }
    if (marker === START_OF_SCAN) break;
    // A marker may be padded with any number of 0xFF bytes.
    at += marker === 0xff ? 1 : 2 + word(at + 2);
  }
  throw new UsageError("The photo is not a JPEG, or it is damaged. Convert it to JPEG first.");
}

/** The `thumbCoords` of a crop: right, top, bottom, left. The default is the largest centred square. */
export function thumbCoords({ width, height }: Size, crop?: Crop): string {
  const side = Math.min(width, height);
  const centred = { left: (width - side) >> 1, top: (height - side) >> 1, size: side };
  const { left, top, size } = checkObject("crop", crop ?? centred);
  const right = checkInteger("crop.left", left, 0) + checkInteger("crop.size", size, 1);
  const bottom = checkInteger("crop.top", top, 0) + size;
  if (right > width || bottom > height) {
    throw new UsageError(`The crop reaches ${right} × ${bottom}, outside the ${width} × ${height} photo.`);
  }
  return [right, top, bottom, left].join(",");
}
