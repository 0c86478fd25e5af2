// A chat on React. session.mjs has all the XMPP, and the components render what `chats(im)` gives them.
import { createElement, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.jsx";
import { resume } from "./session.mjs";

createRoot(document.getElementById("app")).render(
  createElement(StrictMode, null, createElement(App, { resumed: resume() })),
);
