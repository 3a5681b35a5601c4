import { Component, type VNode } from "preact";
import type { Cell } from "../completion/category";
import type { Intent } from "../completion/keymap";
import { passagePieces, titlePieces } from "../completion/pieces";
import type { Row } from "../completion/view";
import { keyOf } from "../platform/keys";
import { Address } from "./address";
import { rowId } from "./geometry";
import { Highlighted, Pieces } from "./highlighted";
import { GlyphIcon, RowIcon } from "./icon";
import type { Minibuffer } from "./model/minibuffer";

interface RowProps {
  readonly row: Row;
  readonly position: number;
  readonly of: number;
  readonly top: number;
  readonly selected: boolean;
  readonly marked: boolean;
  readonly minibuffer: Minibuffer;
}

/**
 * The kinds of annotation that have columns of their own. Other kinds vary in width, and follow the
 * title.
 */
const COLUMNS: readonly Cell["kind"][] = ["visits", "label", "time", "key"];
const MIDDLE_BUTTON = 1;

/**
 * Maps a click to an intent. Modifiers work as they do on a link. Clicking the icon marks the row,
 * clicking the count of look-alikes lists them, and a right click lists the row's actions.
 */
function intentOf(event: MouseEvent): Intent {
  if (event.type === "contextmenu") return "actions";
  if (event.button === MIDDLE_BUTTON || event.ctrlKey || event.metaKey) return "open-background";
  if (event.shiftKey) return "open-window";
  if (event.altKey) return "preview";
  const part = event.target instanceof Element && event.target.closest(".lead, .fold, .remove");
  if (!part) return "accept";
  if (part.matches(".remove")) return "remove";
  return part.matches(".lead") ? "mark" : "unfold";
}

function cellView(cell: Row["cells"][number]): VNode {
  const Text = cell.kind === "key" ? "kbd" : "bdi";
  return (
    <span
      key={cell.kind === "tag" ? `tag ${cell.text}` : cell.kind}
      class={`cell ${cell.kind}`}
      data-color={cell.color}
    >
      <Text>
        <Highlighted marked={cell} />
      </Text>
    </span>
  );
}

/** What follows the title: the passage that matched, the address, or a description. */
function Subtitle({ row }: Pick<RowProps, "row">): VNode {
  const { passage, subtitle = { text: "" }, hasAddress, distinct, repeatsPane } = row;
  if (hasAddress && !passage) return <Address address={subtitle} distinct={distinct} />;
  return (
    <span class={passage ? "subtitle passage" : "subtitle"} dir="auto" data-in-pane={repeatsPane}>
      <Pieces of={passagePieces(passage?.line ?? subtitle)} />
    </span>
  );
}

export class RowView extends Component<RowProps> {
  /**
   * Skips rows whose props are unchanged. Most keys change only two rows, or none until the next
   * view arrives.
   */
  override shouldComponentUpdate(next: RowProps): boolean {
    return (Object.keys(next) as (keyof RowProps)[]).some(
      (name) => next[name] !== this.props[name],
    );
  }

  private readonly onClick = (event: MouseEvent): void => {
    if (event.type === "auxclick" && event.button !== MIDDLE_BUTTON) return;
    event.preventDefault();
    const { minibuffer, position } = this.props;
    const intent = intentOf(event);
    // The first click of a double click may have put another row under the pointer, such as the
    // “Yes” of a question. Only the buttons within a row take clicks in quick succession.
    if (event.detail > 1 && intent === "accept") return;
    minibuffer.dispatch({ type: "click", position, intent });
  };

  override render(): VNode {
    const { row, position, of, top, selected, marked } = this.props;
    const { title, alias, cells, url, fold } = row;
    // Empty cells are dropped, except the time: its empty cell keeps the label beside it aligned
    // with other rows.
    const shown = cells.filter(({ kind, text }) => text || kind === "time");
    const tags = shown.filter(({ kind }) => !COLUMNS.includes(kind));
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
        data-source={row.listedAs ?? row.source}
        data-url={url}
        data-id={url ? undefined : row.id}
        data-partial={row.isPartial}
        data-hint={row.isHint}
        data-category={row.category}
        style={{ top: `${top}px`, "--depth": row.depth }}
        onClick={this.onClick}
        onAuxClick={this.onClick}
        onContextMenu={this.onClick}
      >
        <span class="lead">
          <RowIcon row={row} marked={marked} />
        </span>
        <span class="title" dir="auto" title={title.text}>
          <Pieces of={row.inPage ? passagePieces(title) : titlePieces(title)} />
        </span>
        {alias && (
          <span class="alias" dir="auto">
            <Pieces of={passagePieces(alias)} />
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
        <Subtitle row={row} />
        {row.missing && (
          <span class="missing">
            without <s dir="auto">{row.missing}</s>
          </span>
        )}
        <span class="tags">{tags.map(cellView)}</span>
        <span class="columns">
          {shown.filter(({ kind }) => COLUMNS.includes(kind)).map(cellView)}
        </span>
        {row.removal && (
          // An option may hold no button, so this is for the mouse alone. The key does the same.
          <span class="remove" aria-hidden="true" title={`${row.removal} (${keyOf("remove")})`}>
            <GlyphIcon glyph="remove" />
          </span>
        )}
      </div>
    );
  }
}
