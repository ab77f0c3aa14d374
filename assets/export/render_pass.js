import * as THREE from 'three';
import { ALL_CONTROLS, BasePass } from './base_pass.js';
import { Changes } from './changes.js';
import { handleOf } from './frame.js';
import { SceneLayers } from './scene_layers.js';
import { EXPORTED } from './technique.js';
import { Views } from './views.js';

/** @import { PerspectiveCamera, Scene, WebGLRenderer, WebGLRenderTarget } from 'three' */
/** @import { Frame, Picture } from './frame.js' */

/** A pass in place of RenderPass. DepthOfFieldPass.d.ts says what each member means. */
export class DepthOfFieldRenderPass extends BasePass {
    static controls = ALL_CONTROLS;

    isRenderPass = true;
    needsSwap = false;
    settles = true;
    /** @type {(() => void) | null} */
    onSettled = null;
    #settled = false;
    #layers = new SceneLayers();
    #changes = new Changes();
    #views = new Views();
    #viewsDrawn = 0;
    /** @type {{ plain: Picture, shown: Picture } | null} The first frame since a change, and that with the views so far. */
    #kept = null;
    #size = new THREE.Vector2();
    #clearColor = new THREE.Color();

    /**
     * @param {Scene} scene
     * @param {PerspectiveCamera} camera
     */
    constructor(scene, camera) {
        super(camera, ALL_CONTROLS);
        this.scene = scene;
    }

    get settled() {
        return this.#settled;
    }

    restart() {
        this.#keep(null);
        this.#settled = false;
    }

    _ownPrograms() {
        return [...super._ownPrograms(), 'separate', 'separateAlpha', 'addView'];
    }

    _kindsOfFrame() {
        return [[0, 0], [0, 1], [1, 0], [1, 1]].filter(([part, layer]) => (!part || EXPORTED.views.length > 0) && (!layer || EXPORTED.takesLayer));
    }

