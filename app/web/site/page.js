// The page: it loads the program, starts the editor's worker, shows its frames and sends it the user's input.
import { fetchPacked } from './download.js';
import { listenToKeyboard } from './keyboard.js';
import { listenToPointer } from './pointer.js';
import { post } from './program.js';
import { copy, download, expectCopy, listenToDrops, pickFiles } from './transfers.js';
/** @import { Bytes, Message, Send } from './messages.js' */

const MOST_LOSSES = 3; // of the context, in a minute
/** @type {(id: string) => HTMLElement} */
const element = id => /** @type {HTMLElement} */ (document.getElementById(id));
const canvas = /** @type {HTMLCanvasElement} */ (element('editor'));
const field = /** @type {HTMLTextAreaElement} */ (element('keys'));
const bar = /** @type {HTMLProgressElement} */ (element('bar'));

/** @type {Worker | undefined} */
let worker;
/** @type {{resolve: (url: string) => void, reject: (why: Error) => void}[]} */
const awaitingPicture = [];
/** @type {number[]} */
const lossTimes = [];
let failure = '';
let hasDrawn = false;
let clickMayCopy = false;
let swipedArea = [0, 0, 0, 0];
let isUnkept = false;
let hasAskedToLast = false;
/** Drops and picks whose files the worker is still reading. */
let unreadBatches = 0;

/** @type {Send} */
const send = message => {
    if (!worker) return;
    if (message.files) {
        unreadBatches += 1;
        canvas.ariaBusy = 'true';
    }
    post(worker, message);
};

/**
 * @param {string} [text]
 * @param {number} [fraction]
 */
function showProgress(text = 'Working', fraction = undefined) {
    element('loading').hidden = false;
    element('doing').textContent = text;
    if (fraction === undefined) bar.removeAttribute('value');
    else bar.value = fraction;
}

/**
 * @param {string} text
 * @param {boolean} [isOfWork] It gets the button that downloads all of it.
 */
function warn(text, isOfWork = false) {
    element('warning').hidden = false;
    element('download-work').hidden = !isOfWork;
    element('warning-text').textContent = text;
}

/** @param {boolean} unkept */
function tellOfStore(unkept) {
    if (unkept) warn('This browser is not keeping your code or progress. Download your work before you leave this page.', true);
    else if (isUnkept) warn('Your work is being kept again.');
    isUnkept = unkept;
    onbeforeunload = unkept ? event => event.preventDefault() : null;
}

/** Without leave to last, a store is cleared when the disk fills up, and in Safari after a week with no visit. */
async function askToLast() {
    if (hasAskedToLast) return;
    hasAskedToLast = true;
    const granted = await navigator.storage?.persist?.().catch(() => false);
    if (granted || isUnkept) return;
    const when = window === top ? 'when it needs room, or after a week with no visit' : 'as soon as it is closed';
    warn(`This browser has not promised to keep your work, and may delete it ${when}. Download it before you stop.`, true);
}

/** @param {string} text */
function fail(text) {
    worker?.terminate();
    worker = undefined;
    failure = text;
    element('loading').hidden = canvas.hidden = true;
    element('failure').hidden = false;
    element('failure-text').textContent = text[0].toUpperCase() + text.slice(1);
    for (const { reject } of awaitingPicture.splice(0)) reject(new Error(text));
}

function sendSize() {
    const { width, height } = canvas.getBoundingClientRect();
    const [widthPx, heightPx] = [width, height].map(length => Math.round(length * devicePixelRatio));
    send({ kind: 'size', width: Math.round(width), height: Math.round(height), widthPx, heightPx });
}

/** Moving to a screen of another density changes no size. */
function watchDensity() {
    sendSize();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchDensity, { once: true });
}

/** @param {ImageBitmap} bitmap */
function showFrame(bitmap) {
    if (canvas.width !== bitmap.width || canvas.height !== bitmap.height)
        Object.assign(canvas, { width: bitmap.width, height: bitmap.height });
    canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(bitmap);
    element('loading').hidden = hasDrawn = true;
    // A hidden tab gets no animation frames, and a film that is being made should go on there.
    const shown = () => send({ kind: 'shown' });
    if (document.hidden) shown();
    else requestAnimationFrame(shown);
}

/** @param {Message} state */
function follow({ need, tracing, typing, copies, query, swiped, text = '' }) {
    swipedArea = swiped ?? swipedArea;
    if (element('problem').textContent !== text) element('problem').textContent = text;
    clickMayCopy = Boolean(copies);
    element('loading').hidden = hasDrawn;
    canvas.ariaBusy = String(unreadBatches > 0 || need === 'frames' || tracing);
    const inputMode = typing ? 'text' : 'none';
    if (field.inputMode !== inputMode) field.inputMode = inputMode;
    if (typeof query === 'string' && location.search + location.hash !== query)
        history.replaceState(null, '', location.pathname + query);
}

/** @param {Message} message */
function givePicture({ bytes, text }) {
    for (const { resolve, reject } of awaitingPicture.splice(0)) {
        if (!bytes) {
            reject(new Error(text));
            continue;
        }
        const reader = new FileReader();
        reader.onload = () => resolve(String(reader.result));
        reader.readAsDataURL(new Blob([bytes], { type: 'image/png' }));
    }
}

