/** The extension's private file system. */

/** Returns a `catch` handler that ignores errors of this name, and throws all others again. */
export function ignoring(name: string): (error: Error) => undefined {
  return (error) => {
    if (error.name !== name) throw error;
  };
}

/** There is no file system in Firefox under “Never remember history”. */
export function rootFolder(): Promise<FileSystemDirectoryHandle | undefined> {
  return navigator.storage.getDirectory().catch(ignoring("SecurityError"));
}
