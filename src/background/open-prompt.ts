import { onlyEnabled } from "../completion/command";
import type { Context } from "../completion/context";
import { Completion } from "../completion/engine/completion";
import { Previewer } from "../completion/engine/previewer";
import { CYCLING_COMMANDS } from "../completion/hold";
import { type Level, levelOf } from "../completion/level";
import type { PromptRef } from "../completion/outcome";
import { narrowingsOf, type Prompt, type PromptInfo } from "../completion/prompt";
import type { Source } from "../completion/source";
import type { View } from "../completion/view";
import { registry } from "../features";
import { report } from "../platform/problems";
import { settings } from "../platform/settings";
import { wantPreview } from "../preview/source-previews";

/**
 * The worker's state for one prompt. A connection keeps a stack of these, one for each nested
 * prompt.
 */
export interface OpenPrompt {
  readonly info: PromptInfo;
  readonly completion: Completion;
  readonly previewer: Previewer;
  /** See `Command.isQuestion`. */
  readonly isQuestion: boolean;
  /** Returns the popup's initial state for this prompt. */
  levelAt(start: { readonly input?: string; readonly narrow?: string }): Level;
}

export async function openPrompt(
  ref: PromptRef,
  context: Context,
  show: (view: View) => void,
): Promise<OpenPrompt> {
  await settings.read();
  const command = registry.command(ref.command);
  const made = await command.prompt?.(context, ref.args);
  if (!made) throw new Error(`The command “${ref.command}” has no prompt.`);
  const [sources, ...extensions] = await Promise.all([
    onlyEnabled(made.sources, context),
    ...registry.hooks.map(({ extendPrompt }) => extendPrompt?.(made, context)),
  ]);
  const prompt: Prompt = Object.assign({ ...made, sources }, ...extensions);
  const {
    label,
    placeholder,
    wants,
    notice,
    subject,
    verb = "Go",
    hotkeys,
    readsKey,
    earlierInputs: history = [],
  } = prompt;
  const { promptSettings } = registry;
  const failed = (source: Source, reason: string): void => {
    if (context.origin.incognito) return;
    for (const { onSourceError } of registry.hooks)
      onSourceError?.(source, reason).catch(report("Could not note the error."));
  };
  const shown = { label, placeholder, wants, notice, subject, verb, hotkeys, readsKey, history };
  const cycles = CYCLING_COMMANDS.includes(ref.command);
  const info = { ...shown, ref, cycles, narrowings: narrowingsOf(sources) };
  const completion = new Completion(prompt, { context, promptSettings, show, failed });
  if (!context.origin.incognito)
    for (const { onPromptOpen } of registry.hooks)
      onPromptOpen?.(prompt, context, completion.signal);
  return {
    info,
    isQuestion: command.isQuestion ?? false,
    levelAt: ({ input = prompt.initialInput, narrow }) => levelOf(info, input, narrow),
    completion,
    previewer: new Previewer((target) => wantPreview(target, context)),
  };
}
