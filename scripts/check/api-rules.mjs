import ts from "typescript";
import { PACKAGES } from "../lib/workspace.mjs";
import { compilerOptions, entryOf } from "./api-report.mjs";

/** The lines of a report that use `any`. */
export function anyProblems(file, report) {
  const code = report.replace(/^.*```ts\n|```\n$/gs, (prose) => prose.replace(/.+/g, ""));
  const source = ts.createSourceFile("report.d.ts", code, ts.ScriptTarget.Latest);
  const problems = [];
  (function visit(node) {
    if (node.kind === ts.SyntaxKind.AnyKeyword) {
      const { line } = source.getLineAndCharacterOfPosition(node.getStart(source));
      problems.push(`${file}:${line + 1}: \`any\` in the public API: ${code.split("\n")[line].trim()}`);
    }
    ts.forEachChild(node, visit);
  })(source);
  return problems;
}

/** The exports that have no TSDoc. */
export function* commentProblems() {
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, noLib: true }, ".");
  const program = ts.createProgram(PACKAGES.map(entryOf), options);
  const checker = program.getTypeChecker();
  for (const name of PACKAGES) {
    const entry = checker.getSymbolAtLocation(program.getSourceFile(entryOf(name)));
    for (const exported of checker.getExportsOfModule(entry)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.getDocumentationComment(checker).length > 0) continue;
      const declared = symbol.declarations?.[0].getSourceFile().fileName ?? entryOf(name);
      yield `${declared.replace(/.*\/(packages\/[^/]+)\/dist\/(.*)\.d\.ts$/, "$1/src/$2.ts")}: ${exported.name} has no TSDoc`;
    }
  }
}
