// For the composer of pmndrs/postprocessing.
import { Pass } from 'postprocessing';
import { DepthOfFieldPass as ThreesPass } from './DepthOfFieldPass.js';

/** @import { Camera, PerspectiveCamera, Scene, Texture, WebGLRenderer, WebGLRenderTarget } from 'three' */

const MEMBERS = /** @type {const} */ (['lens', 'parameters', 'extent', 'blurAlpha', 'encodedLater', 'focusOn', 'focusSeconds', 'keepSharp']);

export class DepthOfFieldPass extends Pass {
    static title = ThreesPass.title;
    static controls = ThreesPass.controls;

    #pass;

    /** @param {PerspectiveCamera} camera */
    constructor(camera) {
        super('DepthOfFieldPass', undefined, camera);
        const pass = (this.#pass = new ThreesPass(camera));
        this.needsDepthTexture = pass.needsDepthTexture;
        for (const name of MEMBERS) Object.defineProperty(this, name, { get: () => pass[name], set: (value) => { Object.assign(pass, { [name]: value }); } });
    }

    /** @param {Scene} scene */
    set mainScene(scene) {
        this.#pass.scene = scene;
    }

    /** @param {Camera} camera */
    set mainCamera(camera) {
        this.camera = camera;
    }

    /** @param {Texture} texture */
    setDepthTexture(texture) {
        this.#pass.setDepthTexture(texture);
    }

    /** @param {string} name */
    used(name) {
        return this.#pass.used(name);
    }

    /** @param {WebGLRenderer} renderer */
    compileAsync(renderer) {
        return this.#pass.compileAsync(renderer);
    }

    /** @type {(renderer: WebGLRenderer, input: WebGLRenderTarget | null, output: WebGLRenderTarget | null, deltaTime?: number, stencilTest?: boolean) => void} */
    render(renderer, input, output, deltaTime = 0, stencilTest = false) {
        Object.assign(this.#pass, { camera: this.camera, renderToScreen: this.renderToScreen });
        this.#pass.render(renderer, /** @type {WebGLRenderTarget} */ (output), /** @type {WebGLRenderTarget} */ (input), deltaTime, stencilTest);
    }

    dispose() {
        this.#pass.dispose();
    }
}
