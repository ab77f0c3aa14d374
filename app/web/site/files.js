// Fills the program's file system with doflab's own files, and with the site's.
/** @import { Bytes, Send } from './messages.js' */

const DATA = '/share/doflab';
const OWN = '/home/data';
const READ_ONLY = 0o444;
const INPUT_OUTPUT_ERROR = 29;

/**
 * @param {any} FS
 * @param {string} path
 * @param {Bytes} bytes
 */
export function writeFile(FS, path, bytes) {
    FS.mkdirTree(path.slice(0, path.lastIndexOf('/')));
    if (FS.analyzePath(path).exists) FS.unlink(path);
    FS.writeFile(path, bytes, { canOwn: true });
}

/**
 * With the folders that this leaves empty, up to the user's own.
 * @param {any} FS
 * @param {string} path
 */
export function removeFile(FS, path) {
    if (!FS.analyzePath(path).exists) return;
    FS.unlink(path);
    const parts = path.split('/');
    while (parts.pop() && parts.length > 4 && FS.readdir(parts.join('/')).length === 2) FS.rmdir(parts.join('/')); // . and ..
}

/**
 * Where a file that the user has opened can go, and leave an earlier one of that name as it is.
 * @param {any} FS
 * @param {string} name
 * @param {Bytes} bytes
 */
export function freeName(FS, name, bytes) {
    for (let copy = 1; ; ++copy) {
        const tried = copy === 1 ? name : name.replace(/(\.[^.]*)?$/, ` (${copy})$1`);
        const { exists, object } = FS.analyzePath(`/files/${tried}`);
        if (!exists || (FS.isFile(object.mode) && areEqual(FS.readFile(`/files/${tried}`), bytes))) return tried;
    }
}

/** @type {(a: Bytes, b: Bytes) => boolean} */
export const areEqual = (a, b) => a.length === b.length && a.every((byte, at) => byte === b[at]);

/**
 * Makes a file that is fetched when it is first looked at. A worker may wait for that.
 * @param {any} FS
 * @param {string} path
 * @param {URL} url
 * @param {Send} tell
 */
function writeLazyFile(FS, path, url, tell) {
    writeFile(FS, path, new Uint8Array());
    FS.chmod(path, READ_ONLY);
    const { node } = FS.lookupPath(path);
    const { node_ops: nodeOps, stream_ops: streamOps } = node;
    const fetchNow = () => {
        tell({ kind: 'progress', text: `Fetching ${path.split('/').pop()}` });
        const request = new XMLHttpRequest();
        request.open('GET', url, false);
        request.responseType = 'arraybuffer';
        try {
            request.send();
        } catch {
            // Its status is then 0.
        }
        if (request.status !== 200) {
            tell({ kind: 'warning', text: `${url.pathname} could not be fetched. Check the connection, and try again.` });
            throw new FS.ErrnoError(INPUT_OUTPUT_ERROR);
        }
        const contents = new Uint8Array(request.response);
        Object.assign(node, { contents, usedBytes: contents.length, node_ops: nodeOps, stream_ops: streamOps });
    };
    node.node_ops = { ...nodeOps, getattr: () => (fetchNow(), nodeOps.getattr(node)) };
    node.stream_ops = { ...streamOps, open: fetchNow };
}

/** @type {(path: string, folder: URL) => URL} */
const urlOf = (path, folder) => new URL(path.split('/').map(encodeURIComponent).join('/'), folder);

/**
 * @param {any} FS
 * @param {Bytes} pack A line of JSON with each file's size, or null for one that is fetched apart; then their bytes.
 * @param {Send} tell
 */
export function addProgramFiles(FS, pack, tell) {
    let at = pack.indexOf(10) + 1;
    /** @type {[string, number | null][]} */
    const sizes = JSON.parse(new TextDecoder().decode(pack.subarray(0, at)));
    for (const [path, size] of sizes) {
        if (size === null) writeLazyFile(FS, `${DATA}/${path}`, urlOf(path, new URL('.', import.meta.url)), tell);
        else writeFile(FS, `${DATA}/${path}`, pack.subarray(at, (at += size)));
    }
    for (const folder of ['/files', OWN]) FS.mkdirTree(folder);
}

/**
 * The lecturer's files, which own/files.txt lists because a static host cannot.
 * @param {any} FS
 * @param {Send} tell
 */
export async function addSiteFiles(FS, tell) {
    const folder = new URL('../own/', import.meta.url);
    const response = await fetch(new URL('files.txt', folder), { cache: 'no-cache' });
    if (!response.ok) return;
    const bytes = new Uint8Array(await response.arrayBuffer());
    const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(bytes);
    for (const line of text.split(/[\r\n]+/)) {
        const parts = line.trim().split(/[\\/]/).filter(part => part !== '' && part !== '.');
        if (parts.length === 0 || parts[0].startsWith('#')) continue;
        const path = parts.join('/');
        try {
            if (parts.includes('..')) throw new RangeError(path);
            writeLazyFile(FS, `${OWN}/${path}`, urlOf(path, folder), tell);
            if (/^scenes\/[^/]+\/scene\.toml$/.test(path))
                FS.symlink(`${OWN}/scenes/${parts[1]}`, `${DATA}/assets/scenes/${parts[1]}`);
        } catch {
            tell({ kind: 'warning', text: `In own/files.txt, ${path} lies outside own/, or its name is taken.` });
        }
    }
}
