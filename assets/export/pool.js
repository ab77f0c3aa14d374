/** @import { Device } from './device.js' */
/** @import { Write } from './technique.js' */

/**
 * @typedef {object} Pooled
 * @property {WebGLTexture} handle
 * @property {string} format
 * @property {boolean} mips
 * @property {number} width
 * @property {number} height
 * @property {boolean} busy  Something has yet to read it in this frame.
 * @property {number} holders  While it has any, it is busy in the next frame too.
 * @property {boolean} borrowed  It is the composer's, and free only in a frame in which it has been lent.
 * @property {number} used  The last frame in which it was busy.
 * @property {Target[]} targets  Those whose first texture it is.
 *
 * @typedef {object} Target
 * @property {number} width
 * @property {number} height
 * @property {WebGLTexture[]} textures
 * @property {WebGLFramebuffer[]} framebuffers  One, or one for each four textures if the device takes no more.
 * @property {WebGLFramebuffer | null} maskFramebuffer  Only a depth buffer, which holds each pixel's case.
 * @property {WebGLFramebuffer[][]} mips  For each texture that has them, one for each level.
 */

const IDLE_FRAMES = 240; // after which a texture is deleted

/** @type {(width: number, height: number) => number} */
const levelCount = (width, height) => 32 - Math.clz32(Math.max(width, height));

/** All textures. A buffer has one only from its writing to its last read, so passes share memory. */
export class Pool {
    /** @param {Device} device */
    constructor(device) {
        this.device = device;
        /** @type {Map<WebGLTexture, Pooled>} */
        this.textures = new Map();
        /** @type {Map<string, { buffer: WebGLRenderbuffer, users: number }>} One for each size. */
        this.masks = new Map();
        /** @type {WebGLTexture[]} */
        this.taken = [];
        this.frame = 0;
    }

    /**
     * Textures for those buffers. The same requests in the same order get the same ones, so a frame makes nothing new.
     * @param {Write[]} writes
     * @param {number} width
     * @param {number} height
     */
    target(writes, width, height, hasCases = false) {
        const { taken } = this;
        taken.length = writes.length;
        for (let i = 0; i < writes.length; i++) taken[i] = this.take(writes[i], width, height);
        const { targets } = /** @type {Pooled} */ (this.textures.get(taken[0]));
        for (const target of targets) {
            let same = target.textures.length === taken.length && Boolean(target.maskFramebuffer) === hasCases;
            for (let i = 0; same && i < taken.length; i++) same = target.textures[i] === taken[i];
            if (same) return target;
        }
        return targets[targets.push(this.newTarget([...taken], writes, width, height, hasCases)) - 1];
    }

    /**
     * @param {Write} write
     * @param {number} width
     * @param {number} height
     */
    take({ format, mips }, width, height) {
        /** @type {Pooled | undefined} */
        let found;
        for (const one of this.textures.values()) {
            const fits = !one.busy && one.width === width && one.height === height && one.format === format && one.mips === mips;
            if (fits && (!found || (one.borrowed && !found.borrowed))) found = one;
        }
        found ??= this.add(this.newTexture(format, mips, width, height), format, mips, width, height);
        found.busy = true;
        found.used = this.frame;
        return found.handle;
    }

    /** @type {(handle: WebGLTexture, format: string, mips: boolean, width: number, height: number) => Pooled} */
    add(handle, format, mips, width, height) {
        const made = { handle, format, mips, width, height, busy: false, holders: 0, borrowed: false, used: this.frame, targets: [] };
        this.textures.set(handle, made);
        return made;
    }

    /**
     * For the rest of this frame, passes may write to this texture of half floats, which is somebody else's.
     * @type {(handle: WebGLTexture, width: number, height: number) => void}
     */
    borrow(handle, width, height) {
        const lent = this.textures.get(handle) ?? this.add(handle, 'rgba16f', false, width, height);
        lent.borrowed = true;
        lent.busy = false;
    }

    /** @param {WebGLTexture | undefined} handle  One that nothing will read any more, unless it is held. */
    release(handle) {
        const texture = handle && this.textures.get(handle);
        if (texture) texture.busy = texture.holders > 0;
    }

    /**
     * Keeps a texture's contents from frame to frame, or stops doing so.
     * @param {WebGLTexture | undefined} handle
     */
    hold(handle, held = true) {
        const texture = handle && this.textures.get(handle);
        if (texture) texture.holders += held ? 1 : -1;
    }

