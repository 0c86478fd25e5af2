// Draws the page. Text goes in only as text nodes, never as HTML.

export const byId = (id) => document.getElementById(id);

function node(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

/** Replaces only the children that changed, so that focus and selection stay. */
function update(parent, children) {
  for (const [index, child] of children.entries()) {
    const old = parent.children[index];
    if (!old) parent.append(child);
    else if (!old.isEqualNode(child)) old.replaceWith(child);
  }
  while (parent.children.length > children.length) parent.lastChild.remove();
}

export function drawConversations(conversations, current, open) {
  const buttons = conversations.map((conversation) =>
    node(
      "button",
      { type: "button", ariaCurrent: String(conversation === current), onclick: () => open(conversation) },
      node("span", { className: `dot ${conversation.state}`, title: conversation.state }),
      node("span", { className: "name" }, conversation.name),
      conversation.unread > 0 && node("span", { className: "unread" }, String(conversation.unread)),
    ),
  );
  update(byId("conversations"), buttons);
}

export function drawConversation({ name, detail, entries }) {
  byId("title").textContent = name;
  byId("detail").textContent = detail;
  const log = byId("log");
  const isAtEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 40;
  update(log, entries.map(articleOf));
  if (isAtEnd) log.scrollTop = log.scrollHeight;
}

function articleOf({ isOwn, author, text, note, reactions }) {
  // Only a web address becomes a link, and it shows where it leads.
  const isLink = /^https?:\/\/\S+$/.test(text);
  const content = isLink ? node("a", { href: text, target: "_blank", rel: "noreferrer" }, text) : text;
  const footer = [...[...reactions.values()].flat(), note].filter(Boolean).join(" ");
  return node(
    "article",
    { className: isOwn ? "own" : "" },
    author && node("small", {}, author),
    node("p", {}, content),
    footer && node("small", {}, footer),
  );
}

export function showError(error) {
  Object.assign(byId("error"), { hidden: !error, textContent: error?.message ?? "" });
}
