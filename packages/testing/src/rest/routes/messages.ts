import type { Routes } from "../call.js";

export const messageRoutes: Routes = {
  "GET /v3/systemMessages": ({ me }) => ({ body: { systemMessages: me.systemMessages } }),

  "GET /v3/broadcastMessages": (call) => ({
    body: { broadcastMessages: call.request.headers.authorization ? call.me.broadcastMessages : [] },
  }),

  "POST /v3/me/chat/messages": (call) => {
    const me = call.meWithoutPayload();
    call.requireFlag("undelivered");
    return { body: { messages: me.undelivered } };
  },

  "PUT /v3/me/chat/messages": (call) => {
    const { me } = call;
    call.requireFlag("confirmed");
    const ids = new Set(call.list("messageIds", "string"));
    for (const id of ids) me.confirmed.push(id);
    me.undelivered = me.undelivered.filter((message) => !ids.has(message.messageId));
  },
};
