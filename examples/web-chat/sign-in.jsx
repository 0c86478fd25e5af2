import { useEffect, useState } from "react";
import { signIn } from "./session.mjs";

export function SignIn({ onSignedIn }) {
  const [demo, setDemo] = useState();
  const [{ isBusy, error }, setAttempt] = useState({});

  // start.mjs offers an account on its own server. Anywhere else, there is only the form.
  useEffect(() => {
    fetch("/demo-account")
      .then((response) => response.json())
      .then(setDemo, () => {});
  }, []);

  function enter(account) {
    setAttempt({ isBusy: true });
    signIn(account).then(onSignedIn, (failure) => setAttempt({ error: failure }));
  }

  function submit(event) {
    event.preventDefault();
    const { jid, password, service } = Object.fromEntries(new FormData(event.target));
    enter({ jid: jid.trim(), password, service: service.trim() || undefined });
  }

  return (
    <form className="card sign-in" onSubmit={submit}>
      <h1>anyxmpp chat</h1>
      <p className="faint">Sign in with an account on any XMPP server.</p>
      <label>
        Address
        <input
          name="jid"
          placeholder="you@example.org"
          autoComplete="username"
          autoCapitalize="none"
          required
        />
      </label>
      <label>
        Password
        <input name="password" type="password" autoComplete="current-password" required />
      </label>
      <label>
        Server URL, if its domain publishes none
        <input name="service" placeholder="wss://example.org/ws" autoCapitalize="none" />
      </label>
      {error && (
        <p className="danger" role="alert">
          {error.message}
        </p>
      )}
      <button type="submit" className="primary" disabled={isBusy}>
        {isBusy ? "Signing in…" : "Sign in"}
      </button>
      {demo && (
        <button type="button" className="outlined" disabled={isBusy} onClick={() => enter(demo)}>
          Try the demo account
        </button>
      )}
    </form>
  );
}
