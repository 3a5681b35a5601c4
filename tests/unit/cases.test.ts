import { describe, expect, test } from "vitest";
import everyday from "../cases/everyday.json";
import orderless from "../cases/orderless.json";
import { order, verdict } from "./finding";

describe("as Orderless does", () => {
  test.each(orderless.cases)("$query", ({ query, matches }) => {
    expect(order(query, orderless.candidates).sort((a, b) => a - b)).toEqual(matches);
  });
});

describe("everyday input", () => {
  test.each(everyday.cases)("$kind: $query in $title", ({ query, title, url, match }) => {
    const found = verdict(query, { title, url });
    expect(typeof found === "string" ? "fallback" : found).toBe(match);
  });
});
