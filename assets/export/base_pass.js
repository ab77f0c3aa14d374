import * as THREE from 'three';
import { Pass } from 'three/addons/postprocessing/Pass.js';
import { depthOf, depthRange, eased, isOnScreen } from './focus.js';
import { Frame } from './frame.js';
import { Output } from './output.js';
import { EXPORTED } from './technique.js';
import { refuse, Values } from './values.js';

/** @import { Object3D, PerspectiveCamera, Scene, WebGLRenderer } from 'three' */
/** @import { Control, FocusTarget, Lens, Setting } from './DepthOfFieldPass.js' */
/** @import { Numbers } from './technique.js' */

const LONGEST_STEP_S = 0.1; // of the focus, in a page that draws only when it must

/** @type {Record<string, Control>} */
export const ALL_CONTROLS = Object.assign({}, ...EXPORTED.stages.map(({ parameters }) => parameters));

/** What both passes have. DepthOfFieldPass.d.ts says what each public member means. */
export class BasePass extends Pass {
    static title = EXPORTED.title;

    _values = new Values(EXPORTED.numbers);
    /** @type {Numbers[]} */
    _numbers = EXPORTED.stages.map(() => Object.create(this._values.numbers));
    /** @type {Frame | null} */
    _frame = null;
    _output = new Output();
    _isFocusing = false;
    #clipFromWorld = new THREE.Matrix4();
    #range = new THREE.Vector2();

    /**
     * @param {PerspectiveCamera} camera
     * @param {Record<string, Control>} controls
     */
    constructor(camera, controls) {
        super();
        this.camera = camera;
        /** @type {Scene | null} */
        this.scene = null;
        // Sealed, so that a misspelt name is an error and not a setting that does nothing.
        /** @type {Lens} */
        this.lens = Object.seal({ ...EXPORTED.lens, blur: null, maxRadius: null, bokehGain: 0 });
        this.extent = Object.seal({ ...EXPORTED.extent });
        /** @type {Record<string, Setting | null>} */
        this.parameters = Object.seal(Object.fromEntries(Object.entries(controls).map(([name, { value }]) => [name, structuredClone(value)])));
        /** @type {boolean | null} */
        this.blurAlpha = null;
        this.encodedLater = true;
        /** @type {FocusTarget | null} */
        this.focusOn = null;
        this.focusSeconds = 0.3;
        /** @type {Object3D | null} */
        this.keepSharp = null;
    }

    /**
     * @param {string} key
     * @returns {Setting}
     */
    used(key) {
        const parameter = ALL_CONTROLS[key], index = EXPORTED.stages.findIndex(({ parameters }) => key in parameters);
        const number = this._numbers[index][key.slice(key.lastIndexOf('.') + 1)];
        if (parameter.type === 'color' || number === undefined) return this.parameters[key] ?? structuredClone(parameter.default);
        return parameter.type === 'flag' ? number !== 0 : parameter.type === 'choice' ? parameter.choices[number] : number;
    }

