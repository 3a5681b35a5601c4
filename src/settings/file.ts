/**
 * The settings and the features' backups, as a file that people keep, edit and move between
 * machines.
 */

import * as v from "valibot";
import { reasonOf } from "../completion/outcome";
import { DECLARATIONS, DECLARED, type FeatureBackups } from "./declaration";
import { merge } from "./edits";
import { checked } from "./fields";
import { isObject, pick } from "./json";
import { migrate, type Versioning } from "./migrations";
import { DEVICE_ONLY, SETTINGS, type Settings } from "./schema";

/** Each migration takes the whole file. A new setting with a default needs none. */
const FORMAT: Versioning = { version: 1, migrations: {} };

export const MAX_FILE_BYTES = 1_000_000;

export interface Backup extends FeatureBackups {
  readonly settings: Settings;
}

/** The schemas of the features' parts of the file, by key. */
const PARTS: v.ObjectEntries = Object.assign({}, ...DECLARATIONS.map(({ backup }) => backup));

/** In a part such as `registers`, each entry is taken whole from one version. */
const PART_DEPTH = 1;

const HEAD = v.looseObject({
  version: v.pipe(
    v.number(),
    v.integer("{field} must be a whole number."),
    v.minValue(1, "{field} must be 1 or more."),
  ),
});
const FILE = v.strictObject({
  version: v.number(),
  settings: v.pipe(
    v.unknown(),
    v.check(
      (value) => !Array.isArray(value),
      "{field} must be a set of named values in { }, but it is a list.",
    ),
    SETTINGS,
  ),
  ...PARTS,
});

export function writeBackup(backup: Backup): string {
  return `${JSON.stringify({ version: FORMAT.version, ...backup }, null, 2)}\n`;
}

function parse(text: string): unknown {
  if (text.trim() === "") throw new Error("The file is empty.");
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`The file is not valid JSON in UTF-8 or UTF-16: ${reasonOf(error)}`);
  }
}

/**
 * Reads a file's text, or throws an error that names the invalid field or the cause. A setting that
 * the file omits has its value in `kept`, or else its default.
 */
export function readBackup(text: string, kept: Partial<Settings> = {}): Backup {
  const json = parse(text);
  if (!isObject(json)) throw new Error("The file holds no Minibuffer settings.");
  const { version } = checked(HEAD, json);
  const migrated = migrate(FORMAT, version, json);
  if (migrated.status === "newer") {
    throw new Error(
      `The file is from a newer Minibuffer: its version is ${version}, and this one reads ${FORMAT.version}.`,
    );
  }
  if (migrated.status === "unreadable")
    throw new Error(`The file is not valid for version ${version}: ${reasonOf(migrated.cause)}`);
  const { version: _, ...backup } = checked(FILE, migrated.data);
  // Decoding puts U+FFFD in place of each byte that is not UTF-8, which would spoil a pattern
  // unseen.
  if (JSON.stringify(backup.settings).includes("\uFFFD"))
    throw new Error("The file is neither UTF-8 nor UTF-16 text. Save it again as UTF-8.");
  const named = (migrated.data as Backup).settings;
  const unnamed = Object.entries(kept).filter(([field]) => !(field in named));
  return { ...backup, settings: { ...backup.settings, ...Object.fromEntries(unnamed) } } as Backup;
}

/** Merges the features' parts of three backups. */
function mergeParts(base: Partial<Backup>, other: Backup, winner: Backup): Partial<Backup> {
  const keys = Object.keys(PARTS) as (keyof Backup)[];
  return Object.fromEntries(
    keys.map((key) => [key, merge(base[key], other[key], winner[key], PART_DEPTH)]),
  );
}

/** Returns what to store when a file with this text is imported over `current`. */
export function withImport(current: Backup, text: string): Backup {
  const kept = [...DEVICE_ONLY, ...DECLARED.flatMap(({ keptOnImport = [] }) => keptOnImport)];
  const file = readBackup(text, pick(current.settings, kept));
  return { ...file, ...mergeParts({}, current, file) };
}

/** Undoes an import, and keeps the changes that were made after the import. */
export function withoutImport(current: Backup, before: Backup, imported: Backup): Backup {
  return {
    ...current,
    ...mergeParts(imported, before, current),
    settings: merge(imported.settings, before.settings, current.settings),
  };
}
