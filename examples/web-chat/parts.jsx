const PATHS = {
  back: "M15 5l-7 7 7 7",
  close: "M6 6l12 12M18 6L6 18",
  clip: "M20 11l-8 8a5 5 0 01-7-7l8-8a3.4 3.4 0 015 5l-8 8a1.7 1.7 0 01-2.5-2.5L15 7",
  edit: "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3",
  file: "M7 3h7l4 4v14H7zM14 3v4h4",
  leave: "M10 4H5v16h5M15 8l4 4-4 4M19 12H9",
  lock: "M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 017 0v3",
  plus: "M12 5v14M5 12h14",
  reply: "M10 6l-6 6 6 6M4 12h10a6 6 0 016 6",
  send: "M12 19V5M6 11l6-6 6 6",
  trash: "M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13",
  unlocked: "M6 11h12v9H6zM8.5 11V7a3.5 3.5 0 016.7-1.4",
};

export function Icon({ name, label }) {
  return (
    <svg className="icon" viewBox="0 0 24 24" role="img" aria-label={label} aria-hidden={!label}>
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton({ icon, label, className = "", ...rest }) {
  return (
    <button type="button" className={`round ${className}`} aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

export const hueOf = (text) =>
  [...String(text)].reduce((hue, letter) => (hue * 31 + letter.codePointAt(0)) % 360, 7);

export function Avatar({ jid, title, presence }) {
  return (
    <span className="avatar" style={{ "--hue": hueOf(jid) }} data-presence={presence} aria-hidden>
      {[...title][0].toUpperCase()}
    </span>
  );
}
