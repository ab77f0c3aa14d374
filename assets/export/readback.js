/** @import { Program } from './device.js' */
/** @import { Pool } from './pool.js' */

const READ_BACK = [{ name: 'values', format: 'rg32f', mips: false }];

/** Draws a small picture and reads it back without waiting, so that `values` are a frame or two old. */
export class Readback {
    /**
     * @param {Pool} pool
     * @param {number} columns
     * @param {number} rows
     */
    constructor(pool, columns, rows) {
        this.pool = pool;
        this.columns = columns;
        this.rows = rows;
        this.values = new Float32Array(4 * columns * rows);
        this.arrivals = 0;
        /** @type {WebGLSync | null} */
        this.fence = null;
        this.buffer = pool.device.gl.createBuffer();
    }

    /** Takes the last picture, if that is ready. Returns whether another may be asked for. */
    poll() {
        const { gl } = this.pool.device;
        if (!this.fence) return true;
        if (gl.getSyncParameter(this.fence, gl.SYNC_STATUS) !== gl.SIGNALED) return false;
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, this.buffer);
        gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, this.values);
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
        gl.deleteSync(this.fence);
        this.fence = null;
        this.arrivals++;
        return true;
    }

    /** @type {(program: Program, color: WebGLTexture, depth: WebGLTexture) => void} */
    ask(program, color, depth) {
        if (!this.poll()) return;
        const { device } = this.pool, { gl } = device;
        device.write(this.pool.target(READ_BACK, this.columns, this.rows));
        device.read(0, color);
        device.read(1, depth);
        device.draw(program);
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, this.buffer);
        // Chromium hands it over without a wait only if the buffer's old contents have been given up.
        gl.bufferData(gl.PIXEL_PACK_BUFFER, this.values.byteLength, gl.STREAM_READ);
        gl.readPixels(0, 0, this.columns, this.rows, gl.RGBA, gl.FLOAT, 0);
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
        this.fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    }

    free() {
        this.pool.device.gl.deleteBuffer(this.buffer);
        this.pool.device.gl.deleteSync(this.fence);
    }
}
