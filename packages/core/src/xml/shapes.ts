import { Element } from "./element.js";
import { decodeText } from "./references.js";

/** An element's structure, with holes for its attribute values. A child of `null` is a hole for text. */
interface Template {
  readonly name: string;
  readonly attributes: readonly string[];
  /** The namespace is part of the structure, so all such elements share the one string. */
  readonly xmlns: string | undefined;
  readonly children: readonly (Template | null)[];
}

interface Shape {
  readonly pattern: RegExp;
  readonly template: Template;
}

/** No stanza that is longer or deeper has a shape. */
export const SHAPE_LENGTH = 4096;
export const SHAPE_DEPTH = 8;
const MAX_TAGS = 40;
const MAX_OUTLINES = 128;
const SHAPES_PER_OUTLINE = 4;
// A pattern costs about a hundred stanzas to compile. Each lesson takes more misses than the last,
// so a stranger who sends ever new shapes costs us little.
const MISSES_PER_LESSON = { first: 8, more: 4, most: 4096 };

const SIMPLE_NAME = /^(?:xml:lang|[A-Za-z][\w-]*)$/;
const SIMPLE_NAMESPACE = /^[\w:/.#-]+$/;
const TEXT_HOLE = "([^<\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]+)";
const valueHole = (quote: string) => `([^${quote}<&\\x00-\\x1f\\ufffe\\uffff]*)`;

/**
 * Reads a stanza whose structure keeps recurring with one compiled pattern. It is only a cache:
 * shapes are learnt from what the tokenizer has checked, and their holes match nothing ill-formed.
 */
export class Shapes {
  readonly #byOutline = new Map<number, Shape[]>();
  #last: Shape | undefined;
  #misses = 0;
  #missesNeeded = MISSES_PER_LESSON.first;

  /** The element that is exactly `text`, if its shape is known. */
  read(text: string, parent: Element): Element | undefined {
    const values = this.#last?.pattern.exec(text) ?? this.#search(text);
    return values && fill((this.#last as Shape).template, { values, next: 1 }, parent);
  }

  /** Notes an element that `read` did not know. Now and then, it learns that shape. */
  missed(text: string, element: Element): void {
    if (++this.#misses < this.#missesNeeded) return;
    this.#misses = 0;
    this.#missesNeeded = Math.min(this.#missesNeeded + MISSES_PER_LESSON.more, MISSES_PER_LESSON.most);
    const template = text.split("<").length <= MAX_TAGS ? templateOf(element, SHAPE_DEPTH) : undefined;
    const quote = text[text.indexOf("=") + 1] === '"' ? '"' : "'";
    const pattern = template && new RegExp(`^${patternOf(template, quote)}$`);
    if (!template || !pattern?.test(text)) return;
    const outline = outlineOf(text);
    const others = this.#byOutline.get(outline)?.slice(0, SHAPES_PER_OUTLINE - 1) ?? [];
    this.#byOutline.delete(outline);
    this.#byOutline.set(outline, [{ pattern, template }, ...others]);
    if (this.#byOutline.size > MAX_OUTLINES)
      this.#byOutline.delete(this.#byOutline.keys().next().value as number);
  }

  #search(text: string): string[] | undefined {
    const tried = this.#last;
    this.#last = undefined;
    for (const shape of this.#byOutline.get(outlineOf(text)) ?? []) {
      const values = shape === tried ? null : shape.pattern.exec(text);
      if (values === null) continue;
      this.#last = shape;
      return values;
    }
    return undefined;
  }
}

/** A hash of the start tags' names, to find the few shapes that are worth trying. */
function outlineOf(text: string): number {
  let hash = 0;
  for (let at = 0; at >= 0; at = text.indexOf("<", at)) {
    // Digits, letters and "-" pass. A space, "/", ">" or the end of the text stops it.
    for (
      let code = text.charCodeAt(++at);
      code > 44 && code !== 47 && code !== 62;
      code = text.charCodeAt(++at)
    ) {
      hash = (hash * 31 + code) & 0xffffff;
    }
  }
  return hash;
}

function fill(template: Template, holes: { values: string[]; next: number }, parent: Element): Element {
  const { attributes, children } = template;
  const element = new Element(template.name);
  element.parent = parent;
  for (let i = 0; i < attributes.length; i++) {
    const name = attributes[i] as string;
    element.attrs[name] = name === "xmlns" ? template.xmlns : holes.values[holes.next++];
  }
  if (children.length > 0) element.children = new Array(children.length);
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    element.children[i] = child
      ? fill(child, holes, element)
      : decodeText(holes.values[holes.next++] as string);
  }
  return element;
}

function templateOf({ name, attrs, children }: Element, depth: number): Template | undefined {
  const attributes = Object.keys(attrs);
  const { xmlns } = attrs;
  const isSimple =
    [name, ...attributes].every((part) => SIMPLE_NAME.test(part)) && SIMPLE_NAMESPACE.test(xmlns ?? "-");
  if (depth === 0 || !isSimple) return undefined;
  const templates = children.map((child) =>
    typeof child === "string" ? null : templateOf(child, depth - 1),
  );
  if (!templates.every((template) => template !== undefined)) return undefined;
  return { name: intern(name), attributes, xmlns: xmlns && intern(xmlns), children: templates };
}

function patternOf({ name, attributes, xmlns, children }: Template, quote: string): string {
  const fields = attributes.map((attribute) => {
    const value = attribute === "xmlns" ? xmlns?.replaceAll(".", "\\.") : valueHole(quote);
    return ` ${attribute}=${quote}${value}${quote}`;
  });
  const content = children.map((child) => (child ? patternOf(child, quote) : TEXT_HOLE)).join("");
  return `<${name}${fields.join("")}${content ? `>${content}</${name}>` : `(?: ?/>|></${name}>)`}`;
}

/** Property names are unique in V8, so they compare by pointer, and pin no chunk. */
function intern(text: string): string {
  return Object.keys({ [text]: true })[0] as string;
}
