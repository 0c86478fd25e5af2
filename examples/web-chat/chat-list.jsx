import { Jid } from "@anyxmpp/core";
import { bookmarks, chats, rooms } from "@anyxmpp/im";
import { useState, useSyncExternalStore } from "react";
import { previewOf, timeOf, titleOf } from "./hooks.mjs";
import { Avatar, IconButton } from "./parts.jsx";

const linkTo = (jid) => `#${new URLSearchParams({ chat: jid })}`;

export function ChatList({ im, current, onSignOut }) {
  const list = useSyncExternalStore(chats(im).subscribe, chats(im).getSnapshot);
  const [isAdding, setAdding] = useState(false);
  const listed = new Set(list.map(({ jid }) => jid.key));
  const quiet = im.roster.contacts.filter(({ jid }) => !listed.has(jid.key)).map(({ jid }) => ({ jid }));

  return (
    <aside>
      <header>
        <h1>Chats</h1>
        <IconButton
          icon={isAdding ? "close" : "plus"}
          label="New chat"
          onClick={() => setAdding(!isAdding)}
        />
      </header>
      {isAdding && <NewChat im={im} onDone={() => setAdding(false)} />}
      <nav aria-label="Chats">
        {[...list, ...quiet].map((summary) => (
          <Entry
            key={summary.jid.key}
            im={im}
            isCurrent={current?.jid.key === summary.jid.key}
            {...summary}
          />
        ))}
      </nav>
      <footer>
        <p role="status" className="grow">
          <strong className="line">{String(im.jid.bare)}</strong>
          <span className="faint">
            {im.isConnected ? "Online" : im.state === "offline" ? "Offline" : "Connecting…"}
          </span>
        </p>
        {im.state === "offline" && (
          <button type="button" className="outlined" onClick={() => im.connect()}>
            Connect
          </button>
        )}
        <IconButton icon="leave" label="Sign out" onClick={onSignOut} />
      </footer>
    </aside>
  );
}

function Entry({ im, isCurrent, jid, isRoom, unread, lastMessage }) {
  const title = titleOf(im, jid, isRoom);
  const presence = im.roster.get(jid)?.priorityPresence;
  const writer = lastMessage?.isOwn ? "You" : isRoom && lastMessage?.author.nick;
  return (
    <a href={linkTo(jid)} aria-current={isCurrent}>
      <Avatar jid={jid} title={title} presence={presence && (presence.show ?? "online")} />
      <strong className="line">{title}</strong>
      <time className="faint">{lastMessage && timeOf(lastMessage.time)}</time>
      <span className="line faint">
        {writer && `${writer}: `}
        {lastMessage ? previewOf(lastMessage) : presence?.status}
      </span>
      {unread > 0 && (
        <span className="unread" title={`${unread} unread`}>
          {unread}
        </span>
      )}
    </a>
  );
}

function NewChat({ im, onDone }) {
  async function start(address, isRoom) {
    const jid = Jid.parse(address.trim()).bare;
    if (isRoom) {
      await rooms(im).join(jid);
      await bookmarks(im).set(jid, { autoJoin: true });
    }
    location.hash = linkTo(jid);
    onDone();
  }

  function submit(event) {
    event.preventDefault();
    im.track(start(event.target.address.value, event.nativeEvent.submitter?.name === "room"));
  }

  return (
    <form className="new-chat" onSubmit={submit}>
      <input
        name="address"
        aria-label="Address"
        placeholder="name@example.org"
        autoCapitalize="none"
        required
      />
      <button type="submit" className="primary">
        Write to
      </button>
      <button type="submit" className="outlined" name="room">
        Join room
      </button>
    </form>
  );
}
