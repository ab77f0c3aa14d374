// Keeps the user's files in IndexedDB, and the same in all tabs. A tab writes only what it has changed itself. If that
// replaces something that it had not yet seen, the other text is kept too.
import { areEqual, removeFile, writeFile } from './files.js';
import { randomName, STORE_NAME } from './tabs.js';
/** @import { Bytes, Send } from './messages.js' */
/** @import { Tabs } from './tabs.js' */
/** @typedef {{path: string, bytes: Bytes, time: number, writer?: string}} Stored */

const OPENED_BUDGET_BYTES = 100e6; // for the models and pictures that were opened last
const RETRY_MS = 2000;
const WRITABLE = 0o200;
const UNFINISHED = /^\.doflab-.*\.part$/;

/** @type {(path: string) => boolean} Opened files, and the notes of which shader is running, are each tab's own. */
const isShared = path => path.startsWith('/home/') && !path.startsWith('/home/state/running/');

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

/**
 * Another tab's text under a new name, where the editor will offer it: see app/editor/code/drafts.cpp.
 * @param {Stored} replaced
 * @returns {Stored | undefined}
 */
function rescued({ path, bytes, time }) {
    if (path.startsWith('/home/state/unsaved/')) return { path: path.replace(/\.toml$/, `-${randomName()}.toml`), bytes, time };
    if (!path.startsWith('/home/data/')) return undefined;
    const draft = Uint8Array.from([...new TextEncoder().encode(`${path}\nother\n`), ...bytes]);
    return { path: `/home/state/drafts/${randomName()}.draft`, bytes: draft, time };
}

export class Storage {
    /** @type {IDBDatabase | undefined} */
    #database;
    /** @type {Map<string, string>} Of the files, as they were when last read from the store or sent to it. */
    #stamps = new Map();
    /** @type {Map<string, number>} When the versions that were last read had been written. */
    #seen = new Map();
    /** @type {Set<string>} */
    #failed = new Set();
    #willRetry = false;
    #hasWork = false;
    #FS;
    #tabs;
    #tell;
    /** @type {() => void} Hears that files have changed under the program. */
    onChange = () => {};
    /** @type {Promise<unknown>} Settles when all that keep() has begun is written. */
    written = Promise.resolve();

    /**
     * @param {any} FS
     * @param {Tabs} tabs
     * @param {Send} tell
     */
    constructor(FS, tabs, tell) {
        this.#FS = FS;
        this.#tabs = tabs;
        this.#tell = tell;
    }

