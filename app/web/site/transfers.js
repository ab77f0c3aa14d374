// Files and text on their way in and out. Browsers allow some of this only just after a click, so a dialog asks for one.
/** @import { Bytes, Send } from './messages.js' */

const LONGEST_COPY_MS = 5000; // for the worker to answer
const dialog = /** @type {HTMLDialogElement} */ (document.querySelector('dialog'));

/**
 * @param {string} title
 * @param {HTMLElement} control
 */
function ask(title, control) {
    dialog.querySelector('p')?.replaceChildren(title);
    dialog.querySelector('div')?.replaceChildren(control);
    dialog.showModal();
}

/**
 * @param {string} title
 * @param {Send} send
 */
export function pickFiles(title, send) {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    const answer = () => {
        dialog.onclose = null;
        dialog.close();
        input.remove();
        send({ kind: 'open', files: new Map([...(input.files ?? [])].map(file => [file.name, file])) });
    };
    input.onchange = input.oncancel = dialog.onclose = answer;
    if (!navigator.userActivation?.isActive) return ask(title, input);
    dialog.querySelector('div')?.replaceChildren(input);
    input.click();
}

/**
 * @param {FileSystemEntry} entry
 * @param {Map<string, File>} files
 */
async function gather(entry, files) {
    if (entry.isFile) {
        const file = await new Promise((...ends) => /** @type {FileSystemFileEntry} */ (entry).file(...ends));
        return void files.set(entry.fullPath.slice(1), file);
    }
    const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
    // It gives a folder's entries a batch at a time.
    for (let batch; (batch = await new Promise((...ends) => reader.readEntries(...ends))).length > 0; ) {
        for (const inner of batch) await gather(inner, files);
    }
}

/** @param {Send} send */
export function listenToDrops(send) {
    addEventListener('dragover', event => event.preventDefault());
    addEventListener('drop', async event => {
        event.preventDefault();
        const items = [...(event.dataTransfer?.items ?? [])];
        /** @type {Map<string, File>} */
        const files = new Map();
        for (const { entry, file } of items.map(item => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }))) {
            if (entry?.isDirectory) await gather(entry, files);
            else if (file) files.set(file.name, file);
        }
        send({ kind: 'move', x: event.clientX, y: event.clientY });
        send({ kind: 'open', files });
    });
}

/**
 * @param {string} name
 * @param {Bytes} bytes
 */
export function download(name, bytes) {
    const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @type {{give: (text: Blob) => void, withdraw: () => void, written: Promise<void>} | undefined} */
let promised;

/**
 * Safari lets a page write to the clipboard only while it handles the user's key or click, and the text comes later,
 * from the worker. So the write begins now, with a promise. If no text comes, the clipboard stays as it is.
 */
export function expectCopy() {
    promised?.withdraw();
    if (!navigator.clipboard?.write || !('ClipboardItem' in window)) return;
    const own = /** @type {NonNullable<typeof promised>} */ ({});
    const text = new Promise((give, withdraw) => Object.assign(own, { give, withdraw }));
    own.written = navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
    for (const outcome of [text, own.written]) outcome.catch(() => {});
    promised = own;
    setTimeout(() => {
        own.withdraw();
        if (promised === own) promised = undefined;
    }, LONGEST_COPY_MS);
}

/** @param {string} text */
export async function copy(text) {
    const begun = promised;
    promised = undefined;
    try {
        begun?.give(new Blob([text], { type: 'text/plain' }));
        await (begun?.written ?? Promise.reject()).catch(() => navigator.clipboard.writeText(text));
    } catch {
        const field = Object.assign(document.createElement('textarea'), { value: text, readOnly: true, rows: 5 });
        ask('This browser does not let doflab use the clipboard. Copy it from here.', field);
        field.select();
    }
}
