import * as anyxmpp from "anyxmpp";
import { omemo } from "anyxmpp/omemo";
import { exchange } from "./exchange.cjs";

export default {
  async fetch(request) {
    const result = exchange(anyxmpp, omemo, await request.json());
    return Response.json(await result.catch((error) => ({ errors: [error.stack] })));
  },
};
