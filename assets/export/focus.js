import * as THREE from 'three';
import { refuse } from './values.js';

/** @import { Object3D, PerspectiveCamera } from 'three' */
/** @import { FocusTarget } from './DepthOfFieldPass.js' */

const POINT = new THREE.Vector3(), BOX = new THREE.Box3();

/**
 * Sets `range` to the least and greatest depth of an object's box. Returns whether any of it is in front of the camera.
 * @type {(object: Object3D, camera: PerspectiveCamera, range: THREE.Vector2) => boolean}
 */
export function depthRange(object, camera, range) {
    if (BOX.setFromObject(object).isEmpty()) return false;
    BOX.applyMatrix4(camera.matrixWorldInverse);
    range.set(Math.max(-BOX.max.z, camera.near), -BOX.min.z);
    return range.y > camera.near;
}

/** @type {(target: FocusTarget | null) => target is THREE.Vector2} */
export const isOnScreen = (target) => Boolean(target && 'isVector2' in target);

/**
 * In metres. It is 0 or less behind the camera.
 * @type {(target: Object3D | THREE.Vector3, camera: PerspectiveCamera) => number}
 */
export function depthOf(target, camera) {
    if ('isObject3D' in target) target.getWorldPosition(POINT);
    else if (target.isVector3) POINT.copy(target);
    else refuse('focusOn must be an Object3D, a Vector3 in the world, a Vector2 on the screen, or null.');
    return -POINT.applyMatrix4(camera.matrixWorldInverse).z;
}

/**
 * One step towards the wanted focus, which takes about `seconds` in all. Blur goes with 1 / z, so that is what eases.
 * @type {(focus: number, wanted: number, elapsed: number, seconds: number) => number}
 */
export function eased(focus, wanted, elapsed, seconds) {
    const left = (wanted / focus - 1) * (seconds > 0 && focus > 0 ? Math.exp(-3 * elapsed / seconds) : 0);
    return Math.abs(left) > 2e-3 ? wanted / (1 + left) : wanted;
}
