// Keeps the user's work in IndexedDB, as bytes by name. Go decides what they mean.

const STORE = "work";

/**
 * Opens the store and reads all of it. Where the browser refuses, the page
 * starts with nothing and each write fails with the reason.
 */
export async function openStorage() {
  const database = connect();
  /** @type {Record<string, Uint8Array>} */
  const found = {};
  try {
    const store = (await database).transaction(STORE).objectStore(STORE);
    const [names, values] = await Promise.all([outcome(store.getAllKeys()), outcome(store.getAll())]);
    names.forEach((name, i) => (found[String(name)] = values[i]));
  } catch (cause) {
    console.info("mixtag: saved work is unavailable:", cause);
  }
  const tabs = new BroadcastChannel("mixtag");
  tabs.onmessage = () => dispatchEvent(new Event("mixtag-saved-elsewhere"));

  return {
    found,
    /**
     * Writes entries all together or not at all. Null removes one.
     * @param {Record<string, Uint8Array | null>} entries
     */
    async write(entries) {
      const transaction = (await database).transaction(STORE, "readwrite");
      const store = transaction.objectStore(STORE);
      for (const [name, bytes] of Object.entries(entries)) {
        if (bytes) store.put(bytes, name);
        else store.delete(name);
      }
      transaction.commit(); // now, in case the page is closing
      await new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error);
      });
      tabs.postMessage("saved");
    },
  };
}

async function connect() {
  const request = indexedDB.open("mixtag", 1);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return outcome(request);
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
