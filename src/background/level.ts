import { catalogue } from "../categories";
import { commandNamed } from "../commands";
import { enabledOnes } from "../commands/command";
import { Completion } from "../completion/completion";
import type { Context } from "../completion/context";
import { type Frame, frameOf } from "../completion/frame";
import type { PromptRef } from "../completion/outcome";
import { Previewer } from "../completion/previewer";
import { narrowingsOf, type PromptInfo } from "../completion/prompt";
import type { View } from "../completion/view";
import { details } from "../stores/details";
import { inputs } from "../stores/inputs";

/** The worker's side of one prompt. Nested prompts make a stack of these. */
export interface Level {
  readonly info: PromptInfo;
  readonly completion: Completion;
  readonly previewer: Previewer;
}

export async function openLevel(
  ref: PromptRef,
  context: Context,
  show: (view: View) => void,
): Promise<Level> {
  const [made] = await Promise.all([
    commandNamed(ref.command).prompt?.(context, ref.args as never),
    details.read(),
  ]);
  if (!made) throw new Error(`The command “${ref.command}” has no prompt.`);
  const [sources, history] = await Promise.all([
    enabledOnes(made.sources, context),
    made.history ? inputs.of(made.history) : [],
  ]);
  const { label, placeholder, verb = "Go" } = made;
  return {
    info: { ref, label, placeholder, verb, history, narrowings: narrowingsOf(sources) },
    completion: new Completion({ ...made, sources }, { context, catalogue, show }),
    previewer: new Previewer(sources, context),
  };
}

export function firstFrame(
  { info, completion: { prompt } }: Level,
  start: { input?: string; narrow?: string } = {},
): Frame {
  return frameOf(info, start.input ?? prompt.initialInput, start.narrow ?? prompt.initialNarrow);
}
