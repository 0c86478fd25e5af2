import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string) => fileURLToPath(new URL(`packages/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    // Tests read the source. Only the programs that they spawn use the build.
    alias: {
      "@anyxmpp/core": source("core/src/node.ts"),
      "@anyxmpp/im": source("im/src/index.ts"),
      "@anyxmpp/rest-auth": source("rest-auth/src/index.ts"),
      "@anyxmpp/testing": source("testing/src/index.ts"),
      "#platform": source("core/src/platform/node.ts"),
      "#xmpp-client": source("core/src/xmppjs/client.node.ts"),
    },
  },
  test: {
    include: ["packages/*/test/**/*.test.ts", "examples/**/*.test.ts"],
    testTimeout: 30_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 10 } },
    maxWorkers: 3,
  },
});
