import type { VNode } from "preact";
import { previewsLive, type Surface } from "../completion/context";
import { keyLabel } from "../completion/format";
import type { Intent } from "../completion/keymap";
import { MORE, type Row, TYPED } from "../completion/view";
import { keyOf } from "../platform/keys";
import type { Props } from "./app";
import type { State } from "./model/state";

const WAITING = { text: "Your key is waiting for the list to load…", tone: "waiting" } as const;

type Hint = readonly [intent: Intent, label: string];

function verbOf({ source, isWebSearch }: Row, usual: string): string {
  if (source === MORE) return "Show all";
  return isWebSearch ? "Search" : usual;
}

/** The few keys that matter for the row that is selected. */
function hintsFor({ frames, selected, view }: State, surface: Surface): Hint[] {
  const frame = frames.at(-1);
  if (!frame || frame.info.readsKey) return [];
  const nested = frames.length > 1;
  const listed = selected && selected.source !== MORE && selected.source !== TYPED && !nested;
  // Only rows of other tabs come in sections.
  const direct = selected?.inPage && !view?.groups[0]?.section;
  const hints: (Hint | false | undefined | "")[] = [
    selected && ["accept", verbOf(selected, frame.info.verb)],
    selected?.fold && ["unfold", selected.fold.isOpen ? "Fold" : "Unfold"],
    selected?.category === "folder" && ["complete", "Open folder"],
    // That key opens the typed text instead, if it is an address.
    view?.pinned &&
      !selected?.isWebSearch &&
      !view.rows.some(({ source, url }) => source === TYPED && url) && [
        "accept-input",
        "Search the web",
      ],
    listed &&
      selected.preview &&
      ((!previewsLive(surface) && !direct) || selected.preview === "manual") && [
        "preview",
        previewsLive(surface) ? "Preview" : "Live preview",
      ],
    listed && selected.removal && ["remove", selected.removal],
    listed && selected.hasActions && ["actions", "Actions"],
    nested ? ["cancel", "Back"] : ["help", "Help"],
  ];
  return hints.filter((hint) => typeof hint === "object");
}

export function Footer({ state, surface, minibuffer }: Props): VNode {
  const { frames, queued, view } = state;
  const message = state.message ?? (queued && view?.progress === "loading" ? WAITING : undefined);
  const frame = frames.at(-1);
  const showsPrefixes =
    !state.message && frame?.input === "" && !frame.narrow && previewsLive(surface);
  const narrowings = showsPrefixes ? frame.info.narrowings.filter(({ minor }) => !minor) : [];
  return (
    <footer>
      <p class={`message ${message?.tone ?? ""}`} role="alert" title={message?.text}>
        {message?.text}
      </p>
      <span class="prefixes">
        {narrowings.map(({ key, title }) => (
          <button
            key={key}
            type="button"
            tabIndex={-1}
            title={`Type ${key} and Space`}
            onClick={() => minibuffer.narrow(key)}
          >
            <kbd>{keyLabel(key)}</kbd> {title}
          </button>
        ))}
      </span>
      <span class="hints" hidden={state.message !== undefined && state.message.tone !== "plain"}>
        {hintsFor(state, surface).map(([intent, label]) => (
          <button
            key={intent}
            type="button"
            tabIndex={-1}
            onClick={() => minibuffer.press({ kind: "intent", intent })}
          >
            {label} <kbd>{keyOf(intent)}</kbd>
          </button>
        ))}
      </span>
    </footer>
  );
}
