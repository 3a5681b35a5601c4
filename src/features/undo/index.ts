/** Takes back the latest removal, whichever feature made it. */

import { enqueueUndo } from "../../actions/undo";
import { byUndoOrder } from "../../actions/undo-log";
import type { Context } from "../../completion/context";
import { type Outcome, refuse } from "../../completion/outcome";
import type { Feature } from "../feature";
import type { Registry } from "../registry";

function undoLatest(registry: Registry, context: Context): Promise<Outcome> {
  return enqueueUndo(async () => {
    const steps = await Promise.all(
      registry.data
        .flatMap(({ undo }) => undo ?? [])
        .map(async (kind) => ({ kind, records: await kind.log.nextStep() })),
    );
    const [next] = steps
      .filter(({ records }) => records.length > 0)
      .sort((a, b) => byUndoOrder(a.records[0], b.records[0]));
    return next ? next.kind.undo(next.records, context) : refuse("There is nothing to undo.");
  });
}

export const feature = (registry: Registry): Feature => ({
  commands: [
    {
      name: "undo",
      title: "Undo",
      description: "Take back the last closing, move, deletion or hiding",
      run: (context) => undoLatest(registry, context),
    },
  ],
  intents: { undo: ({ context }) => undoLatest(registry, context) },
});
