import type { ConnectTcp } from "./tcp.js";

/** A page has no TCP, which leaves it in-band streams. */
export const connectTcp: ConnectTcp | undefined = undefined;
