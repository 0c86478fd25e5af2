import fc from "fast-check";
import { expect, test } from "vitest";
import { BoundedMap } from "../src/util/bounded-map.js";

test("a bounded map keeps the entries that were set last", () => {
  const step = fc.tuple(fc.constantFrom("set", "set", "set", "set", "delete", "clear"), fc.nat(7));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
      const map = new BoundedMap(3);
      let keys = [];
      for (const [action, key] of steps) {
        map[action](key, key);
        keys = action === "clear" ? [] : keys.filter((other) => other !== key);
        if (action === "set") keys = [...keys, key].slice(-3);
        expect([...map.keys()]).toEqual(keys);
      }
    }),
    { seed: 1 },
  );
});
