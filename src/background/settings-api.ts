/** The worker's side of the settings page and the welcome page. */

import { filteredBases } from "../actions/filtered-sources";
import { defaultsOf } from "../actions/source-settings";
import { onlyEnabled } from "../completion/command";
import type { Context } from "../completion/context";
import { onlyVisible, visibilityOf } from "../completion/engine/visibility";
import { reasonOf } from "../completion/outcome";
import { familyOf } from "../completion/source";
import { registry } from "../features";
import type { PageKey } from "../match/page-key";
import { pagesIn } from "../match/table";
import { browser, isOwnUrl, OVERLAY_PATH } from "../platform/browser";
import { report } from "../platform/problems";
import { settings } from "../platform/settings";
import { Stored } from "../platform/stored";
import type {
  SettingsApi,
  SettingsMethod,
  SettingsReply,
  SettingsRequest,
  SettingsResult,
} from "../settings/api";
import type { Settings } from "../settings/schema";
import { applyEdit } from "../settings/unknown-parts";
import { frontOrigin, NO_ORIGIN } from "./origin";
import { surfaces } from "./surfaces";
import { launches } from "./surfaces/launch";
import { placement } from "./surfaces/placement";

const CONTEXT: Context = { surface: "tab", origin: NO_ORIGIN };

/**
 * Throws for an unknown source or category name, which the schema cannot check. Names that
 * sync brought from a later release pass too, or this device would refuse its own export.
 */
function checkNames(
  { sources, order, categoryStyles, annotations }: Settings,
  current: Settings,
): void {
  const families = [
    ...registry.sources.map(familyOf),
    ...Object.keys(current.sources),
    ...current.order,
  ];
  const categories = [
    ...registry.categories.map(({ name }) => name),
    ...Object.keys({ ...current.categoryStyles, ...current.annotations }),
  ];
  const check = (
    field: string,
    names: readonly string[],
    known: readonly string[],
    kind: string,
  ): void => {
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw new Error(`“settings.${field}” names “${unknown}”, which is no ${kind}.`);
  };
  check("sources", Object.keys(sources), families, "source");
  check("order", order, families, "source");
  check("categoryStyles", Object.keys(categoryStyles), categories, "category");
  check("annotations", Object.keys(annotations), categories, "category");
}

/** The settings page orders only the sources that it lists. Those of a later release keep their places. */
function withUnknownSources(order: readonly string[], before: readonly string[]): string[] {
  const families = registry.sources.map(familyOf);
  const known = before.filter((name) => families.includes(name));
  return applyEdit(before, known, order) as string[];
}

const textData = registry.data.find(({ usage }) => usage);

const API: SettingsApi = {
  overview: async () => ({
    settings: await settings.read(),
    unsynced: settings.unsynced,
    placement: await placement.read(),
    text: await textData?.usage?.(),
    sources: defaultsOf(await onlyEnabled(registry.sources, CONTEXT)),
    categories: registry.categories
      .filter(({ annotators, actions }) => annotators && actions.length > 0)
      .map(({ name, styles }) => ({ name, styles })),
  }),

  change: (patch) =>
    settings.change(({ order }) =>
      patch.order?.length ? { ...patch, order: withUnknownSources(patch.order, order) } : patch,
    ),

  async count(what) {
    await Promise.all([settings.read(), registry.preload()]);
    const pages = new Set<PageKey>();
    for (const source of filteredBases(what, registry.sources, registry.promptSettings)) {
      const items = (await source.items?.(CONTEXT)) ?? [];
      const { tables } = await onlyVisible(items, visibilityOf(source, CONTEXT));
      for (const page of pagesIn(tables)) pages.add(page);
    }
    return pages.size;
  },

  trySurface: async (name) => surfaces.openOn(name, launches.plain(await frontOrigin())),

  forgetPlacement: placement.forget,

  deleteText: async () => textData?.clear?.(),

  agreeOnText: async (agreement) => textData?.agree?.(agreement),

  async backup() {
    const parts = await Promise.all(registry.data.map(({ backup }) => backup?.read()));
    return Object.assign({ settings: await settings.read() }, ...parts);
  },

  async restore(backup) {
    checkNames(backup.settings, await settings.read());
    await settings.change(() => backup.settings);
    for (const data of registry.data) await data.backup?.restore(backup);
  },

  clear: () =>
    settings.clear(async () => {
      for (const { clear } of registry.data) await clear?.();
      await Stored.clearAll();
    }),
};

function dispatch<Method extends SettingsMethod>({
  method,
  argument,
}: SettingsRequest<Method>): Promise<SettingsResult<Method>> {
  return API[method](argument);
}

export function serveSettings(): void {
  browser.runtime.onMessage.addListener(
    (message: unknown, { url }: { url?: string }): Promise<SettingsReply> | undefined => {
      // The overlay runs inside web pages, so it is not trusted with the settings.
      if (!isOwnUrl(url) || url?.includes(OVERLAY_PATH)) return undefined;
      return dispatch(message as SettingsRequest).then(
        (value) => ({ value }),
        (error: unknown) => ({ error: reasonOf(error) }),
      );
    },
  );
  const reconcile = (): void =>
    void settings.reconcile().catch(report("take up the synced settings"));
  browser.storage.sync.onChanged.addListener(reconcile);
  browser.runtime.onStartup.addListener(reconcile);
  browser.runtime.onInstalled.addListener(reconcile);
}
