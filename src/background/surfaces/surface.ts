/**
 * The two interfaces of a surface: `PromptSurface` opens a prompt, and `SurfaceHost` serves one
 * that is open.
 */

import type { Context } from "../../completion/context";
import type { ToPopup, ToWorker } from "../../completion/protocol";
import type { Windows } from "../../platform/browser";
import { pictures } from "../../preview/pictures";
import type { Launch, Start } from "./launch";

/** A place where the shortcut can open a prompt. */
export interface PromptSurface {
  /**
   * The launch of the prompt that is open or closing, as far as this worker knows without reading
   * storage.
   */
  readonly launch: Launch | undefined;
  /** Opens the prompt over `parent`, or resolves to false if this surface cannot show it there. */
  open(launch: Launch, parent: Windows.Window | undefined): Promise<boolean>;
  /**
   * Waits for any opening or closing to finish, and resolves to the open prompt's launch, if there
   * is one.
   */
  current(): Promise<Launch | undefined>;
  /** Cancels the prompt, if one is open. */
  dismiss?(): Promise<void>;
}

export type Send = (message: ToPopup) => void;

/** The popup's messages that are about its surface, and not about its prompts. */
type SurfaceMessage =
  "painted" | "fit" | "hand-over" | "strokes" | "shortcut-taken" | "copied" | "closed" | "blurred";

type HostEvent =
  | Extract<ToWorker, { type: SurfaceMessage }>
  | { readonly type: "done" }
  /** A job with nothing to copy has finished the prompt. */
  | { readonly type: "finished"; readonly message: string };

export interface SurfaceHost {
  /**
   * Called when the prompt's page first connects. With `holding`, the page queues its keys until
   * the caught ones arrive.
   */
  begin(): Promise<{ context: Context; start: Start; holding: boolean }>;
  /** Called instead of `begin` when the popup was opened under an earlier worker. */
  resume(): Promise<void>;
  receive(event: HostEvent): Promise<void>;
  /** Called when the prompts have closed. */
  end?(): Promise<void>;
}

/**
 * Focuses the prompt and delivers the keys that it missed. The origin's screenshot comes last,
 * because it is slow.
 */
export async function reveal(
  launch: Launch,
  send: Send,
  focus?: () => Promise<unknown>,
): Promise<void> {
  await focus?.();
  await launch.deliver((strokes) => send({ type: "strokes", strokes }));
  await pictures.take(launch.origin);
}
