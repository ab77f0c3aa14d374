import { Depths } from './depths.js';
import { Device } from './device.js';
import { Passes } from './passes.js';

/** @import { Texture, WebGLRenderer } from 'three' */
/** @import { Target } from './device.js' */
/** @import { Technique } from './technique.js' */
/** @import { Values } from './values.js' */

// Techniques start from finite colour, and from depth in metres along the view axis.
/** @type {(withDepth: boolean, reversed: boolean, logarithmic: boolean) => string} */
const takeFrame = (withDepth, reversed, logarithmic) => `#version 300 es
precision highp float;
uniform highp sampler2D color, depth;
uniform float camera_near, camera_far;
layout(location = 0) out vec4 out_color;
layout(location = 1) out float out_depth;
void main() {
    vec3 light = texelFetch(color, ivec2(gl_FragCoord.xy), 0).rgb;
    out_color = vec4(mix(vec3(0.0), min(light, 65000.0), greaterThan(light, vec3(0.0))), 1.0);
    if (${!withDepth}) return;
    float stored = texelFetch(depth, ivec2(gl_FragCoord.xy), 0).r;
    float nearness = ${reversed && !logarithmic} ? stored : 1.0 - stored;
    float z = ${logarithmic} ? exp2(stored * log2(camera_far + 1.0)) - 1.0
                             : camera_near * camera_far / (camera_near + nearness * (camera_far - camera_near));
    out_depth = nearness > 0.0 ? clamp(z, camera_near, camera_far) : camera_far;
}`;

const TAKE_ALPHA = `#version 300 es
precision highp float;
uniform highp sampler2D color;
out vec4 out_color;
void main() { out_color = vec4(clamp(texelFetch(color, ivec2(gl_FragCoord.xy), 0).aaa, 0.0, 1.0), 1.0); }`;

const COLOR = [{ name: 'color', format: 'rgba16f', mips: false }];
const COLOR_AND_DEPTH = [...COLOR, { name: 'depth', format: 'r32f', mips: false }];
const ONES = new Float32Array([1, 1, 0, 1]);

/**
 * Where three.js keeps the WebGL texture of one of its own.
 * @type {(renderer: WebGLRenderer, texture: Texture) => { __webglTexture?: WebGLTexture }}
 */
export const handleOf = (renderer, texture) => /** @type {object} */ (renderer.properties.get(texture));

/** All that lives in one WebGL context: the frame as techniques take it, and the passes that run on it. */
export class Frame {
    /**
     * @param {WebGLRenderer} renderer
     * @param {Technique} technique
     * @param {Values} values
     */
    constructor(renderer, technique, values) {
        const device = new Device(renderer, values), { gl } = device, fullScreen = device.text(technique.fullScreen);
        this.device = device;
        const { logarithmicDepthBuffer, reversedDepthBuffer } = renderer.capabilities;
        const taking = takeFrame(technique.needsDepth, Boolean(reversedDepthBuffer), Boolean(logarithmicDepthBuffer));
        this.takeFrame = device.program('Take the frame', fullScreen, taking, ['color', 'depth']);
        this.takeAlpha = device.program('Take the alpha', fullScreen, TAKE_ALPHA, ['color']);
        this.depths = technique.sampleDepths ? new Depths(device, fullScreen, technique.sampleDepths) : null;
        this.takes = technique.needsDepth ? COLOR_AND_DEPTH : COLOR;
        // Screen colour is finite already, so a technique that needs nothing else reads it where it is.
        this.copies = technique.needsDepth || technique.worksOn !== 'screen';
        this.width = this.height = 0;
        /** @type {{ name: string, shader?: number[] }[]} */
        const rebuilt = [{ name: 'normal', shader: technique.rebuildNormals }, { name: 'motion', shader: technique.rebuildMotion }];
        this.fromDepth = rebuilt.flatMap(({ name, shader }) => (shader ? [{
            writes: [{ name, format: 'rgba16f', mips: false }],
            program: device.program(`Rebuild ${name}`, fullScreen, device.text(shader), ['depth']),
            target: /** @type {Target | null} */ (null),
        }] : []));
        /** @type {Target | null} */
        this.input = null;
        /** @type {Target | null} */
        this.alpha = null;

        // These stand in for what only doflab's own renderer has. Their values have no effect.
        this.standIns = device.target(null, [...COLOR, ...COLOR], 1, 1);
        device.state.setScissorTest(false);
        device.state.buffers.color.setMask(true);
        gl.clearBufferfv(gl.COLOR, 1, ONES);
        /** @type {Map<string, WebGLTexture>} */
        this.buffers = new Map();
        const [clear, white] = this.standIns.textures;
        for (const name of ['motion', 'transparent', 'warp', 'fringes']) this.buffers.set(name, clear);
        for (const name of ['aperture_part', 'aperture_mask', 'barrel', 'escapes']) this.buffers.set(name, white);
        this.colorPasses = new Passes(device, technique, this.buffers);
        this.alphaPasses = new Passes(device, technique, this.buffers);
    }

    /**
     * @param {WebGLTexture} color
     * @param {WebGLTexture} depth
     * @param {number} width
     * @param {number} height
     * @param {boolean} withAlpha  Whether to make a grey picture of the alpha too.
     */
    take(color, depth, width, height, withAlpha) {
        const { device } = this;
        const resized = width !== this.width || height !== this.height;
        this.width = width;
        this.height = height;
        if (resized) this.colorPasses.free();
        if (resized || !withAlpha) {
            this.alphaPasses.free();
            device.free(this.alpha);
            this.alpha = null;
        }
        if (this.copies) this.input = device.target(this.input, this.takes, width, height);
        if (withAlpha) this.alpha = device.target(this.alpha, COLOR, width, height);

        device.read(0, color);
        device.read(1, depth);
        if (this.input) {
            device.write(this.input);
            device.draw(this.takeFrame);
        }
        if (this.alpha) {
            device.write(this.alpha);
            device.draw(this.takeAlpha);
        }
        if (!this.input || this.takes === COLOR) return;
        for (let i = 0; i < this.fromDepth.length; i++) {
            const step = this.fromDepth[i];
            device.write((step.target = device.target(step.target, step.writes, width, height)));
            device.read(0, this.input.textures[1]);
            device.draw(step.program);
            this.buffers.set(step.writes[0].name, step.target.textures[0]);
        }
        this.buffers.set('depth', this.input.textures[1]).set('transparent_depth', this.input.textures[1]);
        this.depths?.sample(this.input.textures[0], this.input.textures[1]);
    }

    /**
     * Gives the technique's result, if there is that picture.
     * @param {Passes} passes
     * @param {WebGLTexture | undefined} picture
     */
    run(passes, picture) {
        if (!picture) return undefined;
        this.buffers.set('color', picture).set('opaque', picture).set('ambient', picture);
        return passes.run();
    }

    dispose() {
        if (!this.device.isCurrent) return;
        this.colorPasses.free();
        this.alphaPasses.free();
        this.depths?.free();
        for (const step of this.fromDepth) this.device.free(step.target);
        for (const target of [this.input, this.alpha, this.standIns]) this.device.free(target);
        this.device.dispose();
    }
}
