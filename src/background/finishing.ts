/**
 * What follows a job that closes the prompt, on any surface: the sign that the job has worked, and
 * after a copy, passing the late keys on to the page.
 */

import type { Context } from "../completion/context";
import type { Clip } from "../completion/outcome";
import { registry } from "../features";
import { report } from "../platform/problems";
import { LateKeys } from "./late-keys";
import { showSign } from "./sign";
import type { SurfaceHost } from "./surfaces/surface";

/** Wraps a surface's host. `enqueue` runs work before the prompt's closing restores the tabs. */
export function withFinishing(
  host: SurfaceHost,
  context: Context,
  enqueue: (work: () => Promise<unknown>) => Promise<unknown>,
): SurfaceHost {
  /** Set once a copy has finished the prompt. */
  let lateKeys: LateKeys | undefined;
  const paste = (clip: Clip): Promise<unknown> =>
    Promise.all(registry.hooks.map(({ pasteInPage }) => pasteInPage?.(clip, context)));
  return {
    ...host,
    async receive(event) {
      if (event.type === "copied") lateKeys = new LateKeys(event.clip);
      if (event.type === "strokes")
        for (const clip of lateKeys?.add(event.strokes) ?? [])
          enqueue(() => paste(clip)).catch(report("Could not pass the keys on to the page."));
      await host.receive(event);
      // The sign does not hold up the popup, which may have closed with its window.
      if (event.type === "copied" || event.type === "finished")
        showSign(event.message, context.origin).catch(report("Could not show the sign."));
    },
  };
}
