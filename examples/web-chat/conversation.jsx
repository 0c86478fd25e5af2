import { rooms } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";
import { useEffect, useState, useSyncExternalStore } from "react";
import { Bubble } from "./bubble.jsx";
import { Composer } from "./composer.jsx";
import { titleOf, useEvents } from "./hooks.mjs";
import { Keys } from "./keys.jsx";
import { Avatar, IconButton } from "./parts.jsx";

const JOINS = ["joined", "left"];
const IN_ROOM = ["occupantJoin", "occupantLeave", "subject"];
const VISIBILITY = {
  on: (...args) => document.addEventListener(...args),
  off: (...args) => document.removeEventListener(...args),
};
const VISIBILITY_EVENTS = ["visibilitychange"];

export function Conversation({ session, chat }) {
  const { im } = session;
  const { messages, unread, typing, hasOlder } = useSyncExternalStore(chat.subscribe, chat.getSnapshot);
  /** The message that is being edited or answered. */
  const [draft, setDraft] = useState({});
  const [isLocked, setLocked] = useState(false);
  const [showsKeys, setShowsKeys] = useState(false);
  const room = chat.isRoom ? rooms(im).get(chat.jid) : undefined;
  const title = titleOf(im, chat.jid, chat.isRoom);
  useEvents(rooms(im), JOINS);
  useEvents(room, IN_ROOM);
  useEvents(VISIBILITY, VISIBILITY_EVENTS);

  const isSeen = unread > 0 && !document.hidden && messages.at(-1);
  useEffect(() => void (isSeen && chat.markRead()), [chat, isSeen]);
  const needsMore = hasOlder && messages.length < 20 && im.isConnected;
  useEffect(() => void (needsMore && chat.loadOlder()), [chat, needsMore]);
  useEffect(() => {
    im.track(async () => setLocked((await omemo(im).getPolicy(chat.jid)) === "require"));
  }, [im, chat]);

  function lock(isOn) {
    setLocked(isOn);
    omemo(im).setPolicy(chat.jid, isOn ? "require" : undefined);
  }

  const writers = typing.map(({ nick }) => nick ?? title);
  const about = room
    ? [`${room.occupants.size} here`, room.subject].filter(Boolean).join(" · ")
    : String(chat.jid);
  return (
    <main>
      <header>
        <IconButton icon="back" label="Back" className="back" onClick={() => location.assign("#")} />
        <Avatar jid={chat.jid} title={title} />
        <div className="grow">
          <h2 className="line">{title}</h2>
          <p className="line faint">
            {writers.length > 0
              ? `${writers.join(", ")} ${writers.length > 1 ? "are" : "is"} typing…`
              : about}
          </p>
        </div>
        <IconButton
          icon={isLocked ? "lock" : "unlocked"}
          label="Encryption"
          className={isLocked ? "safe" : ""}
          onClick={() => setShowsKeys(true)}
        />
      </header>
      <div className="scroller">
        <div role="log" aria-label="Messages">
          {hasOlder && (
            <button type="button" className="outlined older" onClick={() => chat.loadOlder()}>
              Load older messages
            </button>
          )}
          {messages.map((message) => (
            <Bubble
              key={message.id}
              session={session}
              chat={chat}
              message={message}
              answered={chat.find(message.replyTo)}
              onDraft={setDraft}
            />
          ))}
        </div>
      </div>
      <Composer im={im} chat={chat} draft={draft} onDraft={setDraft} isLocked={isLocked} />
      {showsKeys && (
        <Keys
          im={im}
          chat={chat}
          room={room}
          isLocked={isLocked}
          onLock={lock}
          onClose={() => setShowsKeys(false)}
        />
      )}
    </main>
  );
}
