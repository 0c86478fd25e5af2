const MAX_TEXT = 200;
/** Anything shorter, such as the `en` of a language header, also occurs inside ordinary words. */
const DISTINCT_LENGTH = 8;

/** What a request holds that the service may echo. */
export interface Secrets {
  credentials: readonly string[];
  headerValues: readonly string[];
}

/** The start of a text from the service, with every secret cut out. */
export function redact(value: unknown, { credentials, headerValues }: Secrets): string | undefined {
  if (typeof value !== "string") return undefined;
  // The service may name just the key of `Bearer key`, or one cookie of several.
  const headerParts = headerValues.flatMap((header) => [header.trim(), ...header.split(/[\s;,="]+/)]);
  const patterns = [...credentials, ...headerParts]
    .filter((secret) => secret !== "")
    .sort((a, b) => b.length - a.length)
    .map((secret) => {
      const forms = `(?:${formsOf(secret).map(literal).join("|")})`;
      const isWord = secret.length < DISTINCT_LENGTH && !credentials.includes(secret);
      return isWord ? `(?<![a-z0-9])${forms}(?![a-z0-9])` : forms;
    });
  const text = patterns.length > 0 ? value.replace(new RegExp(patterns.join("|"), "gi"), "…") : value;
  return text.slice(0, MAX_TEXT);
}

/** As it is in JSON, in a URL, and by itself. */
function formsOf(secret: string): string[] {
  return [
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(secret.replace(/\p{Cs}/gu, "\ufffd")),
    secret,
  ];
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
