// Keeps the user's work in IndexedDB, as bytes by name. Go decides what they mean.

import { askToPersist } from "./standing.js";

const STORE = "work";
const SHOWN = "mixtag-shown";

/**
 * Opens the store and reads all of it. Where the browser refuses, the page
 * starts with nothing and each write fails with the reason.
 */
export async function openStorage() {
  const database = connect();
  /**
   * Reads the entries, and gives those that are known already as empty.
   * @param {string[]} known
   * @returns {Promise<Record<string, Uint8Array>>}
   */
  const read = async (known) => {
    const store = (await database).transaction(STORE).objectStore(STORE);
    const names = (await outcome(store.getAllKeys())).map(String);
    const values = await Promise.all(names.map((name) => (known.includes(name) ? new Uint8Array() : outcome(store.get(name)))));
    return Object.fromEntries(names.map((name, i) => [name, values[i]]));
  };
  const tabs = new BroadcastChannel("mixtag");
  tabs.onmessage = () => dispatchEvent(new Event("mixtag-saved-elsewhere"));

  return {
    found: await read([]).catch((cause) => (console.info("mixtag: saved work is unavailable:", cause), {})),
    read,
    remembered: session((kept) => kept.getItem(SHOWN)) ?? "",
    remember: (/** @type {string} */ id) => session((kept) => kept.setItem(SHOWN, id)),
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
      askToPersist();
    },
  };
}

/**
 * Uses what the browser keeps for this tab alone, if it allows that.
 * @template T
 * @param {(kept: Storage) => T} use
 */
function session(use) {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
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
