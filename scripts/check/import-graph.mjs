import { posix } from "node:path";
import ts from "typescript";
import { at, filesIn, manifest, PACKAGES, read } from "../lib/workspace.mjs";

/** The specifiers in a file: of imports, re-exports, import() calls and import() types. */
function specifiersIn(file) {
  const source = ts.createSourceFile(file, read(file), ts.ScriptTarget.Latest);
  const found = [];
  (function visit(node) {
    let literal = node.moduleSpecifier;
    if (ts.isImportTypeNode(node)) literal = node.argument.literal;
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
      [literal] = node.arguments;
    if (literal && ts.isStringLiteralLike(literal)) {
      const { line } = source.getLineAndCharacterOfPosition(literal.getStart(source));
      found.push({ specifier: literal.text, line: line + 1 });
    }
    ts.forEachChild(node, visit);
  })(source);
  return found;
}

const sourceOf = (path) => path.replace(/\.js$/, ".ts");

/** The source file that a specifier means under an export condition; nothing for a dependency. */
function resolve(file, specifier, condition) {
  if (specifier.startsWith(".")) return sourceOf(posix.join(posix.dirname(file), specifier));
  const sibling = PACKAGES.find((name) => specifier === `@anyxmpp/${name}`);
  const folder = `packages/${sibling ?? file.split("/")[1]}`;
  let target = sibling ? manifest(folder).exports["."] : manifest(folder).imports?.[specifier];
  while (typeof target === "object") target = target[condition] ?? target.default;
  return target && sourceOf(target.replace("./dist", `${folder}/src`));
}

/** Each source file's imports, type-only ones included, with the file each means in Node and in a browser. */
export function importGraph() {
  const files = PACKAGES.flatMap((name) => filesIn(at("packages", name, "src"), at(".")));
  const importsOf = (file) =>
    specifiersIn(file).map((found) => ({
      ...found,
      file,
      node: resolve(file, found.specifier, "default"),
      browser: resolve(file, found.specifier, "browser"),
    }));
  return new Map(files.map((file) => [file, importsOf(file)]));
}
