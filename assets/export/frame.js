import * as THREE from 'three';
import { Depths } from './depths.js';
import { Device } from './device.js';
import { ADD_VIEW, depthAtPoint, SEPARATE, SEPARATE_ALPHA, TAKE_ALPHA, takeFrame } from './frame_shaders.js';
import { Passes, textOf } from './passes.js';
import { Pool } from './pool.js';
import { Readback } from './readback.js';
import { EXPORTED } from './technique.js';

/** @import { Texture, WebGLRenderer } from 'three' */
/** @import { Setting } from './DepthOfFieldPass.js' */
/** @import { Program } from './device.js' */
/** @import { Numbers, Write } from './technique.js' */
/** @import { Values } from './values.js' */

/** @typedef {{ color: WebGLTexture, alpha: WebGLTexture | undefined }} Picture  Its alpha is a grey picture, if it is blurred. */

/** @type {(...formats: string[]) => Write[]} */
const writesOf = (...formats) => formats.map((format) => ({ name: '', format, mips: false }));
const COLOR = writesOf('rgba16f'), TWO_COLORS = writesOf('rgba16f', 'rgba16f'), COLOR_AND_DEPTH = writesOf('rgba16f', 'r32f');
const LAYERS = writesOf('rgba16f', 'rgba16f', 'r32f', 'r32f');

/**
 * Where three.js keeps the WebGL texture of one of its own.
 * @type {(renderer: WebGLRenderer, texture: Texture) => { __webglTexture?: WebGLTexture }}
 */
export const handleOf = (renderer, texture) => /** @type {object} */ (renderer.properties.get(texture));

/** @type {(values: Float32Array<ArrayBuffer>, width: number, height: number, type?: THREE.TextureDataType) => THREE.DataTexture} */
export function pictureOf(values, width, height, type = THREE.HalfFloatType) {
    const isHalf = type === THREE.HalfFloatType, format = values.length === width * height ? THREE.RedFormat : THREE.RGBAFormat;
    const picture = new THREE.DataTexture(isHalf ? Uint16Array.from(values, THREE.DataUtils.toHalfFloat) : values, width, height, format, type);
    if (isHalf) picture.minFilter = picture.magFilter = THREE.LinearFilter;
    picture.needsUpdate = true;
    return picture;
}

/** All that lives in one WebGL context: the frame as techniques take it, and the passes that run on it. */
export class Frame {
    /**
     * @param {WebGLRenderer} renderer
     * @param {Values} values
     * @param {Numbers[]} numbers  Of each technique.
     */
    constructor(renderer, values, numbers) {
        this.device = new Device(renderer, values);
        this.pool = new Pool(this.device);
        this.width = this.height = 0;
        /** @type {Map<string, Program>} */
        this.programs = new Map();
        /** @type {THREE.DataTexture[]} */
        this.pictures = [];
        /** @type {Map<string, WebGLTexture>} */
        this.buffers = new Map();
        /** @type {Map<string, WebGLTexture>} The same, with the alpha as a grey picture in place of the colour. */
        this.alphaBuffers = new Map();
        // These stand in for what only doflab's own renderer has. Their values have no effect.
        const clear = this.upload(pictureOf(new Float32Array(4), 1, 1));
        this.white = this.upload(pictureOf(new Float32Array([1, 1, 0, 1]), 1, 1));
        for (const name of ['motion', 'transparent', 'warp', 'fringes']) this.share(name, clear);
        for (const name of ['aperture_part', 'aperture_mask', 'barrel', 'escapes']) this.share(name, this.white);
        this.stages = EXPORTED.stages.map((stage, i) => ({
            color: new Passes(this.pool, stage, numbers[i], this.buffers),
            alpha: stage.imitatesLens ? new Passes(this.pool, stage, numbers[i], this.alphaBuffers) : null,
            files: stage.files.map(({ name, width, height, isTable, floats }) => {
                const texels = new Float32Array(Uint8Array.from(atob(floats), (letter) => letter.charCodeAt(0)).buffer);
                return { name, texture: this.upload(pictureOf(texels, width, height, isTable ? THREE.FloatType : THREE.HalfFloatType)) };
            }),
        }));
        this.depths = EXPORTED.sampleDepths ? new Depths(this.pool) : null;
        this.pointedDepth = new Readback(this.pool, 1, 1);
    }

    /** @param {THREE.DataTexture} picture  It is freed with this. */
    upload(picture) {
        this.device.renderer.initTexture(picture);
        this.pictures.push(picture);
        return /** @type {WebGLTexture} */ (handleOf(this.device.renderer, picture).__webglTexture);
    }

    /** @type {(name: string, texture: WebGLTexture) => void} */
    share(name, texture) {
        this.buffers.set(name, texture);
        this.alphaBuffers.set(name, texture);
    }

    /** One of the runtime's own. @param {string} name */
    program(name) {
        const known = this.programs.get(name);
        if (known) return known;
        const { reversedDepthBuffer: reversed = false, logarithmicDepthBuffer: logarithmic } = this.device.renderer.capabilities;
        /** @type {Record<string, string[]>} Each has its text, and then its samplers. */
        const shaders = {
            take: [takeFrame(EXPORTED.needsDepth, false, reversed, logarithmic), 'color', 'depth'],
            takeMultisampled: [takeFrame(EXPORTED.needsDepth, true, reversed, logarithmic), 'color', 'depth'],
            takeAlpha: [TAKE_ALPHA, 'color'],
            depthAtPoint: [depthAtPoint(reversed, logarithmic), 'color', 'depth'],
            separate: [SEPARATE, 'color', 'solid', 'solid_depth', 'sums'],
            separateAlpha: [SEPARATE_ALPHA, 'alpha', 'transparent'],
            addView: [ADD_VIEW, 'shown', 'view', 'plain'],
            sampleDepths: [textOf(EXPORTED.sampleDepths ?? []), 'color', 'depth'],
            normal: [textOf(EXPORTED.rebuildNormals ?? []), 'depth'],
            motion: [textOf(EXPORTED.rebuildMotion ?? []), 'depth'],
        };
        const [text, ...samplers] = shaders[name], made = this.device.program(name, textOf(EXPORTED.fullScreen), text, samplers);
        this.programs.set(name, made);
        return made;
    }

