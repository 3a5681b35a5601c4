import type { VNode } from "preact";
import { previewsLive } from "../completion/context";
import { keyLabel, undoHint } from "../completion/format";
import { type Intent, NO_KEY } from "../completion/keymap";
import { MORE, type Row, TYPED } from "../completion/view";
import { keyOf } from "../platform/keys";
import type { Props } from "./app";
import { markCount } from "./model/level-edits";
import { isWaiting, type State, selectedRow } from "./model/state";

const WAITING = { text: "Your key is waiting for the list to load…", tone: "waiting" } as const;

type Hint = readonly [intent: Intent, label: string];

function verbOf({ source, isWebSearch }: Row, usual: string): string {
  if (source === MORE) return "Show all";
  return isWebSearch ? "Search" : usual;
}

function previewHint({ surface, lacksAccess }: State, { preview }: Row): Hint | undefined {
  if (lacksAccess) return ["preview", "Allow live preview"];
  if (!previewsLive(surface)) return ["preview", "Live preview"];
  return preview === "manual" ? ["preview", "Preview"] : undefined;
}

/**
 * Returns the key hints for the selected row, the most important first. The footer draws them from
 * right to left, and hides those that do not fit.
 */
function hintsFor(state: State): Hint[] {
  const { levels, view } = state;
  const selected = selectedRow(state);
  const level = levels.at(-1);
  if (!level || level.info.readsKey) return [];
  const nested = levels.length > 1;
  const listed = selected && selected.source !== MORE && selected.source !== TYPED && !nested;
  // A place in the current page is previewed directly on every surface, and needs no hint. Places
  // in other tabs can be recognised by being grouped into sections.
  const isInCurrentPage = selected?.inPage && !view?.groups[0]?.section;
  const marks = markCount(level);
  const hints: (Hint | false | undefined | "")[] = [
    nested ? ["cancel", "Back"] : ["help", "Help"],
    listed && selected.hasActions && ["actions", marks > 0 ? "Act on marked" : "Actions"],
    selected && ["accept", verbOf(selected, level.info.verb)],
    selected?.fold && ["unfold", selected.fold.isOpen ? "Fold" : "Unfold"],
    level.completions
      ? ["complete", "Next match"]
      : selected?.category === "folder" && ["complete", "Open folder"],
    // No web search hint if the input is an address, because the same key then opens the address.
    view?.pinned?.some(({ isWebSearch }) => isWebSearch) &&
      !selected?.isWebSearch &&
      !view.rows.some(({ source, url }) => source === TYPED && url) && [
        "accept-input",
        "Search the web",
      ],
    listed && selected.removal && ["remove", marks > 0 ? "Remove marked" : selected.removal],
    listed && selected.url && ["mark-down", "Mark"],
    listed && selected.preview && !isInCurrentPage && previewHint(state, selected),
  ];
  return hints
    .filter((hint) => typeof hint === "object")
    .filter(([intent]) => keyOf(intent) !== NO_KEY);
}

/**
 * The message. If it tells how to undo, a button takes the place of that sentence, which is left
 * for screen readers.
 */
function Message({ state, minibuffer }: Props): VNode {
  const { keys, view } = state;
  const waiting = keys.length > 0 && view?.progress === "loading" ? WAITING : undefined;
  const { text = "", tone = "" } = state.message ?? waiting ?? {};
  const hint = undoHint(keyOf("undo"));
  const at = text.lastIndexOf(hint);
  // The second click of a double click must not undo another step.
  const undo = (): void => {
    if (!isWaiting(minibuffer.state)) minibuffer.press({ kind: "intent", intent: "undo" });
  };
  return (
    <>
      <p class={`message ${tone}`} role="alert" title={text || undefined}>
        {at < 0 ? (
          text || undefined
        ) : (
          <>
            {text.slice(0, at)}
            <i class="unseen">{hint}</i>
            {text.slice(at + hint.length)}
          </>
        )}
      </p>
      {at >= 0 && (
        <button type="button" class="undo" tabIndex={-1} onClick={undo}>
          Undo {keyOf("undo") !== NO_KEY && <kbd>{keyOf("undo")}</kbd>}
        </button>
      )}
    </>
  );
}

export function Footer({ state, minibuffer }: Props): VNode {
  const { levels, surface } = state;
  const level = levels.at(-1);
  const showsPrefixes =
    !state.message && level?.input === "" && !level.narrow && previewsLive(surface);
  const narrowings = showsPrefixes ? level.info.narrowings.filter(({ minor }) => !minor) : [];
  return (
    <footer>
      <Message state={state} minibuffer={minibuffer} />
      <span class="prefixes">
        {narrowings.map(({ key, title }) => (
          <button
            key={key}
            type="button"
            tabIndex={-1}
            title={`Type ${key} and Space`}
            onClick={() => minibuffer.dispatch({ type: "narrow", key })}
          >
            <kbd>{keyLabel(key)}</kbd> {title}
          </button>
        ))}
      </span>
      <span class="hints" hidden={state.message !== undefined && state.message.tone !== "plain"}>
        {hintsFor(state).map(([intent, label]) => (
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
