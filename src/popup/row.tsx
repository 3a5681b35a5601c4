import { Component, type VNode } from "preact";
import type { Intent } from "../completion/keymap";
import { elided, withoutStretch } from "../completion/text-runs";
import type { HighlightedText, Row } from "../completion/view";
import { hostLength } from "../match/address";
import { keyOf } from "../platform/keys";
import { rowId } from "./geometry";
import { Highlighted } from "./highlighted";
import { RowIcon } from "./icon";
import type { Minibuffer } from "./model/minibuffer";

interface RowProps {
  readonly row: Row;
  readonly position: number;
  readonly of: number;
  readonly top: number;
  /** The room for the title, in characters. */
  readonly room: number;
  /** Where the subtitle first differs from those of the other rows. */
  readonly tellingStart: number;
  readonly selected: boolean;
  readonly marked: boolean;
  readonly minibuffer: Minibuffer;
}

const WIDE = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]/u;
/** With less room than this, an address that is cut loses its host too, or it would be little else. */
const CRAMPED = 50;
const MIDDLE_BUTTON = 1;

/**
 * Maps a click to an intent, with modifiers as on a link. Clicking the icon marks the row, the
 * count of look-alikes unfolds it, and a right click lists its actions.
 */
function intentOf(event: MouseEvent): Intent {
  if (event.type === "contextmenu") return "actions";
  if (event.button === MIDDLE_BUTTON || event.ctrlKey || event.metaKey) return "open-background";
  if (event.shiftKey) return "open-window";
  if (event.altKey) return "preview";
  const part = event.target instanceof Element ? event.target.closest(".lead, .fold") : null;
  if (!part) return "accept";
  return part.matches(".lead") ? "mark" : "unfold";
}

/** Cuts an address so that what matched is in sight, or else what tells it from the other rows. */
function shortened(address: HighlightedText, room: number, tellingStart: number): HighlightedText {
  const visible = Math.floor(room / 2);
  const path = hostLength(address.text) + 1;
  const head = room < CRAMPED ? 0 : path;
  if (address.highlights?.some(([start]) => start >= path)) {
    const highlights = address.highlights.filter(([start]) => head > 0 || start >= path);
    const cut = elided({ ...address, highlights }, visible, head);
    if (cut.text !== address.text) return cut;
  }
  const isInSight = address.text.length <= visible || tellingStart <= visible / 2;
  if (isInSight) return address;
  // The end of the address takes as many whole parts as there is room for.
  const fitting = Math.max(address.text.length - (visible - head), path - 1);
  const slash = address.text.indexOf("/", fitting);
  return withoutStretch(address, head, Math.min(slash < 0 ? Infinity : slash, tellingStart - 1));
}

export class RowView extends Component<RowProps> {
  /** Most keys change two rows, or none until the answer comes. */
  override shouldComponentUpdate(next: RowProps): boolean {
    return (Object.keys(next) as (keyof RowProps)[]).some(
      (name) => next[name] !== this.props[name],
    );
  }

  private readonly onClick = (event: MouseEvent): void => {
    if (event.type === "auxclick" && event.button !== MIDDLE_BUTTON) return;
    event.preventDefault();
    const { minibuffer, position } = this.props;
    minibuffer.dispatch({ type: "click", position, intent: intentOf(event) });
  };

  override render(): VNode {
    const { row, position, of, top, room, selected, marked } = this.props;
    const { title, subtitle, alias, cells, url, fold } = row;
    // With nothing beside it, a title has the whole row.
    const fitting = room * (WIDE.test(title.text) ? 0.5 : 1) * (subtitle ? 1 : 1.6);
    return (
      // biome-ignore lint/a11y/useKeyWithClickEvents: keys go to the combobox, which owns the focus.
      <div
        id={rowId(position)}
        class="row"
        role="option"
        tabIndex={-1}
        aria-selected={selected}
        aria-checked={marked || undefined}
        aria-posinset={position + 1}
        aria-setsize={of}
        data-source={row.source}
        data-url={url}
        data-category={row.category}
        style={{ top: `${top}px`, "--depth": row.depth }}
        onClick={this.onClick}
        onAuxClick={this.onClick}
        onContextMenu={this.onClick}
      >
        <span class="lead">
          <RowIcon row={row} marked={marked} />
        </span>
        <span class="title" dir="auto">
          <Highlighted marked={elided(title, fitting, Math.floor(fitting / 3))} />
        </span>
        {alias && (
          <span class="alias" dir="auto">
            <Highlighted marked={elided(alias, room / 2, 0)} />
          </span>
        )}
        {row.passage ? (
          <span class="subtitle passage" dir="auto">
            <Highlighted marked={row.passage.line} />
          </span>
        ) : (
          <span class="subtitle" dir="ltr">
            {subtitle && (
              <Highlighted marked={shortened(subtitle, room, this.props.tellingStart)} />
            )}
          </span>
        )}
        {row.missing && (
          <span class="missing">
            without <s dir="auto">{row.missing}</s>
          </span>
        )}
        {fold && (
          <span
            class="fold"
            data-open={fold.isOpen}
            title={`${fold.isOpen ? "Fold" : "List"} the pages with this title (${keyOf("unfold")})`}
          >
            {fold.more.toLocaleString("en")} more
          </span>
        )}
        {cells.map((cell) => (
          <span key={cell.kind} class={`cell ${cell.kind}`} data-color={cell.color}>
            {cell.kind === "key" && cell.text ? (
              <kbd>
                <Highlighted marked={cell} />
              </kbd>
            ) : (
              <bdi>
                <Highlighted marked={cell} />
              </bdi>
            )}
          </span>
        ))}
      </div>
    );
  }
}
