// A worker that does one job, such as tracing light or parsing a model, with a second copy of the program.
import { post, startProgram } from './program.js';

const PAGE_BYTES = 65536;

/**
 * Past the limit, the program's own allocations fail.
 * @param {number} mostBytes
 */
function capMemory(mostBytes) {
    const { grow } = WebAssembly.Memory.prototype;
    /** @param {number} pages */
    WebAssembly.Memory.prototype.grow = function (pages) {
        if (this.buffer.byteLength + pages * PAGE_BYTES > mostBytes) throw new RangeError('over the limit');
        return grow.call(this, pages);
    };
}

self.onmessage = async ({ data: { module, text, bytes, mostBytes, mostSeconds } }) => {
    try {
        if (mostBytes) capMemory(mostBytes);
        const program = await startProgram(module, message => post(self, message));
        post(self, { kind: 'job_begun', mostSeconds });
        program.send({ kind: text, bytes });
    } catch (error) {
        post(self, { kind: 'failure', text: `it crashed (${error})` });
    }
};
