// What each runtime does: it logs in, and has a plain and an encrypted message echoed by the test's peer.
// It is CommonJS, which every one of them can load.

exports.exchange = async function exchange(anyxmpp, omemo, { account, peer, folder }) {
  const { FileStore, ImConnection, Jid, MemoryStore } = anyxmpp;
  const im = new ImConnection({
    ...account,
    reconnect: false,
    store: FileStore ? new FileStore(folder) : new MemoryStore(),
  });
  omemo(im);
  const errors = [];
  let sent = "";
  im.on("error", (error) => errors.push(error.stack));
  im.on("debugSend", (text) => {
    sent += text;
  });

  async function echoOf(message) {
    const [echo] = await Promise.all([im.waitFor("message"), im.sendMessage({ to: peer, ...message })]);
    return { body: echo.body, encryption: echo.encryption?.kind ?? "none", isJid: echo.from instanceof Jid };
  }

  try {
    await im.connect();
    await omemo(im).ready();
    const plain = await echoOf({ body: "<é日😀> & plain", encrypt: false });
    const encrypted = await echoOf({ body: "<é日😀> & secret", encrypt: true });
    // A failure that is awaited, even through another promise, must not also be an `error` event.
    const ask = async () => im.sendIq({ type: "get", payload: anyxmpp.xml("unknown", "urn:example") });
    const refusal = await ask().catch((error) => error.condition);
    await new Promise((resolve) => setTimeout(resolve, 0));
    const [, mechanism] = /mechanism="([^"]+)"/.exec(sent);
    return { mechanism, refusal, plain, encrypted, hasLeaked: sent.includes(" secret"), errors };
  } finally {
    await im.disconnect();
  }
};
