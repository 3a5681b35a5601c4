import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Footer } from "./footer";
import { neededHeight } from "./geometry";
import { List } from "./list";
import type { Minibuffer } from "./model/minibuffer";
import type { State } from "./model/state";
import { PANE_HEIGHT, Pane, usePane } from "./pane";
import { PromptLine } from "./prompt-line";
import { useDelayedShrink } from "./size";
import { SubjectRow } from "./subject";

export interface Props {
  readonly state: State;
  readonly minibuffer: Minibuffer;
}

export interface AppProps extends Props {
  /** Sizes the surface to a list of this height, where CSS alone cannot. */
  readonly fit?: (listHeight: number) => void;
}

/**
 * Keeps a click elsewhere in the prompt from affecting the text field. Pressing a button would take
 * the field's focus. On Linux, releasing the middle button would paste the text that the user last
 * selected, in any program, into the field.
 */
function protectField(event: MouseEvent): void {
  if (!(event.target instanceof HTMLInputElement)) event.preventDefault();
}

export function App({ fit, ...props }: AppProps): VNode {
  const { levels, view, serial, surface, message } = props.state;
  const { info, input } = levels.at(-1) ?? {};
  const hasPane = usePane(props);
  // `listedDepth` is the nesting depth of the prompt whose rows are on screen. A nested prompt's
  // rows arrive a moment after its label, and the height must be reset only when the rows do.
  const listedDepth = useRef(0);
  if (view?.serial === serial) listedDepth.current = levels.length;
  const needed = Math.max(view ? neededHeight(view) : 0, hasPane ? PANE_HEIGHT : 0);
  const height = useDelayedShrink(needed, input, listedDepth.current);
  // The floating window keeps its full height until its first list is complete. It would otherwise
  // shrink to the tabs, and grow again when history has loaded.
  const isComplete = useRef(false);
  isComplete.current ||= view?.progress === "final";
  useLayoutEffect(() => {
    if (view) fit?.(isComplete.current || surface !== "floating" ? height : Infinity);
  }, [height, isComplete.current, info, message]);
  return (
    <main onMouseDownCapture={protectField} onMouseUpCapture={protectField}>
      <PromptLine {...props} />
      {info?.subject && <SubjectRow {...info.subject} />}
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
