import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Row } from "../completion/view";
import { keyOf } from "../platform/keys";
import type { Props } from "./app";
import { Highlighted } from "./highlighted";
import { RowIcon } from "./icon";
import { selectedRow } from "./model/state";

function Inside({ pages, total }: NonNullable<Row["inside"]>): VNode {
  return (
    <aside class="pane" aria-label="Preview">
      <ul class="inside">
        {pages.map(({ title, url }) => (
          <li key={url} dir="auto">
            {title}
          </li>
        ))}
        {total > pages.length && <li class="rest">{total - pages.length} more</li>}
      </ul>
    </aside>
  );
}

/**
 * Shows a page's last picture and all that its row has no room for, where the real page cannot be
 * previewed.
 */
export function Pane({ state, minibuffer }: Props): VNode {
  const { picture, lacksAccess } = state;
  const row = selectedRow(state);
  const url = row?.url;
  useLayoutEffect(() => {
    if (url) minibuffer.dispatch({ type: "want picture", url });
  }, [url, minibuffer]);
  if (!row) return <aside class="pane" aria-label="Preview" />;

  if (row.inside) return <Inside {...row.inside} />;

  const image = picture?.url === url ? picture?.picture : undefined;
  const cells = row.cells.filter(({ text }) => text !== "");
  return (
    <aside class="pane" aria-label="Preview">
      {!row.passage && (
        <div class="picture">{image ? <img src={image} alt="" /> : <RowIcon row={row} />}</div>
      )}
      <p class="title" dir="auto">
        <Highlighted marked={row.title} />
      </p>
      {row.subtitle && (
        <p class={url ? "subtitle address" : "subtitle"} dir="ltr">
          <Highlighted marked={row.subtitle} />
        </p>
      )}
      {row.passage && (
        <p class="excerpt" dir="auto">
          <Highlighted marked={row.passage.excerpt} most={Infinity} />
        </p>
      )}
      <p class="facts">
        {cells.map(({ kind, text, color }) => (
          <bdi key={kind} data-color={color}>
            {text}
          </bdi>
        ))}
      </p>
      {lacksAccess && row.preview && (
        <button
          type="button"
          class="offer"
          tabIndex={-1}
          onClick={() => minibuffer.press({ kind: "intent", intent: "preview" })}
        >
          Live preview: allow all sites <kbd>{keyOf("preview")}</kbd>
        </button>
      )}
    </aside>
  );
}
