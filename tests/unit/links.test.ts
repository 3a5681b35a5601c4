import fc from "fast-check";
import { expect, test } from "vitest";
import { cleanLink, linksTo } from "../../src/features/copy/links";
import { baseKey, withoutTracking } from "../../src/match/pages/identity";

test.each([
  ["https://a.test/x?utm_source=m", "https://a.test/x"],
  ["https://a.test/?utm_source=m&fbclid=1#top", "https://a.test/#top"],
  ["HTTP://A.test/?q=a+b%20c&gclid=1&&flag&e=%7e", "HTTP://A.test/?q=a+b%20c&&flag&e=%7e"],
  ["https://a.test/?_ga=1#/list?utm_source=m", "https://a.test/#/list?utm_source=m"],
])("%s is passed on as %s", (url, clean) => {
  expect(withoutTracking(url)).toBe(clean);
});

test.each([
  "https://a.test/?",
  "https://a.test/#/list?utm_source=m",
  "https://a.test/?ref=main&source=x&si=1&my_utm_source=m&q=utm_source",
  "https://a.test/?next=%2F%3Futm_source%3Dm",
  "https://a.test/unsubscribe?mkt_tok=1&ref_url=%2Fhome",
  "https://a.test/?utm_source=m;id=4",
  "https://a.test/?utm_source=m?id=4",
  "https://a.test/f?utm_source=m&X-Amz-Signature=1",
  "file:///a?utm_source=m",
  "javascript:a?b&utm_source:c",
])("%s keeps every parameter", (url) => {
  expect(withoutTracking(url)).toBe(url);
});

test("wherever tracking parameters stand, only they are removed, and the page is the same", () => {
  const own = fc.stringMatching(/^[a-c][a-c%+=/;~é]{0,6}$/);
  const tracking = fc.constantFrom("utm_medium=a%20b", "fbclid=1", "_gl");
  const parameters = fc.array(fc.oneof(own, tracking), { minLength: 1 });
  fc.assert(
    fc.property(parameters, fc.constantFrom("", "#", "#a?utm_id=1"), (all, fragment) => {
      const urlOf = (some) =>
        `https://a.test/p/${some.length ? "?" : ""}${some.join("&")}${fragment}`;
      const clean = withoutTracking(urlOf(all));
      expect(clean).toBe(urlOf(all.filter((one) => /^[a-c]/.test(one))));
      expect(baseKey(clean)).toBe(baseKey(urlOf(all)));
    }),
  );
});

test("a title that is the address does not pass the tracking parameters on", () => {
  const url = "https://a.test/x?utm_id=1#top";
  expect(linksTo([cleanLink({ title: "a.test/x?utm_id=1#top", url })]).html).not.toContain("utm");
  expect(cleanLink({ title: "Why?", url }).title).toBe("Why?");
});

test("titles and addresses stay text in the HTML, one link on each line", () => {
  const links = [
    { title: "</a><img\nsrc=x> &lt;", url: 'https://a.test/?a&copy="' },
    { title: " ", url: "obsidian://open" },
  ];
  expect(linksTo(links)).toEqual({
    text: 'https://a.test/?a&copy="\nobsidian://open',
    html:
      '<a href="https://a.test/?a&#38;copy=&#34;">&#60;/a&#62;&#60;img src=x&#62; &#38;lt;</a><br>' +
      '<a href="obsidian://open">obsidian://open</a>',
  });
});

test.each(["javascript:a<b", " Java\tScript:a<b", "data:text/html,<b>", "no address <"])(
  "%j is no live link",
  (url) => {
    expect(linksTo([{ title: "Run", url }]).html).not.toContain("<");
  },
);
