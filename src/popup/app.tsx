import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Footer } from "./footer";
import { neededHeight } from "./geometry";
import { List } from "./list";
import type { Minibuffer } from "./model/minibuffer";
import type { State } from "./model/state";
import { PANE_HEIGHT, Pane, usePane } from "./pane";
import { PromptLine } from "./prompt-line";
import { useSteady } from "./steady";
import { fitToolbarHeight } from "./toolbar-size";

export interface Props {
  readonly state: State;
  readonly minibuffer: Minibuffer;
}

/** The text field keeps the keyboard whatever is clicked. */
function keepFocus(event: MouseEvent): void {
  if (!(event.target instanceof HTMLInputElement)) event.preventDefault();
}

export function App(props: Props): VNode {
  const { levels, view, serial, surface, message } = props.state;
  const { info, input } = levels.at(-1) ?? {};
  const hasPane = usePane(props);
  // The rows of a nested prompt come a moment after its label.
  const listed = useRef(0);
  if (view?.serial === serial) listed.current = levels.length;
  const needed = Math.max(view ? neededHeight(view) : 0, hasPane ? PANE_HEIGHT : 0);
  const height = useSteady(needed, input, listed.current);
  useLayoutEffect(() => {
    if (surface === "toolbar" && view) fitToolbarHeight(height);
  }, [height, info?.notice, message]);
  return (
    <main onMouseDownCapture={keepFocus}>
      <PromptLine {...props} />
      {info?.notice && (
        <p class="notice" role="alert">
          {info.notice}
        </p>
      )}
      <div
        class="body"
        style={view && { "--needed": `${height}px` }}
        data-loose={view?.isLoose || undefined}
      >
        <List {...props} />
        {hasPane && <Pane {...props} />}
      </div>
      <Footer {...props} />
    </main>
  );
}
