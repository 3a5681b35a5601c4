import {
  ArrowUpRight,
  Check,
  ChevronRight,
  CircleSmall,
  Ellipsis,
  Folder,
  type IconNode,
  Lock,
  PanelTop,
  Plus,
  Search,
  TextAlignStart,
  X,
  Zap,
} from "lucide";
import { h, type VNode } from "preact";
import type { Glyph, Icon } from "../completion/candidate";
import type { Row } from "../completion/view";
import { hostOf } from "../match/address";
import { faviconOf } from "../platform/favicon";

/** The shapes of the glyphs that a row can name, and of the prompt's own three. */
const SHAPES: Readonly<Record<Glyph | "prompt" | "mark" | "remove", IconNode>> = {
  action: Zap,
  add: Plus,
  folder: Folder,
  group: CircleSmall,
  link: ArrowUpRight,
  lock: Lock,
  mark: Check,
  more: Ellipsis,
  prompt: ChevronRight,
  remove: X,
  search: Search,
  text: TextAlignStart,
  window: PanelTop,
};

export function GlyphIcon({
  glyph,
  color,
}: {
  glyph: keyof typeof SHAPES | Icon["glyph"];
  color?: string;
}): VNode {
  const [name, shapes] = typeof glyph === "string" ? [glyph, SHAPES[glyph]] : [undefined, glyph];
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true" data-glyph={name} data-color={color}>
      {shapes.map(([tag, attributes]) => h(tag, attributes))}
    </svg>
  );
}

/**
 * Stands in for a favicon where the browser has none: the site's initial, on a colour made from its
 * host name.
 */
function Tile({ url }: { url: string }): VNode {
  const host = hostOf(url) || url;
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
