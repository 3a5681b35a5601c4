/**
 * Folds keep the rarer settings out of sight. A URL's fragment and the browser's Find open them.
 */

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";

function fragmentTarget(): HTMLElement | null {
  return document.getElementById(location.hash.slice(1));
}

/**
 * Scrolls to the element that the URL's fragment names. If that is a section, its folds are opened.
 */
export function revealFragment(): void {
  const target = fragmentTarget();
  if (target?.matches(".topic"))
    for (const fold of target.querySelectorAll("details")) fold.open = true;
  target?.scrollIntoView();
}

/**
 * Removes the URL's fragment when a fold in its section is closed. Otherwise a link to that section
 * would switch to this tab as it is, with the setting out of sight.
 */
function forgetFragment({ currentTarget: fold }: { currentTarget: HTMLDetailsElement }): void {
  if (!fold.open && fragmentTarget()?.contains(fold))
    history.replaceState(null, "", location.pathname);
}

interface Props {
  readonly title: ComponentChildren;
  /** What the fold holds, in a few words beside its title. */
  readonly note?: ComponentChildren;
  readonly startsOpen?: boolean;
  readonly children: ComponentChildren;
}

export function Fold({ title, note, startsOpen, children }: Props): VNode {
  // The prop of the element never changes, so no render undoes what the user has opened or closed.
  const [open] = useState(startsOpen);
  return (
    <details open={open} onToggle={forgetFragment}>
      <summary>
        {title} {note && <span class="description">{note}</span>}
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}
