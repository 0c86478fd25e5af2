import { memo, useEffect, useState } from "react";
import { previewOf, timeOf } from "./hooks.mjs";
import { hueOf, Icon, IconButton } from "./parts.jsx";

const EMOJIS = ["👍", "❤️", "😂", "🎉"];
const STATUSES = {
  sending: "Sending…",
  sent: "Sent",
  delivered: "Delivered",
  read: "Read",
  failed: "Not sent",
};

/** A message that has not changed is the same object, so `memo` skips it. */
export const Bubble = memo(function Bubble({ session, chat, message, answered, onDraft }) {
  const { isOwn, author, status, reactions, encryption, isRetracted } = message;

  function toggle(emoji) {
    const ours = reactions.filter((reaction) => reaction.isOwn).map((reaction) => reaction.emoji);
    chat.react(message, ours.includes(emoji) ? ours.filter((other) => other !== emoji) : [...ours, emoji]);
  }

  return (
    // On a touch screen, a tap gives it the focus, which shows the actions.
    <article className={isOwn ? "own" : ""} tabIndex={-1}>
      <div className={isRetracted ? "bubble gone" : "bubble"}>
        {!isOwn && chat.isRoom && (
          <strong className="nick line" style={{ "--hue": hueOf(author.nick) }}>
            {author.nick}
          </strong>
        )}
        {message.replyTo && <q className="line">{answered ? previewOf(answered) : "An earlier message"}</q>}
        <Content message={message} isLocal={session.isLocal} im={session.im} />
        <small>
          {encryption && <Icon name="lock" label={`Encrypted by a device that was ${encryption.trust}`} />}
          {message.isEdited && <span>Edited</span>}
          <time>{timeOf(message.time)}</time>
          {status && !isRetracted && <span>{STATUSES[status]}</span>}
        </small>
      </div>
      <div className="reactions">
        {reactions.map(({ emoji, count, isOwn: isOurs }) => (
          <button type="button" key={emoji} aria-pressed={isOurs} onClick={() => toggle(emoji)}>
            {emoji} {count}
          </button>
        ))}
        {status === "failed" && !isRetracted && (
          <button type="button" className="danger" onClick={() => chat.retry(message)}>
            Retry
          </button>
        )}
      </div>
      {!isRetracted && (
        <div className="actions">
          {EMOJIS.map((emoji) => (
            <button
              type="button"
              className="round"
              key={emoji}
              aria-label={`React with ${emoji}`}
              onClick={() => toggle(emoji)}
            >
              {emoji}
            </button>
          ))}
          <IconButton icon="reply" label="Reply" onClick={() => onDraft({ replyTo: message })} />
          {isOwn && status !== "failed" && message.attachments.length === 0 && (
            <IconButton icon="edit" label="Edit" onClick={() => onDraft({ editing: message })} />
          )}
          {isOwn && <IconButton icon="trash" label="Remove" onClick={() => chat.retract(message)} />}
        </div>
      )}
    </article>
  );
});

function Content({ message, ...rest }) {
  const { text, attachments, isRetracted, moderation } = message;
  if (isRetracted) return <p>{moderation ? "Removed by a moderator" : "Message removed"}</p>;
  if (text === undefined && attachments.length === 0)
    return <p className="faint">This device cannot decrypt this message.</p>;
  const shown = (
    <>
      {attachments.map((attachment) => (
        <File key={attachment.url} attachment={attachment} {...rest} />
      ))}
      {text && !attachments.some(({ url }) => url === text) && <p>{text}</p>}
    </>
  );
  if (!message.mayBeRetracted) return shown;
  return (
    <details>
      <summary className="faint">Removed by someone with this nick</summary>
      {shown}
    </details>
  );
}

/** It is fetched only on a click, since that tells its host where we are. */
function File({ im, attachment, isLocal }) {
  const [url, setUrl] = useState();
  const { name } = attachment;
  const isImage = /\.(png|jpe?g|gif|webp)$/i.test(name);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);

  async function fetchFile() {
    const bytes = await attachment.download({ allowPrivate: isLocal });
    // With this type, a file that is really a page cannot run as part of our site.
    const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    setUrl(href);
    if (!isImage) Object.assign(document.createElement("a"), { href, download: name }).click();
  }

  if (url && isImage) return <img src={url} alt={name} />;
  return (
    <button type="button" className="file" onClick={() => im.track(fetchFile)}>
      <Icon name="file" />
      <span className="line">{name}</span>
    </button>
  );
}
