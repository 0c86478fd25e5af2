import { useEffect, useRef, useState } from "react";
import { previewOf } from "./hooks.mjs";
import { IconButton } from "./parts.jsx";

export function Composer({ im, chat, draft: { editing, replyTo }, onDraft, isLocked }) {
  const [text, setText] = useState("");
  const [progress, setProgress] = useState();
  const input = useRef();
  const picker = useRef();
  const subject = editing ?? replyTo;

  useEffect(() => {
    if (editing) setText(editing.text ?? "");
    if (subject) input.current.focus();
  }, [editing, subject]);

  function cancel() {
    if (editing) setText("");
    onDraft({});
  }

  function submit(event) {
    event.preventDefault();
    if (!text.trim()) return;
    if (editing) chat.edit(editing, text);
    else chat.send(text, { replyTo });
    setText("");
    onDraft({});
  }

  function onKeyDown(event) {
    if (event.key === "Escape") cancel();
    if (event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing) submit(event);
  }

  function type({ target }) {
    setText(target.value);
    chat.setTyping(target.value !== "");
  }

  function attach({ target }) {
    const [file] = target.files;
    const onProgress = ({ sentBytes, totalBytes }) => setProgress(sentBytes / (totalBytes || 1));
    if (file) im.track(chat.sendFile(file, { onProgress }).finally(() => setProgress(undefined)));
    target.value = "";
  }

  return (
    <form className="composer" onSubmit={submit}>
      {progress !== undefined && <progress aria-label="Upload" value={progress} />}
      {subject && (
        <div className="draft">
          <p className="line grow">
            <strong>{editing ? "Editing" : "Replying to"}</strong> {previewOf(subject)}
          </p>
          <IconButton icon="close" label="Cancel" onClick={cancel} />
        </div>
      )}
      <input ref={picker} type="file" hidden onChange={attach} />
      <IconButton icon="clip" label="Attach a file" onClick={() => picker.current.click()} />
      <textarea
        ref={input}
        rows={1}
        aria-label="Message"
        placeholder={isLocked ? "Encrypted message" : "Message"}
        value={text}
        onChange={type}
        onKeyDown={onKeyDown}
      />
      <IconButton icon="send" label="Send" type="submit" className="primary" />
    </form>
  );
}
