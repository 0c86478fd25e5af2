import { rooms } from "@anyxmpp/im";
import { useEffect, useReducer } from "react";

/** Renders again after each of the events, for what is live and has no snapshot. */
export function useEvents(emitter, events) {
  const [count, render] = useReducer((before) => before + 1, 0);
  useEffect(() => {
    for (const event of events) emitter?.on(event, render);
    render();
    return () => {
      for (const event of events) emitter?.off(event, render);
    };
  }, [emitter, events]);
  return count;
}

/** A stranger is shown by their whole address, so that they cannot pass for a contact. */
export function titleOf(im, jid, isRoom) {
  if (!jid.isBare) return `${jid.resource} in #${jid.local}`;
  if (isRoom || rooms(im).get(jid)) return `#${jid.local}`;
  return im.roster.get(jid)?.name || String(jid);
}

export function previewOf({ isRetracted, attachments, text }) {
  if (isRetracted) return "Message removed";
  return attachments[0]?.name ?? text ?? "Encrypted message";
}

export function timeOf(date) {
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString([], {
    ...(isToday ? {} : { month: "short", day: "numeric" }),
    hour: "numeric",
    minute: "2-digit",
  });
}
