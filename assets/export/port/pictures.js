// Pictures as RGBA floats, with row 0 at the bottom.
import * as THREE from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';

/** @type {(ok: unknown, what: string) => void} */
export function check(ok, what) {
    if (!ok) throw new Error(what);
}

/** @param {string} address */
export async function readExr(address) {
    const bytes = await (await fetch(address)).arrayBuffer();
    const { data, width = 0, height = 0 } = new EXRLoader().setDataType(THREE.FloatType).parse(bytes);
    const values = /** @type {Float32Array} */ (data);
    if (values.length === 4 * width * height) return values;
    return Float32Array.from({ length: 4 * width * height }, (_, i) => values[i >> 2]);
}

/**
 * Of their colours as a screen shows them, in dB, up to 100.
 * @type {(a: Float32Array, b: Float32Array) => number}
 */
export function psnr(a, b) {
    check(a.length === b.length, `one picture has ${a.length} values and the other ${b.length}`);
    const shown = (/** @type {number} */ x) => (x < 0.0031308 ? 12.92 * x : 1.055 * Math.min(x, 1) ** (1 / 2.4) - 0.055);
    const sum = a.reduce((total, value, i) => total + (i % 4 < 3 ? (shown(value) - shown(b[i])) ** 2 : 0), 0);
    return Number.isNaN(sum) ? 0 : Math.min(-10 * Math.log10(sum / (0.75 * a.length)), 100);
}
