// The editor's worker: it owns the program and its WebGL2 context, and gives the program its turns.
import { addProgramFiles, addSiteFiles, freeName, writeFile } from './files.js';
import { post, startProgram } from './program.js';
import { Storage } from './storage.js';
import { Tabs } from './tabs.js';
/** @import { Bytes, Message, Send } from './messages.js' */

const WATCH_MS = 310; // a little over the main loop's own interval
const PICTURE = /\.(png|jpe?g|webp|tiff?|exr|hdr|pfm|npy|npz)$/i;
const tabs = new Tabs();
const canvas = new OffscreenCanvas(1, 1);
const gl = canvas.getContext('webgl2', { alpha: false, depth: false, antialias: false, powerPreference: 'high-performance' });
/** @type {Map<number | undefined, Worker>} */
const jobs = new Map();
/** @type {Awaited<ReturnType<typeof startProgram>>} */
let program;
/** @type {WebAssembly.Module} */
let module;
/** @type {Storage} */
let storage;
let timer = 0;
let awaitsPage = false; // which has yet to show the last frame
let wantsStep = false;
let wantsRedraw = false;
let wasBusy = false;
let ended = false;

/** @type {Send} */
const tell = message => post(self, message);

/** @param {Message} message */
async function end(message) {
    if (ended) return;
    ended = true;
    storage?.keep();
    await storage?.written;
    tell(gl?.isContextLost() ? { kind: 'lost', carried: storage?.unkept() } : message);
}

/** @type {Send} */
function send(message) {
    try {
        if (!ended) program.send(message);
    } catch (error) {
        end({ kind: 'failure', text: `doflab has crashed (${error}).` });
    }
}

/** @param {number} delayMs */
function stepIn(delayMs) {
    if (wantsStep && (timer || delayMs > 0)) return;
    wantsStep = delayMs === 0;
    clearTimeout(timer);
    timer = wantsStep && awaitsPage ? 0 : setTimeout(step, delayMs);
}

function step() {
    if (gl?.isContextLost()) return void end({ kind: 'lost' });
    const redraw = wantsRedraw;
    timer = 0;
    wantsStep = wantsRedraw = false;
    send({ kind: 'step', redraw });
    if (!ended) storage.keep();
}

function redraw() {
    wantsRedraw = true;
    stepIn(0);
}

/** @param {number | undefined} job */
function stopJob(job) {
    jobs.get(job)?.terminate();
    jobs.delete(job);
}

/** @param {Message} order */
function startJob(order) {
    const worker = new Worker(new URL('side_job.js', import.meta.url), { type: 'module' });
    /** @type {Send} */
    const passOn = news => {
        if (!jobs.has(order.job)) return;
        const late = { kind: 'failure', text: `it had not ended after ${Math.round(news.mostSeconds ?? 0)} seconds` };
        if (news.mostSeconds) setTimeout(passOn, 1000 * news.mostSeconds, late);
        send({ ...news, kind: 'job_news', job: order.job });
        if (news.kind === 'job_done' || news.kind === 'failure') stopJob(order.job);
        if (news.kind !== 'progress') redraw();
    };
    worker.onmessage = ({ data }) => passOn(data);
    worker.onerror = () => passOn({ kind: 'failure', text: 'its worker did not start' });
    jobs.set(order.job, worker);
    post(worker, { ...order, module });
}

/** @type {Send} */
function fromProgram(message) {
    switch (message.kind) {
        case 'frame':
            if (gl?.isContextLost()) return;
            awaitsPage = true;
            return tell({ kind: 'frame', bitmap: canvas.transferToImageBitmap() });
        case 'stepped':
            // One more look after the last frame finds any file that it changed.
            if (message.need !== 'nothing' || wasBusy) stepIn(message.need === 'frames' ? 0 : WATCH_MS);
            wasBusy = message.need === 'frames';
            return tell(message);
        case 'start_job':
            return startJob(message);
        case 'stop_job':
            return stopJob(message.job);
        case 'failure':
            return void end(message);
        default:
            return tell(message);
    }
}

/** @param {Message} message */
async function start(message) {
    if (!gl) throw new Error('This browser gives no WebGL2. Turn on its hardware acceleration, or try a newer one.');
    // No further step is taken, or the user's shader would get the blame for a loss that came while it was idle.
    canvas.addEventListener('webglcontextlost', () => end({ kind: 'lost' }));
    module = /** @type {WebAssembly.Module} */ (message.module);
    program = await startProgram(module, fromProgram, tabs);
    program.GL.makeContextCurrent(program.GL.registerContext(gl, { majorVersion: 2, enableExtensionsByDefault: true }));
    addProgramFiles(program.FS, /** @type {Bytes} */ (message.bytes), tell);
    await addSiteFiles(program.FS, tell);
    const restored = new Storage(program.FS, tabs, tell);
    await Promise.all([restored.restore(message.carried), tabs.greeted]);
    storage = restored;
    storage.onChange = () => {
        wasBusy = true; // so that one more look follows, when the main loop's interval has passed
        stepIn(0);
    };
    send({ kind: 'start', address: message.address, pairs: message.pairs });
}

/** @param {Map<string, File>} files */
async function open(files) {
    /** @type {Map<string, Bytes>} */
    const read = new Map();
    for (const [path, file] of files) {
        try {
            read.set(path, new Uint8Array(await file.arrayBuffer()));
        } catch {
            tell({ kind: 'warning', text: `${path} could not be read. It may be too large for this browser.` });
        }
    }
    // No step may come between the writing and the telling, or the program would take the files for its own output.
    const names = new Set();
    // Files that come together may name each other, so only one by itself, or pictures, can take other names.
    const mayRename = files.size === 1 || [...files.keys()].every(path => PICTURE.test(path));
    for (const [path, bytes] of read) {
        const place = mayRename && !path.includes('/') ? freeName(program.FS, path, bytes) : path;
        try {
            writeFile(program.FS, `/files/${place}`, bytes);
            names.add(place.split('/')[0]);
        } catch {
            tell({ kind: 'warning', text: `${path} could not be opened, because a file and a folder have the same name.` });
        }
    }
    send({ kind: 'open', names: [...names] });
    tell({ kind: 'files_read' });
}

/** @param {Message} message */
async function fromPage(message) {
    if (message.kind === 'start') return start(message);
    if (message.kind === 'shown') {
        awaitsPage = false;
        return wantsStep ? stepIn(0) : undefined;
    }
    if (message.kind === 'size') Object.assign(canvas, { width: message.widthPx, height: message.heightPx });
    if (message.files) await open(message.files);
    else send(message);
    stepIn(0);
}

// Messages are taken in order, though some take a while.
let queue = Promise.resolve();
self.onmessage = ({ data }) => {
    queue = queue.then(() => (ended ? undefined : fromPage(data))).catch(error => end({ kind: 'failure', text: error.message }));
};
