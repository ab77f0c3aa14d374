// Keeps the user's files in IndexedDB. Only what this tab has changed is written, so two tabs lose nothing of each other's.
import { writeFile } from './files.js';
/** @import { Bytes, Send } from './messages.js' */

const OPENED_BUDGET_BYTES = 100e6; // for the models and pictures that were opened last
const WRITABLE = 0o200;

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
const resultOf = request =>
    new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
    });

export class Storage {
    /** @type {IDBDatabase | undefined} */
    #database;
    /** @type {Map<string, string>} */
    #stamps = new Map();
    #FS;
    #tell;
    /** Settles when all that keep() has begun is written. */
    written = Promise.resolve();

    /**
     * @param {any} FS
     * @param {Send} tell
     */
    constructor(FS, tell) {
        this.#FS = FS;
        this.#tell = tell;
    }

    /** @param {Map<string, Bytes>} [carried] These stand in for what is stored. */
    async restore(carried) {
        try {
            // Two courses on one host each have their own.
            const opening = indexedDB.open(`doflab ${new URL('..', import.meta.url).pathname}`);
            opening.onupgradeneeded = () => opening.result.createObjectStore('files', { keyPath: 'path' });
            this.#database = await resultOf(opening);
            const store = this.#database.transaction('files', 'readwrite').objectStore('files');
            /** @type {{path: string, bytes: Bytes, time: number}[]} */
            const records = carried ? [] : await resultOf(store.getAll());
            let openedBytes = 0;
            for (const { path, bytes } of records.sort((a, b) => b.time - a.time)) {
                if (path.startsWith('/files/') && (openedBytes += bytes.length) > OPENED_BUDGET_BYTES) store.delete(path);
                else writeFile(this.#FS, path, bytes);
            }
        } catch {
            this.#fail();
        }
        carried?.forEach((bytes, path) => writeFile(this.#FS, path, bytes));
        this.#stamps = this.#presentStamps();
    }

    keep() {
        const before = this.#stamps;
        const now = (this.#stamps = this.#presentStamps());
        const changed = [...new Set([...before.keys(), ...now.keys()])].filter(path => before.get(path) !== now.get(path));
        if (!this.#database || changed.length === 0) return;
        try {
            const transaction = this.#database.transaction('files', 'readwrite');
            const store = transaction.objectStore('files');
            for (const path of changed) {
                if (now.has(path) && this.#FS.stat(path).size <= OPENED_BUDGET_BYTES)
                    store.put({ path, bytes: this.#FS.readFile(path), time: Date.now() });
                else store.delete(path);
            }
            this.written = new Promise(done => {
                transaction.oncomplete = () => done();
                transaction.onabort = () => done(this.#fail());
            });
            transaction.commit();
        } catch {
            this.#fail();
        }
    }

    /** @returns {Map<string, Bytes>} */
    everything() {
        return new Map([...this.#presentStamps().keys()].map(path => [path, this.#FS.readFile(path)]));
    }

    #fail() {
        this.#tell({ kind: 'unkept' });
    }

    /** It reads the nodes themselves, since asking about a file of the site's would fetch it. */
    #presentStamps() {
        /** @type {Map<string, string>} */
        const stamps = new Map();
        /** @type {(path: string, node: any) => void} */
        const visit = (path, node) => {
            if (this.#FS.isDir(node.mode)) {
                for (const [name, child] of Object.entries(node.contents)) visit(`${path}/${name}`, child);
            } else if (node.mode & WRITABLE && !path.includes('.part')) {
                stamps.set(path, `${node.id} ${node.mtime} ${node.usedBytes}`);
            }
        };
        for (const folder of ['/home', '/files']) visit(folder, this.#FS.lookupPath(folder).node);
        return stamps;
    }
}
