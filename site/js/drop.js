// Lists the files in a drop, those inside folders too.

/**
 * It must be called during the drop's event, after which the items are gone.
 * @param {DataTransfer} transfer
 */
export async function droppedFiles(transfer) {
  const items = [...transfer.items].filter(({ kind }) => kind === "file").map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const lists = await Promise.all(items.map(({ entry, file }) => (entry?.isDirectory ? filesIn(entry) : file ? [file] : [])));
  return lists.flat();
}

/**
 * Returns them in the order of their names, less hidden ones.
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesIn(entry) {
  if (entry.isFile) {
    return [await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject))];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {() => Promise<FileSystemEntry[]>} */
  const next = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const children = [];
  for (let some = await next(); some.length > 0; some = await next()) children.push(...some);
  children.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  return (await Promise.all(children.filter(({ name }) => !name.startsWith(".")).map(filesIn))).flat();
}
