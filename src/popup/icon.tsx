import type { VNode } from "preact";
import type { Glyph, Icon } from "../completion/candidate";
import type { Row } from "../completion/view";
import { faviconOf } from "../platform/favicon";

/** Each glyph's SVG path, on a 16 by 16 grid. */
const PATHS: Readonly<Record<Glyph | "prompt" | "mark", string>> = {
  action: "M9 2 3.5 9H8l-1 5 5.5-7H8z",
  add: "M8 3.5v9M3.5 8h9",
  folder: "M2 4.5a1 1 0 0 1 1-1h3L7.5 5H13a1 1 0 0 1 1 1v5.5a1 1 0 0 1-1 1H3a1 1 0 0 1-1-1z",
  group: "M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8z",
  link: "M5 11l6-6M6 4.5h5.5V10",
  lock: "M4 7.5h8V13H4zM5.5 7.5V5.5a2.5 2.5 0 0 1 5 0v2",
  mark: "m3.5 8.5 3 3 6-7",
  more: "M3.5 8h.01M8 8h.01M12.5 8h.01",
  prompt: "m5.5 3 5 5-5 5",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5l3 3",
  text: "M3 4.5h10M3 8h10M3 11.5h6",
  window: "M2.5 3.5h11v9h-11zM2.5 6h11",
};

export function GlyphIcon({
  glyph,
  color,
}: {
  glyph: keyof typeof PATHS | Icon["glyph"];
  color?: string;
}): VNode {
  const [name, path] = typeof glyph === "string" ? [glyph, PATHS[glyph]] : [undefined, glyph.path];
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true" data-glyph={name} data-color={color}>
      <path d={path} />
    </svg>
  );
}

/** Where the browser gives no favicon, a site's initial on a colour of its own. */
function Tile({ url }: { url: string }): VNode {
  const host = (URL.canParse(url) && new URL(url).hostname.replace(/^www\./, "")) || url;
  const hue = [...host.slice(0, 64)].reduce(
    (sum, char) => (sum * 31 + char.charCodeAt(0)) % 360,
    0,
  );
  return (
    <span class="icon tile" aria-hidden="true" style={{ "--hue": hue }} data-letter={host[0]} />
  );
}

export function RowIcon({
  row: { icon, url },
  marked,
}: {
  row: Pick<Row, "icon" | "url">;
  marked?: boolean;
}): VNode {
  if (marked) return <GlyphIcon glyph="mark" />;
  if (!icon?.image && (icon || !url))
    return <GlyphIcon glyph={icon?.glyph ?? "text"} color={icon?.color} />;
  const favicon = icon?.image ?? faviconOf(url ?? "");
  // Lazy loading requests the icons after the rows are painted. `loading` must precede `src`.
  return favicon ? (
    <img class="icon" loading="lazy" src={favicon} alt="" decoding="async" />
  ) : (
    <Tile url={url ?? ""} />
  );
}
