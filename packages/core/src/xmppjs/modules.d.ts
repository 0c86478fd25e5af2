// xmpp.js ships no types. Each importer narrows these to what it uses.

declare module "@xmpp/xml" {
  export const Element: unknown;
  export const createElement: unknown;
}

declare module "@xmpp/client-core" {
  export const Client: new (options: object) => object;
}

declare module "saslmechanisms" {
  const Factory: new () => object;
  export default Factory;
}

declare module "@xmpp/*" {
  const setUp: <Part extends object>(...parts: unknown[]) => Part;
  export default setUp;
}