    /** @param {WebGLRenderer} renderer */
    async compileAsync(renderer) {
        const frame = this._frameFor(renderer), values = this._values, size = renderer.getDrawingBufferSize(this.#range);
        values.followCamera(this.camera, this.extent, size.x, size.y);
        values.followLens(this.camera, { ...this.lens, blur: 0.02 }); // so that no pass is off for want of blur
        for (const name of this._ownPrograms()) frame.program(name);
        for (const [part, transparent] of this._kindsOfFrame()) {
            Object.assign(values.numbers, { 'frame.part': part, 'frame.transparent': transparent });
            for (const { color } of frame.stages) {
                values.followParameters(color.stage, this.parameters, color.numbers);
                color.plan();
            }
        }
        values.numbers['frame.part'] = 0;
        await frame.device.compiled();
    }

    _ownPrograms() {
        const { sampleDepths, rebuildNormals, rebuildMotion } = EXPORTED;
        return ['take', 'takeMultisampled', 'takeAlpha', 'depthAtPoint', sampleDepths && 'sampleDepths', rebuildNormals && 'normal',
            rebuildMotion && 'motion'].filter((name) => name !== undefined);
    }

    /** Each is whether it is one of several views, and whether it has a see-through layer. */
    _kindsOfFrame() {
        return [[0, 0]];
    }

    /** @param {WebGLRenderer} renderer */
    _frameFor(renderer) {
        if (!('isWebGLRenderer' in renderer)) refuse('it needs WebGLRenderer, and cannot run in WebGPURenderer, even on its WebGL back end.');
        if (!this.camera?.isPerspectiveCamera) refuse('it needs a PerspectiveCamera, since a lens has perspective.');
        if (this._frame?.device.isCurrent && this._frame.device.renderer === renderer) return this._frame;
        this._frame?.dispose();
        return (this._frame = new Frame(renderer, this._values, this._numbers));
    }

    /**
     * Runs one frame's work, and leaves the renderer as it was.
     * @type {(renderer: WebGLRenderer, width: number, height: number, elapsed: number, work: (frame: Frame) => void) => void}
     */
    _inFrame(renderer, width, height, elapsed, work) {
        if ('isWebGLRenderer' in renderer && renderer.getContext().isContextLost()) return;
        const frame = this._frameFor(renderer), values = this._values, { camera } = this;
        const target = renderer.getRenderTarget(), face = renderer.getActiveCubeFace();
        const level = renderer.getActiveMipmapLevel(), { autoClear } = renderer;
        try {
            frame.resize(Math.max(Math.floor(width), 1), Math.max(Math.floor(height), 1));
            values.followCamera(camera, this.extent, frame.width, frame.height);
            if (values.frames === 0) this.#clipFromWorld.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
            values.uniform('last_clip_from_world').set(this.#clipFromWorld.elements);
            this.#clipFromWorld.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
            values.followTime(elapsed);
            this.#moveFocus(frame);
            work(frame);
        } finally {
            frame.pool.endFrame();
            renderer.autoClear = autoClear;
            renderer.setRenderTarget(target, face, level);
        }
    }

    /** @param {Frame} frame */
    #moveFocus({ pointedDepth }) {
        const { camera, lens, focusOn, _values: values } = this, range = this.#range;
        const keeps = this.keepSharp !== null && depthRange(this.keepSharp, camera, range);
        pointedDepth.poll();
        const wanted = isOnScreen(focusOn) ? pointedDepth.values[0] : focusOn ? depthOf(focusOn, camera)
            : keeps ? 2 / (1 / range.x + 1 / range.y) : 0;
        const elapsed = Math.min(values.numbers['frame.seconds'], LONGEST_STEP_S);
        if (wanted > 0) lens.focus = eased(lens.focus, wanted, elapsed, this.focusSeconds);
        this._isFocusing = (wanted > 0 && lens.focus !== wanted) || (isOnScreen(focusOn) && pointedDepth.fence !== null);
        values.followLens(camera, lens);
        const focus = values.numbers['lens.focus'], cocs = values.uniform('sharp_cocs');
        cocs[0] = keeps ? Math.min(1 - focus / range.x, 0) : 0;
        cocs[1] = keeps ? Math.max(1 - focus / range.y, 0) : 0;
    }

    /** @type {(frame: Frame, color: WebGLTexture, depth: WebGLTexture) => void} */
    _askForPointedDepth(frame, color, depth) {
        const { focusOn } = this, uv = this._values.uniform('focus_uv');
        if (!isOnScreen(focusOn) || !EXPORTED.needsDepth) return;
        uv[0] = 0.5 + 0.5 * focusOn.x;
        uv[1] = 0.5 + 0.5 * focusOn.y;
        frame.pointedDepth.ask(frame.program('depthAtPoint'), color, depth);
    }

    /** @param {WebGLRenderer} renderer */
    _isOpaque(renderer) {
        const background = this.scene?.background;
        return renderer.getClearAlpha() >= 1 || Boolean(background);
    }

    /** @param {WebGLRenderer} renderer */
    _blursAlpha(renderer) {
        return this.blurAlpha ?? (EXPORTED.stages.some(({ imitatesLens }) => imitatesLens) && !this._isOpaque(renderer));
    }

    dispose() {
        this._frame?.dispose();
        this._frame = null;
        this._output.dispose();
    }
}
