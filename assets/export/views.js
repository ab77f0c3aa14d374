import * as THREE from 'three';
import { pictureOf } from './frame.js';
import { EXPORTED } from './technique.js';

/** @import { PerspectiveCamera } from 'three' */
/** @import { Frame } from './frame.js' */
/** @import { View } from './technique.js' */

const PART_SIDE = 32; // texels across the aperture

/**
 * doflab has shared out a round aperture. This draws each part in, to fit the blades.
 * @type {(blades: number, rotation: number) => View[]}
 */
function partsOf(blades, rotation) {
    const side = 2 * Math.PI / blades;
    const scales = EXPORTED.views.map(({ x, y }) =>
        (blades < 3 ? 1 : Math.cos(side / 2) / Math.cos(THREE.MathUtils.euclideanModulo(Math.atan2(y, x) - rotation, side) - side / 2)));
    const area = EXPORTED.views.reduce((sum, { weight }, i) => sum + weight * scales[i] ** 2, 0);
    return EXPORTED.views.map((view, i) => ({
        ...view, x: view.x * scales[i], y: view.y * scales[i], weight: view.weight * scales[i] ** 2 / area, radius: view.radius * scales[i] / Math.sqrt(area),
    }));
}

/**
 * The share of each point of the aperture that one part stands for. It is part_shares of renderer/optics/lens_draws.cpp.
 * @type {(parts: View[], index: number) => Float32Array<ArrayBuffer>}
 */
function sharesOf(parts, index) {
    const steepness = Math.sqrt(parts.length) / 1.3;
    return Float32Array.from({ length: PART_SIDE * PART_SIDE }, (_, texel) => {
        const x = (texel % PART_SIDE + 0.5) * 2 / PART_SIDE - 1, y = (Math.floor(texel / PART_SIDE) + 0.5) * 2 / PART_SIDE - 1;
        const nearness = parts.map((part) => Math.exp(-steepness * ((x - part.x) ** 2 + (y - part.y) ** 2)));
        return nearness[index] / nearness.reduce((sum, one) => sum + one);
    });
}

/** The scene as each part of the aperture sees it. */
export class Views {
    /** @type {View[]} */
    #parts = [];
    #shape = '';
    /** @type {(THREE.DataTexture | undefined)[]} */
    #shares = [];
    #matrices = {
        matrixWorld: new THREE.Matrix4(), matrixWorldInverse: new THREE.Matrix4(),
        projectionMatrix: new THREE.Matrix4(), projectionMatrixInverse: new THREE.Matrix4(),
    };
    #shift = new THREE.Matrix4();
    /** @type {PerspectiveCamera | null} */
    #camera = null;

    /**
     * Makes the frame that view, and gives its part and its camera.
     * @type {(frame: Frame, camera: PerspectiveCamera, index: number) => { part: View, camera: PerspectiveCamera, shares: THREE.DataTexture }}
     */
    begin({ device: { values }, width, height }, camera, index) {
        const v = values.numbers, shape = `${v['lens.blades']} ${v['lens.rotation']}`;
        if (this.#shape !== shape) {
            this.dispose();
            this.#shape = shape;
            this.#parts = partsOf(v['lens.blades'], v['lens.rotation'] * Math.PI / 180);
        }
        const part = this.#parts[index], aperture = [part.x / v['lens.squeeze'], part.y];
        values.uniform('draw_aperture').set(aperture);
        values.uniform('frame_jitter_px').set(part.jitter);
        values.uniform('draw_weight')[0] = part.weight;
        values.uniform('draw_index')[0] = index;
        values.uniform('draw_count')[0] = this.#parts.length;
        v['frame.part'] = 1;

        // The eye moves across the aperture, and the picture moves back by as much as keeps the focus in its place.
        const [x, y] = aperture.map((share) => share * values.apertureRadius), own = this.#matrices;
        own.matrixWorldInverse.multiplyMatrices(this.#shift.makeTranslation(-x, -y, 0), camera.matrixWorldInverse);
        own.matrixWorld.copy(own.matrixWorldInverse).invert();
        const { elements } = own.projectionMatrix.copy(camera.projectionMatrix);
        elements[8] += 2 * part.jitter[0] / width - elements[0] * x / v['lens.focus'];
        elements[9] += 2 * part.jitter[1] / height - elements[5] * y / v['lens.focus'];
        own.projectionMatrixInverse.copy(own.projectionMatrix).invert();
        if (!this.#camera || Object.getPrototypeOf(this.#camera) !== camera)
            this.#camera = /** @type {PerspectiveCamera} */ (Object.assign(Object.create(camera), own, { matrixWorldAutoUpdate: false }));
        return { part, camera: this.#camera, shares: (this.#shares[index] ??= pictureOf(sharesOf(this.#parts, index), PART_SIDE, PART_SIDE)) };
    }

    /** Makes it an ordinary frame again. @param {Frame} frame */
    end(frame) {
        const { values } = frame.device;
        for (const name of ['draw_aperture', 'frame_jitter_px', 'draw_index']) values.uniform(name).fill(0);
        for (const name of ['draw_weight', 'draw_count']) values.uniform(name)[0] = 1;
        values.numbers['frame.part'] = 0;
        frame.share('aperture_part', frame.white);
    }

    dispose() {
        for (const shares of this.#shares.splice(0)) shares?.dispose();
    }
}
