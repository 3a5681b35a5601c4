import type { VNode } from "preact";
import { Footer } from "./footer";
import { List } from "./list";
import type { Minibuffer } from "./model/minibuffer";
import { type State, selectedRow } from "./model/state";
import { Pane } from "./pane";
import { PromptLine } from "./prompt-line";

export interface Props {
  readonly state: State;
  readonly width: number;
  readonly minibuffer: Minibuffer;
}

/** The text field keeps the keyboard whatever is clicked. */
function keepFocus(event: MouseEvent): void {
  if (!(event.target instanceof HTMLInputElement)) event.preventDefault();
}

/** The floating window previews the real page instead, but has no other way to show stored text or tabs. */
function hasPane({ state }: Props): boolean {
  const { passage, inside } = selectedRow(state) ?? {};
  if (state.surface === "floating") return Boolean(passage ?? inside);
  return !state.view?.rows[0]?.inPage;
}

export function App(props: Props): VNode {
  const { notice } = props.state.levels.at(-1)?.info ?? {};
  return (
    <main onMouseDownCapture={keepFocus}>
      <PromptLine {...props} />
      {notice && (
        <p class="notice" role="alert">
          {notice}
        </p>
      )}
      <div class="body" data-loose={props.state.view?.isLoose || undefined}>
        <List {...props} />
        {hasPane(props) && <Pane {...props} />}
      </div>
      <Footer {...props} />
    </main>
  );
}
