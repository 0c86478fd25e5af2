import { createElement, Element as LtxElement } from "@xmpp/xml";

/** An XML element. At run time it is ltx's, so elements from xmpp.js work unchanged. */
export interface Element {
  /** The name as written, with its prefix. */
  name: string;
  attrs: Record<string, string | undefined>;
  children: (Element | string)[];
  parent: Element | null;
  is(name: string, xmlns?: string): boolean;
  /** The name without its prefix. */
  getName(): string;
  getNS(): string | undefined;
  findNS(prefix?: string): string | undefined;
  getAttr(name: string, xmlns?: string): string | null | undefined;
  getChild(name: string, xmlns?: string): Element | undefined;
  getChildren(name: string, xmlns?: string): Element[];
  getChildByAttr(attr: string, value: string, xmlns?: string, recursive?: boolean): Element | undefined;
  getChildrenByAttr(attr: string, value: string, xmlns?: string, recursive?: boolean): Element[];
  getChildElements(): Element[];
  getChildText(name: string, xmlns?: string): string | null;
  getText(): string;
  text(): string;
  root(): Element;
  up(): Element;
  /** Adds a child element and returns it. */
  c(name: string, attrs?: Record<string, string | undefined>): Element;
  /** Adds text and returns this element. */
  t(text: string): Element;
  append(...nodes: (Element | string)[]): void;
  prepend(...nodes: (Element | string)[]): void;
  remove(child: Element | string, xmlns?: string): Element;
  toString(): string;
}

/** The class of every {@link Element}. */
export const Element = LtxElement as new (
  name: string,
  attrs?: Record<string, string | undefined> | string,
) => Element;

/** Attributes for {@link xml}. Absent values are left out, and the others become strings. */
export type XmlAttributes = Record<string, { toString(): string } | null | undefined>;

/** A child for {@link xml}. Arrays are flattened, and booleans and absent values are left out. */
export type XmlChild = Element | string | number | boolean | null | undefined | readonly XmlChild[];

/** Builds an element. A string in place of the attributes is the namespace. */
export const xml = createElement as (
  name: string,
  attrs?: XmlAttributes | string | null,
  ...children: XmlChild[]
) => Element;
