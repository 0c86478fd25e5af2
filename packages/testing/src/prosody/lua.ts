import { TestServerError } from "../errors.js";

// Lua has no \uXXXX, so JSON's quoting will not do.
const quote = (text: string) =>
  `"${text.replace(/[^ -~\u0080-\uffff]|["\\]/g, (char) => `\\${String(char.charCodeAt(0)).padStart(3, "0")}`)}"`;

function literal(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "boolean" || Number.isFinite(value)) return String(value);
  if (value === undefined || value === null) return "nil";
  if (Array.isArray(value)) return `{ ${value.map(literal).join(", ")} }`;
  if (typeof value !== "object") throw new TestServerError(`Prosody has no setting like ${String(value)}.`);
  const fields = Object.entries(value).map(([key, field]) => `[${quote(key)}] = ${literal(field)}`);
  return `{ ${fields.join(", ")} }`;
}

/** Settings as lines of prosody.cfg.lua. Those that are undefined are left out. */
export function luaSettings(settings: Record<string, unknown>): string {
  return Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      if (/^[a-z_]\w*$/i.test(name)) return `${name} = ${literal(value)}\n`;
      throw new TestServerError(`${JSON.stringify(name)} cannot be the name of a Prosody setting.`);
    })
    .join("");
}
