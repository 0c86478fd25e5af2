import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string) => fileURLToPath(new URL(`packages/${path}`, import.meta.url));

/** Slow suites. Each lives in the test folders of its name, and has a command of its own. */
const SLOW = ["stock", "peers", "databases", "runtimes"].map(
  (name) => [name, [`**/test/${name}/**/*.test.ts`]] as const,
);

const ORDINARY = ["packages/*/test/**/*.test.ts", "examples/**/*.test.ts"];
const NOT_ORDINARY = ["**/node_modules/**", ...SLOW.flatMap(([, files]) => files)];

const suites: Record<string, { include: string[]; exclude?: string[]; env?: Record<string, string> }> = {
  ...Object.fromEntries(SLOW.map(([name, include]) => [name, { include: [...include] }])),
  ordinary: { include: ORDINARY, exclude: NOT_ORDINARY },
  // The examples start programs and browsers, which would take `npm test` past its five minutes.
  quick: { include: ORDINARY, exclude: [...NOT_ORDINARY, "examples/test/**"] },
  examples: { include: ["examples/test/*.test.ts"] },
  prosody: { include: filesOnBothServers(), env: { ANYXMPP_TEST_SERVER: "prosody" } },
};

/** The quick tests that take their server from `useServer`, which is ejabberd unless the suite says otherwise. */
function filesOnBothServers(): string[] {
  return ["im", "omemo"].flatMap((name) =>
    readdirSync(source(`${name}/test`))
      .filter((file) => file.endsWith(".test.ts"))
      .map((file) => `packages/${name}/test/${file}`)
      .filter((file) => readFileSync(new URL(file, import.meta.url), "utf8").includes("useServer(")),
  );
}

export default defineConfig({
  resolve: {
    // Tests read the source. Only the programs that they spawn use the build.
    alias: {
      "@anyxmpp/core": source("core/src/node.ts"),
      "@anyxmpp/im": source("im/src/index.ts"),
      "@anyxmpp/omemo": source("omemo/src/index.ts"),
      "@anyxmpp/rest-auth": source("rest-auth/src/index.ts"),
      "@anyxmpp/testing": source("testing/src/index.ts"),
      "#platform": source("core/src/platform/node.ts"),
      "#http": source("im/src/message/download/http.node.ts"),
      "#tcp": source("im/src/extensions/jingle/socks5/tcp.node.ts"),
      "#primitives": source("omemo/src/crypto/primitives.node.ts"),
    },
  },
  test: {
    ...suites[process.env.ANYXMPP_SUITE ?? "ordinary"],
    testTimeout: 30_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 10 } },
    maxWorkers: 3,
  },
});
