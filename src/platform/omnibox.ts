/**
 * Formats rows as descriptions for the address bar's suggestions. Firefox takes plain text.
 * Chromium takes XML, and drops all suggestions if one has a character that XML forbids.
 */

import { runsOf } from "../completion/pieces";
import type { HighlightedText, Row } from "../completion/view";
import { isFirefox } from "./browser";

const MAX_LENGTH = 200;
const NOT_XML = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu;

function plainDescription(text: string): string {
  const clean = text.replace(NOT_XML, " ");
  return isFirefox ? clean : clean.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function styled(style: string, content: string): string {
  return isFirefox || content === "" ? content : `<${style}>${content}</${style}>`;
}

function highlighted({ text, highlights }: HighlightedText): string {
  return runsOf({ text: text.slice(0, MAX_LENGTH), highlights })
    .map(({ text: part, component }) =>
      component === undefined ? plainDescription(part) : styled("match", plainDescription(part)),
    )
    .join("");
}

export function omniboxDescriptionOf({
  title,
  subtitle,
  url,
  category,
  missing,
  cells,
}: Row): string {
  const where = subtitle ? styled(url ? "url" : "dim", highlighted(subtitle)) : "";
  const missingWords = missing ? styled("dim", plainDescription(`without “${missing}”`)) : "";
  return [
    highlighted(title),
    ...cells.flatMap(({ kind, text }) => (kind === "tag" ? plainDescription(text) : [])),
    missingWords,
    where,
    styled("dim", category === "text" ? "" : category),
  ]
    .filter(Boolean)
    .join(styled("dim", " · "));
}
