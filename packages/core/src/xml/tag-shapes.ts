import { Element } from "./element.js";

/** A start tag as one peer spells it, with holes for the attribute values. */
interface Shape {
  readonly pattern: RegExp;
  readonly name: string;
  readonly attributes: readonly string[];
  /** The namespace is part of the shape, so every element shares the one string. */
  readonly xmlns: string | undefined;
}

const SHAPES_PER_LETTER = 8;
const MAX_ATTRIBUTES = 8;
/** Compiling a pattern costs about as much as reading this many tags, so ever new shapes cannot slow us much. */
const MISSES_PER_LESSON = 64;
const SIMPLE_NAME = /^(?:xml:lang|[A-Za-z][\w-]{0,39})$/;
const SIMPLE_NAMESPACE = /^[\w:/.#-]{1,100}$/;

/**
 * Reads the start tags that keep recurring, each with one compiled pattern. It is only a cache:
 * a shape is learnt from a tag that the tokenizer has checked, and matches only values that need no decoding.
 */
class TagShapes {
  /** Where the tag that `read` returned ends. */
  end = 0;
  readonly #byLetter: Shape[][] = Array.from({ length: 32 }, () => []);
  readonly #misses = new Uint32Array(32);

  /** Reads the tag whose `<` is at `start`, if its shape is known. */
  read(source: string, start: number): Element | undefined {
    const shapes = this.#byLetter[source.charCodeAt(start + 1) & 31] as Shape[];
    for (let index = 0; index < shapes.length; index++) {
      const { pattern, name, attributes, xmlns } = shapes[index] as Shape;
      pattern.lastIndex = start;
      const values = pattern.exec(source);
      if (values === null) continue;
      this.end = pattern.lastIndex;
      const element = new Element(name);
      for (let i = 0, value = 1; i < attributes.length; i++) {
        const attribute = attributes[i] as string;
        element.attrs[attribute] = attribute === "xmlns" ? xmlns : values[value++];
      }
      return element;
    }
    return undefined;
  }

  /** Notes a well-formed tag that `read` did not know. Now and then, it learns its shape. */
  missed(element: Element, source: string, start: number): void {
    const letter = source.charCodeAt(start + 1) & 31;
    this.#misses[letter] = ((this.#misses[letter] ?? 0) + 1) % MISSES_PER_LESSON;
    if (this.#misses[letter] !== 0) return;
    const shape = shapeOf(element, source, start);
    const shapes = this.#byLetter[letter] as Shape[];
    if (shape && shapes.unshift(shape) > SHAPES_PER_LETTER) shapes.pop();
  }
}

function shapeOf({ name, attrs }: Element, source: string, start: number): Shape | undefined {
  const attributes = Object.keys(attrs);
  const { xmlns } = attrs;
  if (attributes.length > MAX_ATTRIBUTES || ![name, ...attributes].every((part) => SIMPLE_NAME.test(part)))
    return undefined;
  if (xmlns !== undefined && !SIMPLE_NAMESPACE.test(xmlns)) return undefined;
  const quote = source[source.indexOf("=", start) + 1] === '"' ? '"' : "'";
  const fields = attributes.map((attribute) => {
    const value = attribute === "xmlns" ? xmlns?.replaceAll(".", "\\.") : `([^${quote}<&\\t\\n\\r]*)`;
    return ` ${attribute}=${quote}${value}${quote}`;
  });
  const pattern = new RegExp(`<${name}${fields.join("")} ?/?>`, "y");
  pattern.lastIndex = start;
  return pattern.test(source)
    ? { pattern, name: intern(name), attributes, xmlns: xmlns && intern(xmlns) }
    : undefined;
}

/** Property names are unique in V8, so they compare by pointer, and pin no chunk. */
function intern(text: string): string {
  return Object.keys({ [text]: true })[0] as string;
}

export const tagShapes = /* @__PURE__ */ new TagShapes();
