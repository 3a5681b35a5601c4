import type { Windows } from "../../platform/browser";
import type { Launch } from "./launch";

/** A place where the shortcut can open a prompt. */
export interface PromptSurface {
  /** The launch of the prompt that is open or closing, as far as this worker knows without reading storage. */
  readonly launch: Launch | undefined;
  /** Opens the prompt over `parent`, or resolves to false if this surface cannot show it there. */
  open(launch: Launch, parent: Windows.Window | undefined): Promise<boolean>;
  /** Resolves once any opening or closing is over: to the open prompt's launch, if there is one. */
  current(): Promise<Launch | undefined>;
  /** Cancels the prompt, if one is open. */
  dismiss?(): Promise<void>;
}
