import { Jid } from "@anyxmpp/core";
import { chats } from "@anyxmpp/im";
import { useEffect, useState } from "react";
import { ChatList } from "./chat-list.jsx";
import { Conversation } from "./conversation.jsx";
import { useEvents } from "./hooks.mjs";
import { IconButton } from "./parts.jsx";
import { signOut } from "./session.mjs";
import { SignIn } from "./sign-in.jsx";

const LIVE = ["rosterUpdate", "presenceUpdate", "connect", "streamReady", "reconnecting", "offline"];

export function App({ resumed }) {
  const [session, setSession] = useState(resumed);
  if (!session) return <SignIn onSignedIn={setSession} />;
  return <Messenger session={session} onSignOut={() => signOut(session).then(() => setSession(null))} />;
}

function Messenger({ session, onSignOut }) {
  const { im } = session;
  const [chat, setChat] = useState();
  const [error, setError] = useState();
  useEvents(im, LIVE);

  // No component awaits a call that it makes, so every failure comes here.
  useEffect(() => {
    const clear = () => setError(undefined);
    im.on("error", setError).on("streamReady", clear);
    return () => im.off("error", setError).off("streamReady", clear);
  }, [im]);

  // The open chat is in the URL, so a reload keeps it, and a phone's back button returns to the list.
  useEffect(() => {
    let current;
    async function follow() {
      await chats(im).ready();
      const jid = Jid.tryParse(new URLSearchParams(location.hash.slice(1)).get("chat") ?? "");
      const next = jid && chats(im).open(jid);
      if (current !== next) current?.close();
      current = next;
      setChat(next);
    }
    const onChange = () => im.track(follow);
    onChange();
    addEventListener("hashchange", onChange);
    return () => removeEventListener("hashchange", onChange);
  }, [im]);

  return (
    <div className="messenger" data-open={Boolean(chat)}>
      <ChatList im={im} current={chat} onSignOut={onSignOut} />
      {chat ? (
        <Conversation key={chat.jid.key} session={session} chat={chat} />
      ) : (
        <main className="nothing">Pick a chat, or start one.</main>
      )}
      {error && (
        <div className="toast" role="alert">
          <p>{error.message}</p>
          <IconButton icon="close" label="Dismiss" onClick={() => setError(undefined)} />
        </div>
      )}
    </div>
  );
}
