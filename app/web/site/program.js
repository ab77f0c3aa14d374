/** @import { Message, Send } from './messages.js' */

const PARCEL = '/tmp/parcel';

/**
 * Starts the C++. `FS` and `GL` are Emscripten's, which come with no types.
 * @param {WebAssembly.Module} module
 * @param {Send} listener Hears what it says.
 * @param {import('./tabs.js').Tabs} [tabs] Only the editor needs them.
 * @returns {Promise<{send: Send, FS: any, GL: any}>}
 */
export async function startProgram(module, listener, tabs) {
    const { default: create } = await import(new URL('doflab.js', import.meta.url).href);
    const program = await create({
        /** @type {(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => void} */
        instantiateWasm: (imports, done) => done(new WebAssembly.Instance(module, imports)),
        tabs,
        printErr: console.info,
        /** @param {Message} message */
        tell(message) {
            if (message.parcel) {
                message.bytes = program.FS.readFile(message.parcel);
                program.FS.unlink(message.parcel);
            }
            listener(message);
        },
    });
    /** @type {Send} */
    const send = ({ bytes, ...message }) => {
        if (bytes) program.FS.writeFile((message.parcel = PARCEL), bytes, { canOwn: true });
        const text = program.stringToNewUTF8(JSON.stringify(message));
        program._doflab_receive(text);
        program._free(text);
    };
    return { send, FS: program.FS, GL: program.GL };
}

/**
 * Posts a message to a worker or from one, and hands over its large parts.
 * @param {{postMessage: (message: Message, options: StructuredSerializeOptions) => void}} to
 * @param {Message} message
 */
export function post(to, message) {
    to.postMessage(message, { transfer: [message.bytes?.buffer, message.bitmap].filter(part => part !== undefined) });
}
