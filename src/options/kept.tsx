import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { count, PAGES } from "../completion/format";
import { MEGABYTE, type Usage } from "../settings/api";
import type { FeatureUsage } from "../settings/declaration";
import { callWorker } from "./call-worker";
import { WorkerButton } from "./surface-controls";

interface Props {
  readonly feature: keyof FeatureUsage;
  readonly usage: Usage;
  /** The label of the button that confirms the deletion. The button is shown while `isAsking`. */
  readonly children: string;
  readonly isAsking: boolean;
  setAsking(isAsking: boolean): void;
}

/**
 * Shows how many pages and megabytes a feature has stored, with a button to delete them all. It
 * appears once there is something to delete, and stays, so that a deletion is seen to have worked.
 */
export function Kept({ feature, usage, children, isAsking, setAsking }: Props): VNode | null {
  const isEmpty = usage.pages === 0 && !usage.problem;
  const isShown = useRef(false);
  isShown.current ||= !isEmpty;
  if (!isShown.current) return null;
  const clear = (): Promise<void> =>
    callWorker("clearKept", { feature }).then(() => setAsking(false));
  return (
    <div class="line">
      <span>
        {count(usage.pages, PAGES)} in {(usage.bytes / MEGABYTE).toFixed(1)} MB.
      </span>
      <button
        type="button"
        class="danger"
        aria-expanded={isAsking}
        disabled={isEmpty}
        onClick={() => setAsking(!isAsking)}
      >
        Delete all…
      </button>
      {isAsking && <WorkerButton call={clear}>{children}</WorkerButton>}
    </div>
  );
}
