import {
  chatStates,
  clientState,
  corrections,
  ImConnection,
  markers,
  reactions,
  referenceId,
  retractions,
  rooms,
  uploads,
} from "@anyxmpp/im";
import { Conversation } from "./conversation.mjs";
import { byId, drawConversation, drawConversations, showError } from "./view.mjs";

const MAX_CONVERSATIONS = 100;

const { account, room: lobby } = await (await fetch("/account")).json();
const im = new ImConnection(account);
const conversations = new Map();
let current;

function conversationWith(jid, room) {
  const key = String(jid);
  if (!conversations.has(key)) conversations.set(key, new Conversation(im, jid, room));
  return conversations.get(key);
}

/** A private message in a room is a conversation with that occupant. */
const keyOf = ({ from, isPrivate }) => (isPrivate ? from : from.bare);
const existing = (message) => conversations.get(String(keyOf(message)));

function draw() {
  if (current && !document.hidden) {
    if (current.unmarked) markers(im).markDisplayed(current.unmarked);
    Object.assign(current, { unread: 0, unmarked: undefined });
  }
  byId("status").textContent = im.isConnected ? `Online as ${im.jid.bare}` : `${im.state}…`;
  drawConversations([...conversations.values()], current, open);
  if (current) drawConversation(current);
}

function open(conversation) {
  current = conversation;
  byId("log").replaceChildren();
  draw();
  byId("text").focus();
}

function receive(message) {
  // Strangers cannot make the list grow without end.
  if (!existing(message) && conversations.size >= MAX_CONVERSATIONS + im.roster.size) return;
  const conversation = conversationWith(keyOf(message), message.isPrivate ? undefined : message.room);
  const [correction, retraction] = [corrections(im).of(message), retractions(im).of(message)];
  const changed = (correction ?? retraction) && conversation.find((correction ?? retraction).original);
  conversation.isTyping = false;
  if (changed)
    Object.assign(
      changed,
      retraction ? { text: "…", note: "retracted" } : { text: correction.body, note: "edited" },
    );
  else {
    const { from, isOwn, nick, body = message.subject } = message;
    conversation.add({ id: referenceId(message), from, isOwn, author: !isOwn && nick, text: body });
    if (!isOwn && !message.isHistory)
      Object.assign(conversation, { unread: conversation.unread + 1, unmarked: message });
  }
  draw();
}

async function send(text) {
  const { jid, room } = current;
  // A room echoes our message, and it is shown then.
  if (room) return room.send(text);
  const id = im.nextId();
  const entry = current.add({ id, isOwn: true, text, note: "sending…" });
  draw();
  try {
    await markers(im).sendMarkable(jid, { id, originId: id, body: text });
    if (entry.note !== "seen") entry.note = "sent";
  } catch (error) {
    entry.note = "not sent";
    throw error;
  } finally {
    draw();
  }
}

async function attach(file) {
  const conversation = current;
  const button = byId("attach");
  const onProgress = ({ sentBytes, totalBytes }) => {
    button.textContent = `${Math.floor((100 * sentBytes) / totalBytes)}%`;
  };
  try {
    const { url, messageId } = await uploads(im).send(conversation.room ?? conversation.jid, file, {
      onProgress,
    });
    if (!conversation.room) conversation.add({ id: messageId, isOwn: true, text: url, note: "sent" });
  } finally {
    button.textContent = "Attach";
    draw();
  }
}

corrections(im);
retractions(im);
im.on("error", showError).on("message", receive);
for (const event of ["presenceUpdate", "streamReady", "reconnecting", "offline"]) im.on(event, draw);
im.on("rosterUpdate", () => {
  for (const { jid } of im.roster) conversationWith(jid);
  draw();
});
rooms(im).on("message", receive).on("privateMessage", receive);
chatStates(im).on("state", ({ message, state }) => {
  const conversation = existing(message);
  if (conversation && !conversation.room) conversation.isTyping = state === "composing";
  draw();
});
markers(im).on("displayed", ({ message, id }) => {
  const entry = message.type !== "groupchat" && existing(message)?.find({ id });
  if (entry?.isOwn) entry.note = "seen";
  draw();
});
reactions(im).on("reactions", ({ message, from, id, emojis }) => {
  existing(message)
    ?.find({ id })
    ?.reactions.set(String(message.room ? from : from.bare), emojis);
  draw();
});

byId("composer").onsubmit = (event) => {
  event.preventDefault();
  const input = byId("text");
  if (!current || !input.value.trim()) return;
  showError(undefined);
  send(input.value).catch(showError);
  input.value = "";
};
byId("text").oninput = ({ target }) =>
  current && chatStates(im).send(current.jid, target.value ? "composing" : "active");
byId("attach").onclick = () => byId("file").click();
byId("file").onchange = ({ target }) => {
  if (current && target.files[0]) attach(target.files[0]).catch(showError);
  target.value = "";
};
document.onvisibilitychange = () => {
  clientState(im).setActive(!document.hidden);
  draw();
};

try {
  await im.connect();
  open(conversations.values().next().value);
  const room = await rooms(im).join(lobby);
  conversationWith(room.jid, room);
  room.on("history", receive);
  for (const event of ["occupantJoin", "occupantLeave", "occupantRename", "subject"]) room.on(event, draw);
  draw();
} catch (error) {
  showError(error);
}
