import fc from "fast-check";
import { expect, test } from "vitest";
import { commonContinuation, insertionOf } from "../../src/completion/engine/try-completion";
import { text, wildInput } from "./arbitraries";
import { verdict } from "./finding";
import { finish } from "./finish";
import { candidatesOf } from "./made-up";

const continuation = (input, titles) => finish(commonContinuation(input, candidatesOf(titles)));

test.each([
  ["qua", ["Quarterly report", "A quarter"], "rter"],
  ["report qua", ["Quarterly report"], "rterly"],
  ["re", ["Red report", "Reports"], "port"],
  ["cre", ["Crème", "Cremation"], "m"],
  ["Qua", ["QuaRTer"], "RTer"],
  ["p", ["Pear", "Plum"], ""],
  ["qua ", ["Quarter"], ""],
  ["!qua", ["Quarter"], ""],
  ["x", ["x😀", "x😁"], ""],
])("%s among %j continues with “%s”", (input, titles, rest) => {
  expect(continuation(input, titles)).toBe(rest);
});

test("completing keeps every match", () => {
  let completed = 0;
  fc.assert(
    fc.property(fc.constantFrom("a", "B", "é", "git"), fc.array(text), (input, all) => {
      const matches = all.filter((title) => verdict(input, title) === true);
      const longer = input + continuation(input, matches);
      if (longer !== input) completed++;
      expect(matches.filter((title) => verdict(longer, title) !== true)).toEqual([]);
    }),
    { numRuns: 300 },
  );
  expect(completed).toBeGreaterThan(10);
});

test("an inserted title finds its candidate, whatever is in it", () => {
  fc.assert(
    fc.property(wildInput, (title) => {
      expect(verdict(insertionOf({ id: "", title }), title)).toBe(true);
    }),
    { numRuns: 1000 },
  );
});
