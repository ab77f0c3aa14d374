// A three.js user's program, for tests and the benchmark.
import * as THREE from 'three';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';

/** @import { DepthOfFieldPass, Lens } from '../../assets/export/DepthOfFieldPass.js' */

/** @type {(folder: string) => Promise<typeof DepthOfFieldPass>} */
export const passClass = async (folder) => (await import(`${folder}/DepthOfFieldPass.js`)).DepthOfFieldPass;

export const nextTask = () => new Promise((done) => setTimeout(done, 5));

export class App {
    /**
     * @param {THREE.Scene} scene
     * @param {THREE.WebGLRenderer} renderer
     * @param {THREE.RenderTargetOptions} options  Of the composer's targets.
     */
    constructor(scene, renderer = new THREE.WebGLRenderer(), options = {}) {
        this.scene = scene;
        this.renderer = renderer;
        this.camera = new THREE.PerspectiveCamera(27, 1.5, 0.1, 100);
        this.composer = new EffectComposer(renderer, new THREE.WebGLRenderTarget(96, 64, { type: THREE.FloatType, ...options }));
        for (const target of [this.composer.renderTarget1, this.composer.renderTarget2])
            target.depthTexture = new THREE.DepthTexture(1, 1, THREE.FloatType);
        this.composer.renderToScreen = false;
        this.composer.addPass(new RenderPass(scene, this.camera));
    }

    /**
     * @param {string} folder
     * @param {Partial<Lens>} lens
     */
    async add(folder, lens = { focus: 2, fstop: 0.5 }) {
        const pass = new (await passClass(folder))(this.camera);
        Object.assign(pass.lens, lens);
        this.composer.addPass(pass);
        return pass;
    }

    /** Draws one frame, and reads it. */
    picture() {
        this.composer.render();
        const { readBuffer } = this.composer, pixels = new Float32Array(4 * readBuffer.width * readBuffer.height);
        this.renderer.readRenderTargetPixels(readBuffer, 0, 0, readBuffer.width, readBuffer.height, pixels);
        return pixels;
    }

    /** The same once the pass has measured the frame's depths, which it does without waiting. */
    async settledPicture() {
        for (let frame = 0; frame < 4; frame++) {
            this.picture();
            await nextTask();
        }
        return this.picture();
    }
}
