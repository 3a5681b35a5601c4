/** The words that people search help with, where the prompt has words of its own. */

/** A row whose text fits a pattern is also found by the words beside it. */
const SYNONYMS: readonly (readonly [own: RegExp, everyday: string])[] = [
  [/^(close|delete|remove|forget|clear)\b/i, "delete remove"],
  [/^close\b/i, "kill"],
  [/^forget\b/i, "erase clear privacy"],
  [/^(re)?name\b/i, "rename"],
  [/\bput\b.*\baway\b|^name\b|\bstore this window\b/i, "save session workspace stash later"],
  [/\bbring back\b/i, "restore session workspace reopen load"],
  [/^(undo|restore)\b|\brecently closed\b/i, "undo restore reopen recover"],
  [/\bbookmark/i, "favourite favorite star"],
  [/\bsleep\b/i, "suspend discard unload hibernate"],
  [/\b(un)?mute\b/i, "sound audio silence"],
  [/^reload\b/i, "refresh"],
  [/^duplicate\b/i, "clone"],
  [/\bduplicate tabs\b/i, "duplicates dedupe"],
  [/^copy\b/i, "clipboard share"],
  [/\b(url|address)\b/i, "url address link"],
  [/^mark\b.*\b(selection|match)/i, "select multiple several many"],
  [/\bactions\b/i, "menu"],
  [/\b(find|search)\b/i, "find search"],
  [/^(sort|merge)\b/i, "arrange organise organize tidy"],
  [/\bprivate\b/i, "incognito"],
  [/\bhid(e|den)\b/i, "hide exclude block ignore"],
  [/\btheme\b/i, "dark light mode colours colors appearance"],
  [/^settings\b/i, "options preferences configure"],
  [/\b(rebind|shortcuts)\b/i, "change keyboard shortcuts hotkeys keybindings"],
  [/\bexport\b.*\bimport\b/i, "backup reset"],
  [/^cancel\b/i, "quit exit dismiss"],
];

export function everydayWords(title: string): string[] {
  return SYNONYMS.flatMap(([own, everyday]) => (own.test(title) ? everyday.split(" ") : []));
}
