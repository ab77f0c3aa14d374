import * as THREE from 'three';
import { FullScreenQuad, Pass } from 'three/addons/postprocessing/Pass.js';
import { Frame, handleOf } from './frame.js';
import { TECHNIQUE } from './technique.js';
import { refuse, Values } from './values.js';

/** @import { PerspectiveCamera, WebGLRenderer, WebGLRenderTarget } from 'three' */
/** @import { Setting } from './DepthOfFieldPass.js' */

const SHOW_VERTEX = `
varying vec2 vUv;
void main() {
    vUv = uv;
    gl_Position = vec4(position.xy, 0.0, 1.0);
}`;

// The two includes do nothing unless this pass draws light to the screen. Whatever is a constant here costs nothing.
const SHOW_FRAGMENT = `
uniform sampler2D result, alpha;
varying vec2 vUv;
vec4 read(sampler2D picture) {
    return SAME_SIZE == 1 ? texelFetch(picture, ivec2(gl_FragCoord.xy), 0) : textureLod(picture, vUv, 0.0);
}
void main() {
    vec3 light = read(result).rgb;
    float cover = read(alpha)[ALPHA_CHANNEL];
    // A page takes no more light from a pixel than its alpha, so a bright light's disc must cover the page to show.
    if (TO_SCREEN == 1) cover = clamp(max(max(cover, light.r), max(light.g, light.b)), 1e-6, 1.0);
    float premultiplied = TO_SCREEN == 1 ? cover : 1.0;
    gl_FragColor = vec4(light / premultiplied, cover);
    ${TECHNIQUE.worksOn === 'light' ? '#include <tonemapping_fragment>\n#include <colorspace_fragment>' : ''}
    gl_FragColor.rgb *= premultiplied;
}`;

/** A pass for EffectComposer. DepthOfFieldPass.d.ts says what each member means. */
export class DepthOfFieldPass extends Pass {
    static title = TECHNIQUE.title;
    static controls = TECHNIQUE.parameters;

    #values = new Values(TECHNIQUE);
    /** @type {Frame | null} */
    #frame = null;
    // Three.js draws the last step, so that masks, multisampling and the screen work as with any other pass.
    #result = new THREE.Texture();
    #blurredAlpha = new THREE.Texture();
    #material = new THREE.ShaderMaterial({
        name: 'DepthOfFieldPass',
        uniforms: { result: { value: this.#result }, alpha: { value: null } },
        vertexShader: SHOW_VERTEX,
        fragmentShader: SHOW_FRAGMENT,
        blending: THREE.NoBlending,
        depthTest: false,
        depthWrite: false,
    });
    #clipFromWorld = new THREE.Matrix4();
    #quad = new FullScreenQuad(this.#material);

    /** @param {PerspectiveCamera} camera */
    constructor(camera) {
        super();
        this.camera = camera;
        // Sealed, so that a misspelt name is an error and not a setting that does nothing.
        this.lens = Object.seal({ ...TECHNIQUE.lens });
        this.extent = Object.seal({ ...TECHNIQUE.extent });
        /** @type {Record<string, Setting | null>} */
        this.parameters = Object.seal(Object.fromEntries(
            Object.entries(TECHNIQUE.parameters).map(([name, { value }]) => [name, structuredClone(value)])));
        /** @type {boolean | null} */
        this.blurAlpha = null;
    }

    /**
     * @param {string} name
     * @returns {Setting}
     */
    used(name) {
        const parameter = TECHNIQUE.parameters[name], number = this.#values.numbers[name];
        if (parameter.type === 'color' || number === undefined)
            return this.parameters[name] ?? structuredClone(parameter.default);
        return parameter.type === 'flag' ? number !== 0 : parameter.type === 'choice' ? parameter.choices[number] : number;
    }