    /**
     * @param {WebGLRenderer} renderer
     * @param {WebGLRenderTarget | null} _writeBuffer
     * @param {WebGLRenderTarget | null} readBuffer
     */
    render(renderer, _writeBuffer, readBuffer = null, deltaTime = 0) {
        const scene = /** @type {Scene} */ (this.scene), { camera } = this, wasSettled = this.#settled;
        if (scene.matrixWorldAutoUpdate) scene.updateMatrixWorld();
        if (camera.parent === null && camera.matrixWorldAutoUpdate) camera.updateMatrixWorld();
        const { width, height } = readBuffer ?? renderer.getDrawingBufferSize(this.#size);
        this._inFrame(renderer, width, height, deltaTime, (frame) => {
            const canvas = readBuffer ? null : renderer.getContextAttributes();
            this.#layers.fit(frame.width, frame.height, readBuffer?.samples ?? (canvas?.antialias ? 4 : 0), readBuffer?.stencilBuffer ?? Boolean(canvas?.stencil));
            let picture = this.#firstStage(frame, renderer, scene);
            if (frame.stages.length > 1) picture = this.#withDevice(frame, () => frame.run(picture, this.parameters, 1));
            const target = this.renderToScreen ? null : readBuffer, result = frame.pool.textures.get(picture.color);
            const sameSize = result?.width === target?.width && result?.height === target?.height;
            this._output.draw(renderer, picture, target, { sameSize, alphaFrom: null, encodedLater: this.encodedLater });
        });
        if (this.#settled && !wasSettled) this.onSettled?.();
    }

    /** @type {(frame: Frame, renderer: WebGLRenderer, scene: Scene) => Picture} */
    #firstStage(frame, renderer, scene) {
        const changes = this.#changes, { lens } = this;
        changes.noteScene(scene, this.camera, renderer);
        changes.note([frame.width, frame.height, this.#layers.target.samples, lens, this.parameters, this.extent, this.focusOn, this.keepSharp,
            this.settles, this._blursAlpha(renderer), renderer.getClearColor(this.#clearColor), renderer.getClearAlpha()]);
        // Views show the scene as it is, and so would undo a wish that moves its depths.
        const views = this.settles && this.keepSharp === null && lens.maxRadius === null ? EXPORTED.views.length : 0;
        const hasChanged = changes.take() || !this.#kept || !frame.pool.textures.has(this.#kept.shown.color);
        this.#viewsDrawn = hasChanged ? 0 : this.#viewsDrawn;
        if (hasChanged || !this.#kept || !this.settles || EXPORTED.views.length === 0 || frame.pointedDepth.fence) {
            this.#keep(null);
            this.#viewsDrawn = 0;
            const plain = this.#draw(frame, renderer, scene, this.camera, hasChanged || frame.pointedDepth.arrivals === 0);
            this.#keep({ plain, shown: plain });
        } else if (this.#viewsDrawn < views) {
            const shown = this.#withView(frame, renderer, scene, this.#kept);
            this.#keep({ plain: ++this.#viewsDrawn < views ? this.#kept.plain : shown, shown });
        }
        this.#settled = !hasChanged && this.#viewsDrawn >= views && !this._isFocusing;
        return /** @type {{ shown: Picture }} */ (this.#kept).shown;
    }

    /** @param {{ plain: Picture, shown: Picture } | null} kept */
    #keep(kept) {
        for (const [pictures, held] of /** @type {const} */ ([[this.#kept, false], [kept, true]])) {
            for (const { color, alpha } of pictures ? [pictures.plain, pictures.shown] : []) {
                this._frame?.pool.hold(color, held);
                this._frame?.pool.hold(alpha, held);
            }
        }
        // They are let go before a frame is drawn, so that it can have their memory.
        if (!kept && this.#kept) for (const { color, alpha } of Object.values(this.#kept)) for (const one of [color, alpha]) this._frame?.pool.release(one);
        this.#kept = kept;
    }

    /** @type {(frame: Frame, renderer: WebGLRenderer, scene: Scene, kept: { plain: Picture, shown: Picture }) => Picture} */
    #withView(frame, renderer, scene, { plain, shown }) {
        const { part, camera, shares } = this.#views.begin(frame, this.camera, this.#viewsDrawn);
        try {
            renderer.initTexture(shares);
            frame.share('aperture_part', /** @type {WebGLTexture} */ (handleOf(renderer, shares).__webglTexture));
            this._values.followLens(this.camera, this.lens, part.radius);
            const view = this.#draw(frame, renderer, scene, camera, false);
            return this.#withDevice(frame, () => ({
                color: frame.addView(shown.color, view.color, plain.color),
                alpha: shown.alpha && view.alpha && plain.alpha && frame.addView(shown.alpha, view.alpha, plain.alpha),
            }));
        } finally {
            this.#views.end(frame);
            this._values.followLens(this.camera, this.lens);
        }
    }

    /**
     * The scene through the first technique.
     * @type {(frame: Frame, renderer: WebGLRenderer, scene: Scene, camera: PerspectiveCamera, asksForDepth: boolean) => Picture}
     */
    #draw(frame, renderer, scene, camera, asksForDepth) {
        const layers = this.#layers, { target } = layers, withAlpha = this._blursAlpha(renderer);
        const hasLayer = layers.drawSolid(renderer, scene, camera, EXPORTED.takesLayer);
        const [color, depth] = [target.texture, target.depthTexture].map((texture) =>
            /** @type {WebGLTexture} */ (handleOf(renderer, /** @type {THREE.Texture} */ (texture)).__webglTexture));
        const solid = this.#withDevice(frame, () => {
            if (asksForDepth) this._askForPointedDepth(frame, color, depth);
            return frame.take(color, depth, target.samples > 0, withAlpha && !hasLayer);
        });
        if (hasLayer) {
            layers.drawSeeThrough(renderer, scene, camera, false);
            const whole = this.#withDevice(frame, () => frame.take(color, depth, false, withAlpha));
            layers.focus.value = this._values.numbers['lens.focus'];
            layers.drawSeeThrough(renderer, scene, camera, true);
            this.#withDevice(frame, () => frame.separate(solid, whole, color));
        }
        return this.#withDevice(frame, () => frame.run(frame.complete(), this.parameters, 0, 1));
    }

    /** @type {<Result>(frame: Frame, work: () => Result) => Result} */
    #withDevice(frame, work) {
        frame.device.begin();
        try {
            return work();
        } finally {
            frame.device.end();
        }
    }

    dispose() {
        this.restart();
        super.dispose();
        this.#layers.dispose();
        this.#views.dispose();
    }
}
