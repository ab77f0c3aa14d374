import { mix } from './values.js';

/** @import { Device } from './device.js' */
/** @import { Numbers, Shader } from './technique.js' */

const COLUMNS = 64, ROWS = 48;

/**
 * How much the lens blurs what the frame shows, for formulas that use `depths`. It reads a coarse grid back without
 * waiting for it, so the grid is a frame or two old.
 */
export class Depths {
    /**
     * @param {Device} device
     * @param {string} vertex
     * @param {Shader} fragment  It gives a point's depth, and how much detail is round it.
     */
    constructor(device, vertex, fragment) {
        const { gl } = device;
        this.device = device;
        this.program = device.program('Sample depths', vertex, device.text(fragment), ['color', 'depth']);
        this.target = device.target(null, [{ name: 'grid', format: 'rg32f', mips: false }], COLUMNS, ROWS);
        this.grid = new Float32Array(4 * COLUMNS * ROWS);
        this.blurs = new Float64Array(COLUMNS * ROWS);
        this.sorted = new Float64Array(COLUMNS * ROWS);
        this.hasGrid = false;
        /** @type {WebGLSync | null} */
        this.fence = null;
        this.buffer = gl.createBuffer();
    }

    /**
     * Takes the last grid if it is ready, and then asks for the next.
     * @param {WebGLTexture} color
     * @param {WebGLTexture} depth
     */
    sample(color, depth) {
        const { device } = this, { gl } = device;
        if (this.fence && gl.getSyncParameter(this.fence, gl.SYNC_STATUS) !== gl.SIGNALED) return;
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, this.buffer);
        if (this.fence) {
            gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, this.grid);
            gl.deleteSync(this.fence);
            this.hasGrid = true;
        }
        // Chromium hands the grid over without a wait only if the buffer's old contents have been given up.
        gl.bufferData(gl.PIXEL_PACK_BUFFER, this.grid.byteLength, gl.STREAM_READ);
        device.read(0, color);
        device.read(1, depth);
        device.write(this.target);
        device.draw(this.program);
        gl.readPixels(0, 0, COLUMNS, ROWS, gl.RGBA, gl.FLOAT, 0);
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
        this.fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    }

    /**
     * Sets the `depths` names, in multiples of the blur at infinity. It is renderer/optics/depth_spread.cpp again.
     * @param {Numbers} v
     */
    measure(v) {
        if (!this.hasGrid) return;
        const focus = v['lens.focus'], far = Math.fround(v['camera.far']), count = COLUMNS * ROWS, { blurs } = this;
        for (let i = 0; i < count; i++) {
            const z = this.grid[4 * i];
            blurs[i] = z >= far && focus < z / 10 ? 1 : 1 - focus / z; // the sky stands for infinity
        }
        // A speck on the lens must not decide, but a quarter of the frame may.
        this.sorted.set(blurs);
        const most = Math.max(8, -this.sorted.sort()[count - 1 - Math.floor(0.75 * (count - 1))]);
        const mostWidest = Math.max(most, 0.1 / Math.max(v['lens.blur'], 1e-20));
        // Weighted sums and their weights. A trace of the default keeps a side with nothing in it defined.
        let behind = 1e-9, behindWeight = 1e-9, inFront = 1e-12, inFrontWeight = 1e-12, high = 1e-9, highWeight = 1e-9;
        let mean = 0, meanSquare = 0;
        for (let i = 0; i < count; i++) {
            const signed = blurs[i];
            const blur = Math.min(Math.abs(signed), most), weight = this.grid[4 * i + 1] * Math.min(blur, 1);
            mean += Math.sign(signed) * blur / count;
            meanSquare += blur * blur / count;
            if (signed < 0) {
                inFront += weight * blur;
                inFrontWeight += weight;
            } else {
                behind += weight * blur;
                behindWeight += weight;
            }
            const bounded = Math.min(Math.abs(signed), mostWidest), fourthPower = bounded * bounded * bounded * bounded;
            high += fourthPower * fourthPower * bounded;
            highWeight += fourthPower * fourthPower;
        }
        const nearShare = inFrontWeight / (inFrontWeight + behindWeight);
        v['depths.typical'] = Math.max(mix(behind / behindWeight, inFront / inFrontWeight, nearShare ** 4), 0.02);
        v['depths.near_share'] = nearShare;
        v['depths.variety'] = Math.min(Math.sqrt(Math.max(meanSquare - mean * mean, 0)) / 0.15, 1);
        v['depths.widest'] = Math.max(high / highWeight, 1);
    }

    free() {
        this.device.free(this.target);
        this.device.gl.deleteBuffer(this.buffer);
        this.device.gl.deleteSync(this.fence);
    }
}
