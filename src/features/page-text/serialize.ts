/** Copies what a page shows as well-formed markup, in steps, without its fields, menus and footers. */

import type { Work } from "../../match/work";

/** More than the text that is kept, since Readability has yet to drop some of it. */
const MAX_TEXT_LENGTH = 300_000;
/** What lies deeper is copied as bare text, since the parser and Readability recurse. */
const MAX_DEPTH = 100;
const SKIPPED =
  "script, style, noscript, template, svg, canvas, video, audio, object, iframe, " +
  "input, textarea, select, datalist, output, button, [role=textbox], [role=searchbox], [role=combobox], " +
  "nav, footer, body > header, [role=navigation], [role=menu], [role=menubar], [role=banner], [role=contentinfo]";
const SECRET_FIELD =
  /(?:^|\s)(?:cc-|(?:current|new)-password)|card.?n(?:o\b|um)|credit.?card|\bcc.?num|\bcv[cv]2?\b/i;
/** A payment provider's frame cannot be looked into, but names itself. */
const PAYMENT_FRAME =
  /\b(?:payment|cv[cv]|(?:credit|debit|secured?).card|card.(?:number|data|details|expir|holder|security))|StripeFrame|braintree-hosted-field/i;
const ESCAPES: Readonly<Record<string, string>> = {
  // Readability's parser decodes named entities and then numeric ones, so it would read `&amp;#60;` as `<`.
  "&": "&#38;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

type ShadowAccess = {
  chrome?: { dom?: { openOrClosedShadowRoot(element: Element): ShadowRoot | null } };
};

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (char) => ESCAPES[char]);
}

/** An extension may look into closed shadow roots, in each browser in another way. */
function shadowOf(element: Element): ShadowRoot | null {
  const open =
    element.shadowRoot ??
    (element as { openOrClosedShadowRoot?: ShadowRoot }).openOrClosedShadowRoot;
  if (open || !element.localName.includes("-") || !(element instanceof HTMLElement))
    return open ?? null;
  return (globalThis as ShadowAccess).chrome?.dom?.openOrClosedShadowRoot(element) ?? null;
}

function isSecret(element: Element): boolean {
  const has = (names: readonly string[], pattern: RegExp): boolean =>
    names.some((name) => pattern.test(element.getAttribute(name) ?? ""));
  if (element.localName === "iframe") return has(["title", "name"], PAYMENT_FRAME);
  if (element.localName !== "input" && element.localName !== "select") return false;
  return has(["type"], /^password$/i) || has(["autocomplete", "name", "id"], SECRET_FIELD);
}

/** Whether a container of no size hides the element. One that is positioned may escape those around it. */
function isCollapsed(element: Element): boolean {
  for (let inner = element; inner.parentElement?.parentElement; inner = inner.parentElement) {
    const outer = inner.parentElement;
    if (/fixed|absolute/.test(getComputedStyle(inner).position) || outer.localName === "body")
      break;
    const { overflow, display } = getComputedStyle(outer);
    const clips = overflow !== "visible" && display !== "inline" && display !== "contents";
    if (clips && (outer.clientHeight === 0 || outer.clientWidth === 0)) return true;
  }
  return false;
}

/** Whether an element can be seen, or scrolled to. Sites keep a log-in form collapsed or off the page. */
function isShown(element: Element): boolean {
  let { right, bottom, width, height } = element.getBoundingClientRect();
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    right += Math.abs(outer.scrollLeft);
    bottom += Math.abs(outer.scrollTop);
  }
  return (
    Math.min(width - 1, height - 1, right, bottom) > 0 &&
    element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) &&
    !isCollapsed(element)
  );
}

/** Whether a password or payment-card field is on show, in a shadow root or a frame too. */
export function* hasSecretField(): Work<boolean> {
  const roots: (Document | ShadowRoot)[] = [document];
  for (const root of roots) {
    for (const element of root.querySelectorAll("*")) {
      if (isSecret(element) && isShown(element)) return true;
      const inner =
        element.localName === "iframe"
          ? isShown(element) && (element as HTMLIFrameElement).contentDocument
          : shadowOf(element);
      if (inner) roots.push(inner);
      yield;
    }
  }
  return false;
}

function childrenOf(element: Element): Node[] {
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  return assigned.length > 0 ? assigned : Array.from((element.shadowRoot ?? element).childNodes);
}

function tagsOf(element: Element, display: string): [open: string, close: string] {
  const isPlain =
    /^[a-z][a-z\d]*$/.test(element.localName) &&
    !/^(?:body|slot|form|title|head|html)$/.test(element.localName);
  const name = isPlain ? element.localName : /^(?:inline|contents)/.test(display) ? "span" : "div";
  // Readability judges an element by these.
  const attributes = ["id", "class", "role"].map((key) => {
    const value = element.getAttribute(key);
    return value ? ` ${key}="${escaped(value.slice(0, 100))}"` : "";
  });
  return [`<${name}${attributes.join("")}>`, `</${name}>`];
}

export function* serialize(body: Element): Work<string> {
  const parts: string[] = [];
  let length = 0;
  const stack: (string | { node: Node; depth: number; keepsLines: boolean })[] = [
    { node: body, depth: 0, keepsLines: false },
  ];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    yield;
    if (typeof next === "string") parts.push(next);
    if (typeof next === "string" || length > MAX_TEXT_LENGTH) continue;
    const { node, depth } = next;
    if (node instanceof Text) {
      const text = node.data
        .slice(0, MAX_TEXT_LENGTH)
        .replace(next.keepsLines ? /[^\S\n]+/g : /\s+/g, " ");
      length += text.length;
      parts.push(escaped(text));
    }
    if (!(node instanceof HTMLElement) || node.isContentEditable || node.matches(SKIPPED)) continue;
    const { display, visibility, whiteSpace } = getComputedStyle(node);
    if (display === "none" || visibility !== "visible") continue;
    const [open, close] = depth < MAX_DEPTH ? tagsOf(node, display) : [" ", " "];
    const keepsLines = whiteSpace.startsWith("pre");
    parts.push(open);
    stack.push(close);
    for (const child of childrenOf(node).reverse())
      stack.push({ node: child, depth: depth + 1, keepsLines });
  }
  return parts.join("");
}