/** @param {Message} message */
function receive(message) {
    const text = message.text ?? '';
    switch (message.kind) {
        case 'frame': return showFrame(/** @type {ImageBitmap} */ (message.bitmap));
        case 'stepped': return follow(message);
        case 'files_read': return (unreadBatches -= 1);
        case 'progress': return showProgress(message.text, message.fraction);
        case 'title': return (document.title = text);
        case 'cursor': return (canvas.style.cursor = text);
        case 'copy': return copy(text);
        case 'open_link': return window.open(text, '_blank', 'noopener,noreferrer');
        case 'pick': return pickFiles(text, send);
        case 'download': return download(text, /** @type {Bytes} */ (message.bytes));
        case 'picture': return givePicture(message);
        case 'full_screen': return (message.on ? document.body.requestFullscreen?.() : document.exitFullscreen?.())?.catch(() => {});
        case 'warning': return warn(text);
        case 'has_work': return askToLast();
        case 'unkept': return tellOfStore(true);
        case 'kept': return tellOfStore(false);
        case 'lost':
            if (lossTimes.push(Date.now()) > MOST_LOSSES && Date.now() - lossTimes[lossTimes.length - 1 - MOST_LOSSES] < 60_000)
                return fail('The graphics driver keeps being reset. Close other tabs, and reload this page.');
            warn('The graphics driver was reset, so doflab has started again. Your work is kept.');
            return startEditor(message.carried);
        default: return fail(text);
    }
}

/** @returns {Promise<{module: WebAssembly.Module, pack: Bytes}>} */
async function load() {
    let fetched = 0;
    /** @param {string} name */
    const get = name => fetchPacked(new URL(name, import.meta.url), bytes => {
        showProgress('Loading doflab', (fetched += bytes) / Number(bar.dataset.bytes));
    });
    const [code, pack] = await Promise.all([get('program.bin'), get('files.bin')]);
    showProgress('Starting');
    const module = await WebAssembly.compile(code).catch(() => {
        throw new Error("This browser's WebAssembly is too old for doflab, which needs its SIMD and its exceptions.");
    });
    return { module, pack };
}

/** @type {ReturnType<typeof load> | undefined} */
let loaded;

/** @param {Map<string, Bytes>} [carried] */
async function startEditor(carried) {
    worker?.terminate();
    worker = undefined;
    unreadBatches = 0;
    canvas.ariaBusy = 'true';
    try {
        const { module, pack } = await (loaded ??= load());
        worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
        worker.onmessage = ({ data }) => receive(data);
        worker.onerror = event => fail(`The editor's worker failed: ${event.message ?? 'it could not be started'}.`);
        const pairs = [location.search, location.hash].flatMap(part => [...new URLSearchParams(part.slice(1))]);
        send({ kind: 'start', module, bytes: pack.slice(), carried, address: location.origin + location.pathname, pairs });
        sendSize();
        if (awaitingPicture.length > 0) send({ kind: 'picture' });
    } catch (error) {
        fail(/** @type {Error} */ (error).message);
    }
}

/** @returns {Promise<string>} Pane A's finished picture, as a PNG data URL. */
function picture() {
    return new Promise((resolve, reject) => {
        if (failure) return reject(new Error(failure));
        awaitingPicture.push({ resolve, reject });
        send({ kind: 'picture' });
    });
}

Object.assign(window, { doflab: { picture } });
element('failure').hidden = true;
element('failure').classList.remove('untried');
const lacking = ['WebAssembly', 'Worker', 'OffscreenCanvas', 'DecompressionStream'].find(name => !(name in window));
if (lacking) {
    fail(`This browser lacks ${lacking}, which doflab needs. Try a newer one.`);
} else {
    listenToKeyboard(field, send);
    listenToPointer(canvas, send, ({ x, y }) => x >= swipedArea[0] && y >= swipedArea[1] && x < swipedArea[2] && y < swipedArea[3]);
    listenToDrops(send);
    canvas.addEventListener('mousedown', event => event.preventDefault()); // which would take the keyboard away
    for (const type of ['pointerdown', 'pointerup']) canvas.addEventListener(type, () => field.focus({ preventScroll: true }));
    canvas.addEventListener('pointerup', () => clickMayCopy && expectCopy());
    field.addEventListener('keydown', ({ ctrlKey, metaKey, key, code }) => {
        const copies = /^([cx]|Insert)$/i.test(key) || /^Key[CX]$/.test(code);
        if ((ctrlKey || metaKey) && copies && field.inputMode === 'text') expectCopy();
    });
    element('download-work').onclick = () => send({ kind: 'download_work' });
    for (const id of ['dismiss', 'download-work']) {
        element(id).addEventListener('click', () => {
            element('warning').hidden = true;
            field.focus();
        });
    }
    // The page's own boxes take the keyboard, and only the field turns keys into letters.
    const box = /** @type {HTMLDialogElement} */ (document.querySelector('dialog'));
    for (const type of ['close', 'change', 'cancel'])
        box.addEventListener(type, () => setTimeout(() => box.open || field.focus({ preventScroll: true })), { capture: true });
    addEventListener('hashchange', () => location.reload());
    document.addEventListener('visibilitychange', () => send({ kind: 'shown' }));
    new ResizeObserver(sendSize).observe(canvas);
    watchDensity();
    if (window === top) field.focus();
    showProgress('Loading doflab', 0);
    startEditor();
}