    /**
     * @param {WebGLRenderer} renderer
     * @param {WebGLRenderTarget} writeBuffer
     * @param {WebGLRenderTarget} readBuffer
     * @param {number} deltaTime
     */
    render(renderer, writeBuffer, readBuffer, deltaTime = 0) {
        if (renderer.getContext().isContextLost()) return;
        if (!this.camera?.isPerspectiveCamera) refuse('it needs a PerspectiveCamera, since a lens has perspective.');
        if (TECHNIQUE.needsDepth && !readBuffer.depthTexture) {
            refuse('the composer has no depth texture. Before its first render, do this for both renderTarget1 and ' +
                'renderTarget2: composer.renderTarget1.depthTexture = new THREE.DepthTexture();');
        }
        const target = renderer.getRenderTarget(), face = renderer.getActiveCubeFace();
        const level = renderer.getActiveMipmapLevel(), { autoClear } = renderer;
        this.#followMovement(deltaTime);
        try {
            const frame = this.#blur(renderer, readBuffer), result = frame.colorPasses.result;
            const sameSize = result?.width === writeBuffer?.width && result?.height === writeBuffer?.height;
            this.#material.uniforms.alpha.value = frame.alpha ? this.#blurredAlpha : readBuffer.texture;
            this.#define('ALPHA_CHANNEL', frame.alpha ? 1 : 3);
            this.#define('TO_SCREEN', +this.renderToScreen);
            this.#define('SAME_SIZE', +(sameSize && !this.renderToScreen && readBuffer.width === result?.width));
            renderer.autoClear = false;
            renderer.setRenderTarget(this.renderToScreen ? null : writeBuffer);
            this.#quad.render(renderer);
        } finally {
            renderer.autoClear = autoClear;
            renderer.setRenderTarget(target, face, level);
        }
    }

    /** @param {number} deltaTime */
    #followMovement(deltaTime) {
        const values = this.#values, { projectionMatrix, matrixWorldInverse } = this.camera;
        if (values.frames === 0) this.#clipFromWorld.multiplyMatrices(projectionMatrix, matrixWorldInverse);
        values.uniform('last_clip_from_world').set(this.#clipFromWorld.elements);
        this.#clipFromWorld.multiplyMatrices(projectionMatrix, matrixWorldInverse);
        values.followTime(deltaTime);
    }

    /**
     * @param {string} name
     * @param {number} value
     */
    #define(name, value) {
        if (this.#material.defines[name] === value) return;
        this.#material.defines[name] = value;
        this.#material.needsUpdate = true;
    }

    /**
     * @param {WebGLRenderer} renderer
     * @param {WebGLRenderTarget} source
     */
    #blur(renderer, source) {
        const color = handleOf(renderer, source.texture).__webglTexture;
        const depth = TECHNIQUE.needsDepth ? source.depthTexture && handleOf(renderer, source.depthTexture).__webglTexture : color;
        if (!color || !depth) refuse('nothing has been drawn yet. Put it straight after a RenderPass.');
        if (!this.#frame?.device.isCurrent || this.#frame.device.renderer !== renderer) {
            this.#frame?.dispose();
            this.#frame = new Frame(renderer, TECHNIQUE, this.#values);
        }
        const frame = this.#frame, values = this.#values;
        const width = Math.max(Math.floor(source.width), 1), height = Math.max(Math.floor(source.height), 1);
        const withAlpha = this.blurAlpha ?? (TECHNIQUE.imitatesLens && renderer.getClearAlpha() < 1);
        values.followCamera(this.camera, this.extent, width, height);
        values.followLens(this.camera, this.lens);
        frame.device.begin();
        try {
            frame.take(color, depth, width, height, withAlpha);
            frame.depths?.measure(values.numbers);
            values.followParameters(this.parameters);
            handleOf(renderer, this.#result).__webglTexture = frame.run(frame.colorPasses, frame.input?.textures[0] ?? color);
            handleOf(renderer, this.#blurredAlpha).__webglTexture = frame.run(frame.alphaPasses, frame.alpha?.textures[0]);
        } finally {
            frame.device.end();
        }
        return frame;
    }

    dispose() {
        this.#frame?.dispose();
        this.#frame = null;
        this.#material.dispose();
        this.#quad.dispose();
    }
}
