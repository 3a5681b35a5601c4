/** Takes the readable text out of a page's markup. It needs no DOM, so it runs in the engine's thread. */

import { Readability } from "@mozilla/readability";
import JSDOMParser from "@mozilla/readability/JSDOMParser";
import { MAX_FIELD_LENGTH } from "../../match/fields";

/** Readability looks for one article. If that is less than this share of a page, the page is of another kind. */
const LEAST_SHARE = 0.3;
/** Readability's time grows faster than a page. A larger one is kept without it. */
const MAX_MARKUP_LENGTH = 600_000;
const INLINE = new Set(
  "a abbr b bdi cite code del em font i ins kbd mark q s samp small span strong sub sup time u var".split(
    " ",
  ),
);
/** What names the part of a page where its readers write, which Readability leaves out. */
const COMMENTS = /comment|repl(?:y|ies)|discussion|disqus|thread|answers|responses|reviews/i;
const TEXT_NODE = 3;
const LONG_LINE = new RegExp(`.{1,${MAX_FIELD_LENGTH}}(?: |$)|.{${MAX_FIELD_LENGTH}}`, "gu");

function rawTextOf(node: Node): string {
  if (node.nodeType === TEXT_NODE) return node.textContent ?? "";
  const gap = INLINE.has(node.nodeName.toLowerCase()) ? "" : "\n";
  return gap + Array.from(node.childNodes, rawTextOf).join("") + gap;
}

/** One line for each block, or several for a long one. */
function textOf(node: Node): string {
  const lines = rawTextOf(node)
    .split("\n")
    .map((line) => line.replace(/\s+/g, " ").trim());
  return lines.flatMap((line) => line.match(LONG_LINE) ?? []).join("\n");
}

function commentsIn(element: Element, title: Element | undefined): string[] {
  const isComments = ["id", "class"].some((key) => COMMENTS.test(element.getAttribute(key) ?? ""));
  // A page may name the whole of its article for having comments.
  if (isComments && !(title && element.getElementsByTagName("h1")[0] === title))
    return textOf(element).split("\n");
  return Array.from(element.children).flatMap((child) => commentsIn(child, title));
}

/** `markup` is what `serialize` makes. */
export function readableText(markup: string): string {
  const page = new JSDOMParser().parse(
    `<html><head></head><body>${markup}</body></html>`,
    "https://page.invalid/",
  );
  const whole = textOf(page.body);
  if (markup.length > MAX_MARKUP_LENGTH) return whole;
  const [title] = Array.from(page.body.getElementsByTagName("h1"));
  const isOfComments = title && COMMENTS.test(title.textContent ?? "");
  const comments = commentsIn(page.body, isOfComments ? undefined : title);
  const article = new Readability(page, { serializer: textOf }).parse()?.content ?? "";
  const lines = new Set(article.split("\n"));
  const text = [article, ...comments.filter((line) => line && !lines.has(line))].join("\n");
  return article.length >= LEAST_SHARE * (whole.length - (text.length - article.length))
    ? text
    : whole;
}
