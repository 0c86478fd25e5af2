export { Element, type XmlAttributes, type XmlChild, xml } from "./element.js";
export { embed } from "./embed.js";
export { NS } from "./namespaces.js";
export { findAll, matches, type Namespace, namespaceOf, type SaxHandler, toSaxEvents } from "./node.js";
export { parseXml } from "./parser.js";
export { type InvalidCharacters, serializeXml } from "./serialize.js";
