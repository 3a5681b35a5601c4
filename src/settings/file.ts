/** The settings and the features' backups, as a file that people keep, edit and move between machines. */

import * as v from "valibot";
import { reasonOf } from "../completion/outcome";
import { type BackupPart, DECLARATIONS, DECLARED, type FeatureBackups } from "./declaration";
import { checked } from "./fields";
import { isObject, pick, withoutChanges } from "./json";
import { migrate, type Versioning } from "./migrations";
import { SETTINGS, type Settings } from "./schema";

/** Each migration takes the whole file. A new setting with a default needs none. */
const FORMAT: Versioning = { version: 1, migrations: {} };

export const MAX_FILE_BYTES = 1_000_000;
const NOT_TEXT = "The file is neither UTF-8 nor UTF-16 text. Save it again as UTF-8.";

export interface Backup extends FeatureBackups {
  readonly settings: Settings;
}

const PARTS = DECLARATIONS.flatMap(({ backup = {} }) => Object.entries(backup)) as [
  keyof Backup,
  BackupPart<unknown>,
][];

function mapParts<T>(map: (part: BackupPart<unknown>, key: keyof Backup) => T): Record<string, T> {
  return Object.fromEntries(PARTS.map(([key, part]) => [key, map(part, key)]));
}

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
  ...mapParts(({ schema }) => schema),
});

export function writeBackup(backup: Backup): string {
  return `${JSON.stringify({ version: FORMAT.version, ...backup }, null, 2)}\n`;
}

/** JSON starts with an ASCII character, so UTF-16 shows itself even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).trim();
  } catch {
    throw new Error(NOT_TEXT);
  }
}

/** Firefox gives the line of a syntax error, and Chromium at most its position. */
function placeOf(error: unknown, text: string): string {
  const [, unit, at] = /at (line|position) (\d+)/.exec(reasonOf(error)) ?? [];
  if (!unit) return "";
  return ` at line ${unit === "line" ? at : text.slice(0, Number(at)).split("\n").length}`;
}

function parse(text: string): unknown {
  if (text === "") throw new Error("The file is empty.");
  if (text.includes("\0")) throw new Error(NOT_TEXT);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(
      `The file is not valid JSON${placeOf(error, text)}. It may be cut short, or lack a comma or a quote.`,
    );
  }
}

/**
 * Throws a sentence that names the field or the cause. A setting that the file does not name has its
 * value in `kept`, or else its default.
 */
export function readBackup(bytes: Uint8Array, kept: Partial<Settings> = {}): Backup {
  if (bytes.length > MAX_FILE_BYTES) throw new Error("The file is over 1 MB.");
  const json = parse(decode(bytes));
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
  const named = (migrated.data as Backup).settings;
  const unnamed = Object.entries(kept).filter(([field]) => !(field in named));
  return { ...backup, settings: { ...backup.settings, ...Object.fromEntries(unnamed) } } as Backup;
}

/** Returns what is to be stored when a file is imported over `current`. */
export function withImport(current: Backup, bytes: Uint8Array): Backup {
  const fields = DECLARED.flatMap(({ keptOnImport = [] }) => keptOnImport);
  const file = readBackup(bytes, pick(current.settings, fields));
  return { ...file, ...mapParts(({ merge }, key) => merge(current[key], file[key])) };
}

/** Undoes an import, except for what was changed since. */
export function withoutImport(current: Backup, before: Backup, imported: Backup): Backup {
  return {
    ...current,
    settings: withoutChanges(current.settings, before.settings, imported.settings),
    ...mapParts(({ undo }, key) => undo(current[key], before[key], imported[key])),
  };
}
