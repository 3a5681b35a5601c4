import { onlyEnabled } from "../completion/command";
import type { Context } from "../completion/context";
import { Completion } from "../completion/engine/completion";
import { Previewer } from "../completion/engine/previewer";
import { type Frame, frameOf } from "../completion/frame";
import type { PromptRef } from "../completion/outcome";
import { narrowingsOf, type Prompt, type PromptInfo } from "../completion/prompt";
import type { Source } from "../completion/source";
import type { View } from "../completion/view";
import { registry } from "../features";
import { report } from "../platform/problems";
import { settings } from "../platform/settings";

/** The worker's side of one prompt. Nested prompts make a stack of these. */
export interface OpenPrompt {
  readonly info: PromptInfo;
  readonly completion: Completion;
  readonly previewer: Previewer;
}

export async function openPrompt(
  ref: PromptRef,
  context: Context,
  show: (view: View) => void,
): Promise<OpenPrompt> {
  await settings.read();
  const made = await registry.command(ref.command).prompt?.(context, ref.args);
  if (!made) throw new Error(`The command “${ref.command}” has no prompt.`);
  const [sources, ...extensions] = await Promise.all([
    onlyEnabled(made.sources, context),
    ...registry.hooks.map(({ extendPrompt }) => extendPrompt?.(made)),
  ]);
  const prompt: Prompt = Object.assign({ ...made, sources }, ...extensions);
  const {
    label,
    placeholder,
    notice,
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
  return {
    info: {
      ref,
      label,
      placeholder,
      notice,
      verb,
      hotkeys,
      readsKey,
      history,
      narrowings: narrowingsOf(sources),
    },
    completion: new Completion(prompt, { context, promptSettings, show, failed }),
    previewer: new Previewer(sources, context),
  };
}

export function firstFrame(
  { info, completion: { prompt } }: OpenPrompt,
  start: { input?: string; narrow?: string } = {},
): Frame {
  return frameOf(info, start.input ?? prompt.initialInput, start.narrow);
}
