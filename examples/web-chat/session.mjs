import { IndexedDbStore, Jid } from "@anyxmpp/core";
import { bookmarks, chats, clientState, ImConnection } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";

// This keeps the password until the tab closes. A real site would keep a token from its own backend.
const ACCOUNT = "account";

const isLoopback = (service) =>
  URL.canParse(service) && ["127.0.0.1", "localhost"].includes(new URL(service).hostname);

function create({ jid, password, service }) {
  const isLocal = isLoopback(service);
  const store = new IndexedDbStore(`web-chat ${Jid.parse(jid).bare}`);
  const im = new ImConnection({ jid, password, service, store, allowPlaintext: isLocal });
  chats(im);
  // It joins the rooms that the account has bookmarked.
  bookmarks(im);
  omemo(im).on("undecryptable", ({ message }) => chats(im).addUnreadable(message));
  document.onvisibilitychange = () => clientState(im).setActive(!document.hidden);
  return { im, isLocal };
}

async function close(im) {
  document.onvisibilitychange = null;
  await im.disconnect();
  await im.store.close();
}

export async function signIn(account) {
  const session = create(account);
  // Whatever else goes wrong meanwhile follows from the failure that connect() reports.
  const ignore = () => {};
  session.im.on("error", ignore);
  try {
    await session.im.connect();
  } catch (error) {
    await close(session.im);
    throw error;
  }
  session.im.off("error", ignore);
  sessionStorage.setItem(ACCOUNT, JSON.stringify(account));
  return session;
}

/** After a reload, the stored chats show at once, whether or not the server can be reached. */
export function resume() {
  const account = JSON.parse(sessionStorage.getItem(ACCOUNT));
  const session = account && create(account);
  session?.im.connect();
  return session;
}

export async function signOut({ im }) {
  sessionStorage.removeItem(ACCOUNT);
  await close(im);
}
