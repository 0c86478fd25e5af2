import { type Element, Jid, type JidLike, NS, xml } from "@anyxmpp/core";
import { DataForm } from "../forms/form.js";

/** What kind of thing an entity is, such as `client` and `bot`. */
export interface DiscoIdentity {
  readonly category: string;
  readonly type: string;
  readonly name?: string | undefined;
  readonly lang?: string | undefined;
}

/** What an entity is and can do. */
export interface DiscoInfo {
  readonly identities: readonly DiscoIdentity[];
  readonly features: readonly string[];
  /** Extended information (XEP-0128). */
  readonly forms: readonly DataForm[];
}

/** Something that an entity lists. */
export interface DiscoItem<Address extends JidLike = Jid> {
  readonly jid: Address;
  readonly node?: string | undefined;
  readonly name?: string | undefined;
}

export function readInfo(query: Element): DiscoInfo {
  return {
    identities: query.getChildren("identity", NS.discoInfo).map(({ attrs }) => ({
      category: attrs.category ?? "",
      type: attrs.type ?? "",
      name: attrs.name,
      lang: attrs["xml:lang"],
    })),
    features: query.getChildren("feature", NS.discoInfo).flatMap(({ attrs }) => attrs.var ?? []),
    forms: query.getChildren("x", NS.dataForm).map(DataForm.parse),
  };
}

export function infoElement(info: Partial<DiscoInfo>, node: string | undefined): Element {
  return xml(
    "query",
    { xmlns: NS.discoInfo, node },
    info.identities?.map(({ category, type, name, lang }) =>
      xml("identity", { category, type, name, "xml:lang": lang }),
    ),
    info.features?.map((feature) => xml("feature", { var: feature })),
    info.forms?.map((form) => form.toElement()),
  );
}

export function readItems(query: Element): DiscoItem[] {
  return query.getChildren("item", NS.discoItems).flatMap(({ attrs }) => {
    const jid = Jid.tryParse(attrs.jid);
    return jid ? { jid, node: attrs.node, name: attrs.name } : [];
  });
}

export function itemsElement(items: readonly DiscoItem<JidLike>[], node: string | undefined): Element {
  return xml(
    "query",
    { xmlns: NS.discoItems, node },
    items.map((item) => xml("item", { jid: Jid.parseLenient(item.jid), node: item.node, name: item.name })),
  );
}
