import GithubSlugger from "github-slugger";
import MarkdownIt from "markdown-it";
import { read } from "../lib/workspace.mjs";

const parser = new MarkdownIt({ html: true });

/** A page's fenced code, its links and the anchors of its headings. Lines count from 1. */
export function readPage(file) {
  const page = { blocks: [], links: [], anchors: new Set() };
  const slugger = new GithubSlugger();
  const tokens = parser.parse(read(file), {});
  let line = 1;
  for (const [index, token] of tokens.entries()) {
    // A table's cells have no line of their own, and take their row's.
    if (token.map) line = token.map[0] + 1;
    if (token.type === "fence") {
      page.blocks.push({ language: token.info.trim().split(/\s/)[0], code: token.content, line: line + 1 });
    }
    if (token.type === "heading_open") {
      const texts = tokens[index + 1].children.filter(
        ({ type }) => type === "text" || type === "code_inline",
      );
      page.anchors.add(slugger.slug(texts.map(({ content }) => content).join("")));
    }
    for (const child of token.children ?? []) {
      const target = child.attrGet("href") ?? child.attrGet("src");
      if (target !== null) page.links.push({ target, line });
    }
  }
  return page;
}
