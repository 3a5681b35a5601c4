/** Lists a page's headings, and its controls: the links, buttons, fields and landmarks. */

import { computeAccessibleName } from "dom-accessibility-api";
import type { Control, Heading } from "../contract";
import type { BodyText } from "./body-text";

export type WithElement<T> = T & { readonly element: Element };

const MAX_NAME_LENGTH = 300;

const SELECTORS: Readonly<Record<Control["kind"], string>> = {
  link: "a[href], [role=link]",
  button:
    "button, summary, [role=button], input:is([type=button], [type=submit], [type=reset], [type=image])",
  field: "input, textarea, select, [contenteditable=''], [contenteditable=true], [role=textbox]",
  landmark: `main, nav, aside, search, form, :is(header, footer):not(:is(article, section, main) *),
    section:is([aria-label], [aria-labelledby]),
    ${["main", "navigation", "banner", "contentinfo", "complementary", "search", "region"].map((role) => `[role=${role}]`)}`,
};

/** Collapses white space, and cuts the text to the length of a name. */
function tidy(text: string | null | undefined): string {
  return (text ?? "").replace(/\s+/g, " ").trim().slice(0, MAX_NAME_LENGTH);
}

function textOf(element: Element | null | undefined): string {
  // biome-ignore lint/performance/useDomNodeTextContent: only what is rendered is wanted.
  return tidy((element as HTMLElement | undefined)?.innerText) || tidy(element?.textContent);
}

/**
 * Returns a control's accessible name, which is what a screen reader would announce. Many pages
 * give a control no such name, and then the control's placeholder, first heading or text stands in.
 */
function nameOf(element: Element, kind: Control["kind"]): string {
  const name = tidy(computeAccessibleName(element));
  if (name) return name;
  if (kind === "field")
    return tidy(element.getAttribute("placeholder") || element.getAttribute("name"));
  return textOf(kind === "landmark" ? element.querySelector("h1, h2, h3") : element);
}

export function headingsOf({ elements }: BodyText): WithElement<Heading>[] {
  return elements.flatMap((element) => {
    const text = element.matches("h1, h2, h3, h4, h5, h6, [role=heading]") && textOf(element);
    const level = Number(element.getAttribute("aria-level")) || Number(element.localName[1]) || 2;
    return text ? { element, text, level } : [];
  });
}

export function controlsOf({ elements }: BodyText): WithElement<Control>[] {
  const kinds = Object.keys(SELECTORS) as Control["kind"][];
  const anyControl = Object.values(SELECTORS).join();
  return elements.flatMap((element) => {
    const kind =
      element.matches(anyControl) && kinds.find((one) => element.matches(SELECTORS[one]));
    if (!kind || element.matches(":disabled")) return [];
    const { href, target } = element as HTMLAnchorElement;
    const role =
      element.getAttribute("role") ??
      (element.localName === "input" ? (element as HTMLInputElement).type : element.localName);
    const url = kind === "link" && typeof href === "string" ? href : undefined;
    return {
      element,
      kind,
      role,
      url,
      text: nameOf(element, kind) || (url ? "" : role),
      newTab: target === "_blank",
    };
  });
}