    endFrame() {
        for (const texture of this.textures.values()) {
            texture.busy = texture.holders > 0 || texture.borrowed;
            if (texture.holders > 0) texture.used = this.frame;
            if (this.frame - texture.used > IDLE_FRAMES) this.remove(texture);
        }
        this.frame++;
    }

    /**
     * Reads are bilinear and clamp to the edge. Where 32-bit floats cannot be filtered, they take the nearest texel; or
     * become 16-bit ones if they have mips.
     * @type {(format: string, mips: boolean, width: number, height: number) => WebGLTexture}
     */
    newTexture(format, mips, width, height) {
        const { gl, filtersFloats } = this.device, texture = gl.createTexture();
        if (mips && !filtersFloats) format = format.replace('32f', '16f');
        const filter = !format.endsWith('i') && (filtersFloats || !format.endsWith('32f')) ? gl.LINEAR : gl.NEAREST;
        this.device.read(0, texture);
        gl.texStorage2D(gl.TEXTURE_2D, mips ? levelCount(width, height) : 1, gl[/** @type {'R8'} */ (format.toUpperCase())], width, height);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, mips ? gl.LINEAR_MIPMAP_LINEAR : filter);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
        return texture;
    }

    /** @type {(textures: WebGLTexture[], mask: WebGLRenderbuffer | null, level?: number) => WebGLFramebuffer} */
    framebuffer(textures, mask, level = 0) {
        const { gl, state } = this.device, framebuffer = gl.createFramebuffer();
        const places = textures.map((_, i) => gl.COLOR_ATTACHMENT0 + i);
        state.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
        for (let i = 0; i < textures.length; i++) gl.framebufferTexture2D(gl.FRAMEBUFFER, places[i], gl.TEXTURE_2D, textures[i], level);
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, mask);
        gl.drawBuffers(places.length > 0 ? places : [gl.NONE]);
        return framebuffer;
    }

    /** @type {(width: number, height: number) => WebGLRenderbuffer} */
    mask(width, height) {
        const { gl } = this.device, mask = this.masks.get(`${width} ${height}`) ?? { buffer: gl.createRenderbuffer(), users: 0 };
        if (mask.users++ > 0) return mask.buffer;
        gl.bindRenderbuffer(gl.RENDERBUFFER, mask.buffer);
        gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT16, width, height);
        gl.bindRenderbuffer(gl.RENDERBUFFER, null);
        this.masks.set(`${width} ${height}`, mask);
        return mask.buffer;
    }

    /** @type {(textures: WebGLTexture[], writes: Write[], width: number, height: number, hasCases: boolean) => Target} */
    newTarget(textures, writes, width, height, hasCases) {
        const mips = textures.filter((_, i) => writes[i].mips).map((texture) =>
            Array.from({ length: levelCount(width, height) }, (_, level) => this.framebuffer([texture], null, level)));
        const mask = hasCases ? this.mask(width, height) : null, framebuffers = [];
        const most = writes.length > this.device.mostTargets ? 4 : writes.length;
        for (let first = 0; first < writes.length; first += most) framebuffers.push(this.framebuffer(textures.slice(first, first + most), mask));
        return { width, height, textures, framebuffers, mips, maskFramebuffer: mask && this.framebuffer([], mask) };
    }

    /** @param {Target} target */
    removeTarget({ width, height, framebuffers, mips, maskFramebuffer }) {
        const { gl } = this.device, mask = maskFramebuffer && this.masks.get(`${width} ${height}`);
        for (const framebuffer of [...framebuffers, ...mips.flat(), maskFramebuffer]) gl.deleteFramebuffer(framebuffer);
        if (!mask || --mask.users > 0) return;
        gl.deleteRenderbuffer(mask.buffer);
        this.masks.delete(`${width} ${height}`);
    }

    /** @param {Pooled} texture */
    remove({ handle, borrowed }) {
        for (const other of this.textures.values()) {
            for (const target of other.targets.filter(({ textures }) => textures.includes(handle))) {
                this.removeTarget(target);
                other.targets.splice(other.targets.indexOf(target), 1);
            }
        }
        this.textures.delete(handle);
        if (!borrowed) this.device.gl.deleteTexture(handle);
    }

    clear() {
        for (const texture of this.textures.values()) this.remove(texture);
    }
}
