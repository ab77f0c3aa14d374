import * as THREE from 'three';
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js';
import { handleOf } from './frame.js';
import { EXPORTED } from './technique.js';

/** @import { WebGLRenderer, WebGLRenderTarget } from 'three' */
/** @import { Picture } from './frame.js' */

const SHOW_VERTEX = `
varying vec2 vUv;
void main() {
    vUv = uv;
    gl_Position = vec4(position.xy, 0.0, 1.0);
}`;

// The two includes do nothing unless this draws light to the screen. Whatever is a constant here costs nothing.
const SHOW_FRAGMENT = `
uniform sampler2D result, alpha;
varying vec2 vUv;
vec4 read(sampler2D picture) {
    return SAME_SIZE == 1 ? texelFetch(picture, ivec2(gl_FragCoord.xy), 0) : textureLod(picture, vUv, 0.0);
}
void main() {
    vec3 light = read(result).rgb;
    float cover = ALPHA_CHANNEL < 0 ? 1.0 : read(alpha)[max(ALPHA_CHANNEL, 0)];
    // A page takes no more light from a pixel than its alpha, so a bright light's disc must cover the page to show.
    if (FOR_PAGE > 0) cover = clamp(max(max(cover, light.r), max(light.g, light.b)), 1e-6, 1.0);
    gl_FragColor = vec4(FOR_PAGE > 0 ? light / cover : light, cover);
    ${EXPORTED.givesScreenColor ? '' : '#include <tonemapping_fragment>\n#include <colorspace_fragment>'}
    if (FOR_PAGE == 1) gl_FragColor.rgb *= cover;
    // A page wants colour multiplied by alpha after it is encoded. This is the light that a later pass encodes to that.
    if (FOR_PAGE == 2 && cover < 1.0) gl_FragColor.rgb = sRGBTransferEOTF(cover * sRGBTransferOETF(gl_FragColor)).rgb;
}`;

/** Three.js draws the last step, so that masks, multisampling and the screen work as with any other pass. */
export class Output {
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
    #quad = new FullScreenQuad(this.#material);

    /**
     * @param {WebGLRenderer} renderer
     * @param {Picture} picture
     * @param {WebGLRenderTarget | null} target  Null is the screen.
     * @param {{ sameSize: boolean, alphaFrom: THREE.Texture | null, encodedLater: boolean }} how  With no alpha at all, it is 1.
     */
    draw(renderer, picture, target, { sameSize, alphaFrom, encodedLater }) {
        handleOf(renderer, this.#result).__webglTexture = picture.color;
        handleOf(renderer, this.#blurredAlpha).__webglTexture = picture.alpha;
        this.#material.uniforms.alpha.value = picture.alpha ? this.#blurredAlpha : alphaFrom;
        const isEncodedLater = picture.alpha && encodedLater && !EXPORTED.givesScreenColor && renderer.outputColorSpace === THREE.SRGBColorSpace;
        this.#define('ALPHA_CHANNEL', picture.alpha ? 1 : alphaFrom ? 3 : -1);
        this.#define('FOR_PAGE', !target ? 1 : isEncodedLater ? 2 : 0);
        this.#define('SAME_SIZE', +sameSize);
        renderer.autoClear = false;
        renderer.setRenderTarget(target);
        this.#quad.render(renderer);
    }

    /** @type {(name: string, value: number) => void} */
    #define(name, value) {
        if (this.#material.defines[name] === value) return;
        this.#material.defines[name] = value;
        this.#material.needsUpdate = true;
    }

    dispose() {
        this.#material.dispose();
        this.#quad.dispose();
    }
}
