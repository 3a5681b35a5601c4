import fc from "fast-check";
import { expect, test } from "vitest";
import { runsOf } from "../../src/completion/pieces";
import { distinctParts, shortAddress, twinKey } from "../../src/completion/short-address";
import { addressOf } from "../../src/match/address";

/** The address, with the part in angle brackets highlighted. */
function marked(source) {
  const [start, end] = [source.indexOf("<"), source.indexOf(">") - 1];
  return { text: source.replace(/[<>]/g, ""), highlights: start < 0 ? [] : [[start, end, 0]] };
}

const shown = ({ host, parts, isCut }) => host.text + parts.text + (isCut ? "…" : "");
const toldApart = (twins) =>
  distinctParts(twins).map((ranges, n) => shown(shortAddress({ text: twins[n] }, ranges)));

test.each([
  ["news.test/2026/tides/?utm_source=mail", "news.test", "/2026/tides"],
  ["<news>.test/tides", "news.test", "/tides"],
  ["forge.test/<ac>me/billing", "forge.test/acme", "/billing"],
  ["forge.test/acme/billing/pull/<48>11/files?w=1", "forge.test/…/4811", "/files"],
  ["shop.test/search?sort=new&q=<oak>&page=2", "shop.test/…q=oak", ""],
  [
    "blog.test/how-we-learned-to-<vac>uum-the-largest-table",
    "blog.test/…vacuum…",
    "-the-largest-table",
  ],
  ["mail.test/u/0/#inbox", "mail.test", "/u/0/#inbox"],
  ["localhost:3000?debug", "localhost:3000", ""],
  ["chrome://settings/privacy", "chrome://settings", "/privacy"],
  ["view-source:https://news.test/a", "view-source:https://news.test", "/a"],
  ["file:///home/ada/notes.txt", "file:///…/notes.txt", ""],
  ["chrome-extension://ghkclhcn/options.html", "chrome-extension://…", "/options.html"],
  ["moz-<ext>ension://e33d-f265/options.html", "moz-extension://…", "/options.html"],
  ["moz-extension://<e33d>-f265/options.html", "moz-extension://e33d-f265", "/options.html"],
  ["about:blank", "about:blank", ""],
  ["data:,bank.test", "data:", ",bank.test"],
])("%s is shown as %s, and when selected goes on with “%s”", (source, short, rest) => {
  const address = shortAddress(marked(source));
  expect([shown(address), address.rest]).toEqual([short, rest]);
});

test("a host loses only its start", () => {
  const host = `bank.test.${"secure.".repeat(40)}evil.test`;
  expect(shown(shortAddress({ text: `${host}/login` }))).toMatch(/^….*\.secure\.evil\.test$/);
  const text = addressOf("https://bank.test%2F@evil.test/login");
  expect(shown(shortAddress({ text }))).toBe("bank.test%2F@evil.test");
});

test("twins show what tells each from the others, but no tracking parameter", () => {
  const board = (env, region) => `metrics.test/d/k8X/overview?env=${env}&region=${region}&from=now`;
  expect(toldApart([board("live", "eu"), board("staging", "eu"), board("live", "us")])).toEqual([
    "metrics.test/…live…eu",
    "metrics.test/…staging",
    "metrics.test/…live…us",
  ]);
  expect(
    toldApart(["a.test/list?utm_source=x&from=1&to=2", "a.test/list?utm_source=y&from=2&to=1"]),
  ).toEqual(["a.test/…from=1", "a.test/…from=2"]);
  expect(toldApart(["a.test/post?fbclid=1", "a.test/post"])).toEqual(["a.test", "a.test"]);
});

test("a long part is shown where it differs", () => {
  const report = (id) =>
    `docs.test/d/${"1BxiMVs0XRA5nFMd".repeat(2)}${id}${"gmUUqptlbs".repeat(3)}`;
  expect(toldApart([report("Kv"), report("Qz")])).toEqual([
    "docs.test/…KvgmUUqp…",
    "docs.test/…QzgmUUqp…",
  ]);
});

test("rows are twins if their hosts and the starts of their titles agree", () => {
  const start = "Fix race in invoice finalization when";
  expect(twinKey(`${start} a`, "forge.test/1")).toBe(twinKey(`${start} b`, "forge.test/2"));
  expect(twinKey(start, "forge.test/1")).not.toBe(twinKey(start, "mirror.test/1"));
});

test("the host is whole, every match is shown, and nothing is shown that the address lacks", () => {
  const words = fc.constantFrom("a", "ledger", "-", "/", "?", "&", "=", "😀", "reconciliations");
  const lit = (one) => runsOf(one).flatMap((run) => (run.component === 0 ? run.text : []));
  fc.assert(
    fc.property(fc.array(fc.tuple(words, fc.nat(5)), { maxLength: 18 }), (all) => {
      let text = "forge.test/";
      const highlights = [];
      for (const [word, lot] of all) {
        if (lot === 0) highlights.push([text.length, text.length + word.length, 0]);
        text += word;
      }
      const [distinct] = distinctParts([text, "forge.test/a/ledger"]);
      const { host, parts, rest } = shortAddress({ text, highlights }, distinct);
      expect(host.text).toBe("forge.test");
      expect(lit(parts)).toEqual(lit({ text, highlights }));
      const stretches = (host.text + parts.text + rest).split("…");
      expect(text).toMatch(new RegExp(`^${stretches.join(".*").replaceAll("?", "\\?")}`));
    }),
    { numRuns: 1000 },
  );
});