    /** @param {Map<string, Bytes>} [carried] From a worker that has ended. They stand in for what is stored. */
    async restore(carried) {
        /** @type {string[]} */
        const missed = [];
        this.#tabs.onStored = paths => missed.push(...paths);
        try {
            const store = (await this.#open()).transaction('files', 'readwrite').objectStore('files');
            /** @type {Stored[]} */
            const records = await resultOf(store.getAll());
            let openedBytes = 0;
            for (const record of records.sort((a, b) => b.time - a.time)) {
                const { path, bytes } = record;
                if (path.startsWith('/files/') && (openedBytes += bytes.length) > OPENED_BUDGET_BYTES) store.delete(path);
                else this.#take(record);
            }
        } catch {
            this.#tell({ kind: 'unkept' });
        }
        this.#stamps = this.#presentStamps();
        carried?.forEach((bytes, path) => writeFile(this.#FS, path, bytes));
        this.#tabs.onStored = paths => this.#fetch(paths);
        await this.#fetch(missed);
        this.#noteWork([...this.#presentStamps().keys()]);
    }

    keep() {
        const before = this.#stamps;
        const now = (this.#stamps = this.#presentStamps());
        const changed = [...new Set([...before.keys(), ...now.keys()])].filter(path => before.get(path) !== now.get(path));
        this.#noteWork(changed.filter(path => now.has(path)));
        this.#send(changed);
    }

    /** @returns {Map<string, Bytes>} The files that the store may lack. */
    unkept() {
        const paths = [...this.#presentStamps().keys()].filter(path => this.#failed.has(path) || path.startsWith('/files/'));
        return new Map(paths.map(path => [path, this.#FS.readFile(path)]));
    }

    async #open() {
        const opening = indexedDB.open(STORE_NAME);
        opening.onupgradeneeded = () => opening.result.createObjectStore('files', { keyPath: 'path' });
        return (this.#database = await resultOf(opening));
    }

    /** @param {Stored} record */
    #take({ path, bytes, time }) {
        writeFile(this.#FS, path, bytes);
        this.#seen.set(path, time);
    }

    /** @param {string[]} paths */
    #noteWork(paths) {
        /** @type {(path: string) => boolean} */
        const isWork = path =>
            /^\/home\/(data|state\/drafts)\//.test(path) ||
            (path === '/home/state/editor.toml' && this.#FS.readFile(path, { encoding: 'utf8' }).includes('lessons_done = ["'));
        if (!this.#hasWork && (this.#hasWork = paths.some(isWork))) this.#tell({ kind: 'has_work' });
    }

    /** @param {string[]} paths */
    #send(paths) {
        // A model that is too large for the store must not take the answers down with it.
        for (const folder of ['/home/', '/files/']) {
            const own = paths.filter(path => path.startsWith(folder));
            if (own.length === 0) continue;
            const writing = this.#write(own).then(() => this.#succeed(own), () => this.#fail(own));
            this.written = Promise.all([this.written, writing]).then(() => {});
        }
    }

    /** @param {string[]} paths */
    async #write(paths) {
        const transaction = /** @type {IDBDatabase} */ (this.#database).transaction('files', 'readwrite');
        const store = transaction.objectStore('files');
        for (const path of paths) {
            const fits = this.#stamps.has(path) && this.#FS.stat(path).size <= OPENED_BUDGET_BYTES;
            const bytes = fits ? this.#FS.readFile(path) : undefined;
            if (isShared(path)) {
                const earlier = store.get(path);
                earlier.onsuccess = () => this.#rescue(earlier.result, bytes, store);
            }
            if (bytes) store.put({ path, bytes, time: Date.now(), writer: this.#tabs.name });
            else store.delete(path);
        }
        await new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
    }

    /**
     * @param {Stored | undefined} earlier
     * @param {Bytes | undefined} bytes That have taken its place.
     * @param {IDBObjectStore} store
     */
    #rescue(earlier, bytes, store) {
        if (!earlier || earlier.writer === this.#tabs.name || earlier.time === this.#seen.get(earlier.path)) return;
        const copy = bytes && areEqual(bytes, earlier.bytes) ? undefined : rescued(earlier);
        if (!copy) return;
        store.put(copy);
        this.#take(copy);
        this.onChange();
    }

    /** @param {string[]} paths */
    #succeed(paths) {
        const hadFailed = this.#failed.size > 0;
        for (const path of paths) this.#failed.delete(path);
        if (hadFailed && this.#failed.size === 0) this.#tell({ kind: 'kept' });
        if (paths.some(isShared)) this.#tabs.tell(paths.filter(isShared));
    }

    /** @param {string[]} paths */
    #fail(paths) {
        // The user still has the files that they opened.
        const work = paths.filter(path => path.startsWith('/home/'));
        if (work.length === 0) return;
        if (this.#failed.size === 0) this.#tell({ kind: 'unkept' });
        for (const path of work) this.#failed.add(path);
        if (this.#willRetry) return;
        this.#willRetry = true;
        setTimeout(async () => {
            // Browsers close a connection when the disk is full, and Safari when it likes.
            this.#database?.close();
            await this.#open().catch(() => {});
            this.#willRetry = false;
            this.keep();
            this.#send([...this.#failed]);
        }, RETRY_MS);
    }

    /** @param {string[]} paths That another tab has stored. */
    async #fetch(paths) {
        if (paths.length === 0) return;
        const before = new Map(this.#stamps);
        try {
            const store = /** @type {IDBDatabase} */ (this.#database).transaction('files').objectStore('files');
            const records = await Promise.all(paths.map(path => resultOf(store.get(path))));
            const now = this.#presentStamps();
            // What this tab has changed meanwhile stays. Writing that rescues the other's.
            const taken = paths.filter((path, at) => {
                if (now.get(path) !== before.get(path) || this.#failed.has(path)) return false;
                if (records[at]) this.#take(records[at]);
                else removeFile(this.#FS, path);
                return true;
            });
            const after = this.#presentStamps();
            for (const path of taken) {
                if (after.has(path)) this.#stamps.set(path, String(after.get(path)));
                else this.#stamps.delete(path);
            }
            this.onChange();
        } catch {
            // This tab goes on with what it has, and its next write rescues the other's.
        }
    }

    /** It reads the nodes themselves, since asking about a file of the site's would fetch it. */
    #presentStamps() {
        /** @type {Map<string, string>} */
        const stamps = new Map();
        /** @type {(path: string, node: any) => void} */
        const visit = (path, node) => {
            if (UNFINISHED.test(node.name)) return;
            if (this.#FS.isDir(node.mode)) {
                for (const [name, child] of Object.entries(node.contents)) visit(`${path}/${name}`, child);
            } else if (node.mode & WRITABLE) {
                stamps.set(path, `${node.id} ${node.mtime} ${node.usedBytes}`);
            }
        };
        for (const folder of ['/home', '/files']) visit(folder, this.#FS.lookupPath(folder).node);
        return stamps;
    }
}
