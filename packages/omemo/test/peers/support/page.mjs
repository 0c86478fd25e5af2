export { IndexedDbStore } from "@anyxmpp/core";
export { ImConnection } from "@anyxmpp/im";
export { omemo } from "../../../dist/index.js";
