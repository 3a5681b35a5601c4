import type { Declaration } from "../../settings/declaration";

declare module "../../settings/declaration" {
  interface FeatureCalls {
    /** Resolves to the listing of the page in this tab, unless it is no longer kept. */
    "occur.read"(tabId: number): Promise<import("./matches").MatchList | undefined>;
    "occur.go"(
      tabId: number,
      matchId: number,
      evenIfMissing: boolean,
    ): Promise<import("./matches").Arrival>;
  }
}

export const declaration: Declaration = {};
