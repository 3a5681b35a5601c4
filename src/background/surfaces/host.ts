/** The interface that every surface implements for the prompts that open on it. */

import type { Context } from "../../completion/context";
import type { ToPopup, ToWorker } from "../../completion/protocol";
import { pictures } from "../../preview/pictures";
import type { Launch, Start } from "./launch";

export type Send = (message: ToPopup) => void;

type HostEvent =
  | Extract<
      ToWorker,
      { type: "painted" | "hand-over" | "strokes" | "shortcut-taken" | "closed" | "blurred" }
    >
  | { readonly type: "done" };

export interface SurfaceHost {
  begin(): Promise<{ context: Context; start: Start; holding: boolean }>;
  /** Called instead of `begin` when the popup was opened under an earlier worker. */
  resume(): Promise<void>;
  receive(event: HostEvent): Promise<void>;
  /** Called when the prompts have closed. */
  end?(): Promise<void>;
}

/** Gives the popup the keyboard and the keys that it has missed, and only then takes the origin's picture. */
export async function reveal(
  launch: Launch,
  send: Send,
  focus?: () => Promise<unknown>,
): Promise<void> {
  await focus?.();
  await launch.deliver((strokes) => send({ type: "strokes", strokes }));
  await pictures.take(launch.origin);
}
