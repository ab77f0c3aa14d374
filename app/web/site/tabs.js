// The other tabs that have this site open. Each has a file system of its own, and they share one store.

/** Two courses on one host each have their own store. */
export const STORE_NAME = `doflab ${new URL('..', import.meta.url).pathname}`;
const REPLY_MS = 100;

export const randomName = () => [...crypto.getRandomValues(new Uint32Array(2))].map(part => part.toString(16)).join('');

export class Tabs {
    name = randomName();
    /** @type {Set<string>} Those that have been heard from. One that has closed since is still among them. */
    others = new Set();
    /** @type {(paths: string[]) => void} Hears which files another tab has stored. */
    onStored = () => {};
    /** Settles when the others have had time to answer. */
    greeted = new Promise(done => setTimeout(done, REPLY_MS));
    #channel = new BroadcastChannel(STORE_NAME);

    constructor() {
        this.#channel.onmessage = ({ data: { from, paths } }) => {
            if (!this.others.has(from)) this.tell([]);
            this.others.add(from);
            if (paths.length > 0) this.onStored(paths);
        };
        this.tell([]);
    }

    /** @param {string[]} paths */
    tell(paths) {
        this.#channel.postMessage({ from: this.name, paths });
    }
}
