import * as THREE from 'three';
import { ALL_CONTROLS, BasePass } from './base_pass.js';
import { handleOf } from './frame.js';
import { EXPORTED } from './technique.js';
import { refuse } from './values.js';

/** @import { PerspectiveCamera, Texture, WebGLRenderer, WebGLRenderTarget } from 'three' */
/** @import { Frame } from './frame.js' */

/** A pass that follows a RenderPass. DepthOfFieldPass.d.ts says what each member means. */
export class DepthOfFieldPass extends BasePass {
    static controls = Object.fromEntries(Object.entries(ALL_CONTROLS).filter(([, { needsLayer }]) => !needsLayer));

    needsDepthTexture = EXPORTED.needsDepth;
    /** @type {Texture | null} */
    #depthTexture = null;
    #jitteredFrames = 0;

    /** @param {PerspectiveCamera} camera */
    constructor(camera) {
        super(camera, DepthOfFieldPass.controls);
    }

    /** @param {Texture | null} texture */
    setDepthTexture(texture) {
        this.#depthTexture = texture;
    }

    /**
     * @param {WebGLRenderer} renderer
     * @param {WebGLRenderTarget} writeBuffer
     * @param {WebGLRenderTarget} readBuffer
     */
    render(renderer, writeBuffer, readBuffer, deltaTime = 0, maskActive = false) {
        this._inFrame(renderer, readBuffer.width, readBuffer.height, deltaTime, (frame) => {
            const depthTexture = this.#depthTexture ?? readBuffer.depthTexture;
            if (EXPORTED.needsDepth) this.#checkDepth(depthTexture, readBuffer);
            const color = handleOf(renderer, readBuffer.texture).__webglTexture;
            const depth = EXPORTED.needsDepth && depthTexture ? handleOf(renderer, depthTexture).__webglTexture : color;
            if (!color || !depth) refuse('nothing has been drawn yet. Put it after a RenderPass.');
            // Once the frame has been taken, the composer needs neither of its pictures, unless for their alpha or a mask.
            const withAlpha = this._blursAlpha(renderer), isOpaque = this._isOpaque(renderer);
            const borrows = (withAlpha || isOpaque) && !maskActive && EXPORTED.mayBorrow;
            if (borrows && writeBuffer?.samples === 0 && !withAlpha) this.#lend(frame, writeBuffer);
            frame.device.begin();
            let picture;
            try {
                this._askForPointedDepth(frame, color, depth);
                frame.take(color, depth, readBuffer.samples > 0, withAlpha);
                if (borrows) this.#lend(frame, readBuffer);
                picture = frame.run(frame.complete(), this.parameters);
            } finally {
                frame.device.end();
            }
            const target = this.renderToScreen ? null : writeBuffer, result = frame.pool.textures.get(picture.color);
            if (target && picture.color === handleOf(renderer, target.texture).__webglTexture) return;
            const sameSize = result?.width === frame.width && result.height === frame.height && target?.width === frame.width &&
                target.height === frame.height;
            this._output.draw(renderer, picture, target, { sameSize, alphaFrom: borrows ? null : readBuffer.texture, encodedLater: this.encodedLater });
        });
    }

    /** @type {(frame: Frame, target: WebGLRenderTarget) => void} */
    #lend({ device: { renderer }, pool, width, height }, target) {
        const { type, format, minFilter, magFilter, wrapS, wrapT } = target.texture;
        if (type !== THREE.HalfFloatType || format !== THREE.RGBAFormat || minFilter !== THREE.LinearFilter || magFilter !== minFilter ||
            wrapS !== THREE.ClampToEdgeWrapping || wrapT !== wrapS || target.width !== width || target.height !== height) return;
        if (!handleOf(renderer, target.texture).__webglTexture) renderer.initRenderTarget(target);
        pool.borrow(/** @type {WebGLTexture} */ (handleOf(renderer, target.texture).__webglTexture), width, height);
    }

    /** @type {(depthTexture: Texture | null, readBuffer: WebGLRenderTarget) => void} */
    #checkDepth(depthTexture, readBuffer) {
        if (!depthTexture) {
            refuse('the composer has no depth texture. Before its first render, do this for both renderTarget1 and ' +
                'renderTarget2: composer.renderTarget1.depthTexture = new THREE.DepthTexture();');
        }
        // Passes that jitter the camera leave this trace on it. It is wiped, to see whether it is left again.
        const { view } = this.camera;
        const isJittered = view && !view.enabled && view.width === view.fullWidth && view.width === readBuffer.width;
        if (isJittered) this.camera.view = null;
        this.#jitteredFrames = isJittered && !this.#depthTexture ? this.#jitteredFrames + 1 : 0;
        if (this.#jitteredFrames > 1) {
            refuse('SSAARenderPass and TAARenderPass leave no depth. Use DepthOfFieldRenderPass in place of both passes: it ' +
                'smooths edges as it settles.');
        }
    }
}
