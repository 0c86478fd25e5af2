// Writes the description of the project in DOAP (XEP-0453).

const XMPP = "https://linkmauve.fr/ns/xmpp-doap#";
/** The RFCs that the XEP's own example names by their copy there. */
const ON_XMPP_ORG = ["6120", "6121", "6122", "7590"];

const escapeXml = (text) => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
const resource = (name, url) => `<${name} rdf:resource="${escapeXml(url)}"/>`;
const indented = (lines) => lines.flat().map((line) => `  ${line}`);
const parent = (name, lines, attributes = "") => [`<${name}${attributes}>`, ...indented(lines), `</${name}>`];

function implementation(specification, missing) {
  const [number] = /\d+/.exec(specification);
  if (specification.startsWith("RFC")) {
    const folder = ON_XMPP_ORG.includes(number) ? "https://xmpp.org/rfcs" : "https://www.rfc-editor.org/rfc";
    return resource("implements", `${folder}/rfc${number}.html`);
  }
  const supported = parent("xmpp:SupportedXep", [
    resource("xmpp:xep", `https://xmpp.org/extensions/xep-${number}.html`),
    `<xmpp:status>${missing ? "partial" : "complete"}</xmpp:status>`,
    missing ? `<xmpp:note xml:lang="en">${escapeXml(missing.replaceAll("`", ""))}</xmpp:note>` : [],
  ]);
  return parent("implements", supported);
}

export function doap({ name, description, license, homepage }, entries) {
  const project = parent("Project", [
    `<name>${escapeXml(name)}</name>`,
    `<shortdesc xml:lang="en">${escapeXml(description)}</shortdesc>`,
    homepage ? resource("homepage", homepage) : [],
    resource("license", `https://spdx.org/licenses/${license}`),
    ...["TypeScript", "JavaScript"].map(
      (language) => `<programming-language>${language}</programming-language>`,
    ),
    ...["Linux", "Browser"].map((os) => `<os>${os}</os>`),
    resource("category", `${XMPP}category-library`),
    ...entries.flatMap(({ specifications, missing }) =>
      specifications.map((each) => implementation(each, missing)),
    ),
  ]);
  const namespaces = ` xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://usefulinc.com/ns/doap#" xmlns:xmpp="${XMPP}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    "<!-- Generated from scripts/protocols/protocols.txt by `npm run protocols`. -->",
    ...parent("rdf:RDF", project, namespaces),
    "",
  ].join("\n");
}
