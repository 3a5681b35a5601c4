/** Values that hold still while the user types, so that the layout does not jump at every key. */

import { useEffect, useRef, useState } from "preact/hooks";

/** Typing has paused once the input has stood for this long. */
const PAUSE_MS = 700;

/**
 * Follows `value` upwards at once, and downwards only once `input` has stood for a moment. With a new
 * `prompt` it starts afresh.
 */
export function useSteady(value: number, input: unknown, prompt: unknown): number {
  const held = useRef({ value, prompt });
  const [, redraw] = useState({});
  const floor = held.current.prompt === prompt ? held.current.value : 0;
  held.current = { value: Math.max(value, floor), prompt };
  useEffect(() => {
    if (held.current.value === value) return undefined;
    const timer = setTimeout(() => {
      held.current.value = value;
      redraw({});
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value, input]);
  return held.current.value;
}
