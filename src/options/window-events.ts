import { useLayoutEffect } from "preact/hooks";
import { keepWorkerRunning } from "./call-worker";

/** Adds a listener to the window, and keeps the listener up to date with each render. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  useLayoutEffect(() => {
    addEventListener(type, listener);
    return () => removeEventListener(type, listener);
  });
}

/**
 * While `isEditing`, calls `save` when the page is about to close or reload, perhaps twice. A field
 * gets no `change` event then. `beforeunload` leaves a message the most time to reach the worker,
 * but not every way of closing a page fires it.
 */
export function useSaveOnClose(isEditing: boolean, save: () => unknown): void {
  useWindowEvent("beforeunload", () => isEditing && save());
  useWindowEvent("pagehide", () => isEditing && save());
  // The browser drops a message whose page has closed before a stopped worker could start.
  useLayoutEffect(() => (isEditing ? keepWorkerRunning() : undefined), [isEditing]);
}