    /** @type {(name: string, writes: Write[], ...reads: WebGLTexture[]) => WebGLTexture[]} */
    draw(name, writes, ...reads) {
        const target = this.pool.target(writes, this.width, this.height);
        for (let unit = 0; unit < reads.length; unit++) this.device.read(unit, reads[unit]);
        this.device.addDraws(false);
        this.device.write(target);
        this.device.draw(this.program(name));
        return target.textures;
    }

    /** @type {(width: number, height: number) => void} */
    resize(width, height) {
        if (width === this.width && height === this.height) return;
        Object.assign(this, { width, height });
        this.pool.clear();
        for (const { color, alpha } of this.stages) for (const passes of [color, alpha]) passes?.forget();
    }

    /**
     * Makes what three.js has drawn the frame, and gives its colour and depth.
     * @type {(color: WebGLTexture, depth: WebGLTexture, multisampled: boolean, withAlpha: boolean) => WebGLTexture[]}
     */
    take(color, depth, multisampled, withAlpha) {
        const { needsDepth, takesScreenColor } = EXPORTED;
        // Screen colour is finite already, so a technique that needs nothing else reads it where it is.
        const taken = takesScreenColor && !needsDepth ? [color]
            : this.draw(multisampled ? 'takeMultisampled' : 'take', needsDepth ? COLOR_AND_DEPTH : COLOR, color, depth);
        this.buffers.set('color', taken[0]).set('opaque', taken[0]);
        if (needsDepth) for (const name of ['depth', 'transparent_depth']) this.share(name, taken[1]);
        this.share('transparent', /** @type {WebGLTexture} */ (this.buffers.get('warp')));
        this.device.values.numbers['frame.transparent'] = 0;
        this.alphaBuffers.delete('color');
        const alpha = withAlpha && this.draw('takeAlpha', COLOR, color)[0];
        if (alpha) this.alphaBuffers.set('color', alpha).set('opaque', alpha);
        return taken;
    }

    /**
     * Gives the frame a see-through layer.
     * @param {WebGLTexture[]} solid  What take() gave before the see-through surfaces were drawn.
     * @param {WebGLTexture[]} whole  What it gave after them.
     * @param {WebGLTexture} sums
     */
    separate(solid, whole, sums) {
        this.pool.release(whole[1]);
        const [opaque, transparent, transparentDepth, depth] = this.draw('separate', LAYERS, whole[0], solid[0], solid[1], sums);
        for (const texture of solid) this.pool.release(texture);
        this.buffers.set('opaque', opaque).set('transparent', transparent);
        this.share('depth', depth);
        this.share('transparent_depth', transparentDepth);
        this.device.values.numbers['frame.transparent'] = 1;
        const alpha = this.alphaBuffers.get('color'), layers = alpha && this.draw('separateAlpha', TWO_COLORS, alpha, transparent);
        if (layers) this.alphaBuffers.set('opaque', layers[0]).set('transparent', layers[1]);
    }

    /** Works out from depth what else the techniques read, and gives the picture that they start from. */
    complete() {
        const color = /** @type {WebGLTexture} */ (this.buffers.get('color')), depth = this.buffers.get('depth');
        if (depth && EXPORTED.rebuildNormals) this.share('normal', this.draw('normal', COLOR, depth)[0]);
        if (depth && EXPORTED.rebuildMotion) this.share('motion', this.draw('motion', COLOR, depth)[0]);
        if (depth) this.depths?.ask(this.program('sampleDepths'), color, depth);
        this.depths?.measure(this.device.values.numbers);
        return { color, alpha: this.alphaBuffers.get('color') };
    }

    /**
     * Runs the techniques from `first` up to `end`.
     * @type {(picture: Picture, parameters: Record<string, Setting | null>, first?: number, end?: number) => Picture}
     */
    run({ color, alpha }, parameters, first = 0, end = this.stages.length) {
        const { values } = this.device;
        for (let i = first; i < end; i++) {
            const stage = this.stages[i];
            if (i > 0) values.numbers['frame.transparent'] = 0; // the layers are those of the first one's picture
            values.followParameters(stage.color.stage, parameters, stage.color.numbers);
            for (const { name, texture } of stage.files) this.share(name, texture);
            color = this.runOn(stage.color, color, i);
            if (alpha && stage.alpha) alpha = this.runOn(stage.alpha, alpha, i);
        }
        return { color, alpha };
    }

    /** @type {(passes: Passes, picture: WebGLTexture, place: number) => WebGLTexture} */
    runOn(passes, picture, place) {
        passes.frame.set('color', picture).set('ambient', picture);
        if (place > 0) passes.frame.set('opaque', picture);
        const result = passes.run();
        if (result) this.pool.release(picture);
        return result ?? picture;
    }

    /** @type {(shown: WebGLTexture, view: WebGLTexture, plain: WebGLTexture) => WebGLTexture} */
    addView(shown, view, plain) {
        return this.draw('addView', COLOR, shown, view, plain)[0];
    }

    dispose() {
        if (!this.device.isCurrent) return;
        for (const picture of this.pictures) picture.dispose();
        this.pool.clear();
        this.depths?.free();
        this.pointedDepth.free();
        this.device.dispose();
    }
}
