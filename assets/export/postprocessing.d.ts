import { Pass } from 'postprocessing';
import type { PerspectiveCamera } from 'three';
import type { Control, Members, Parameters } from './DepthOfFieldPass.js';

/** For the EffectComposer of pmndrs/postprocessing, after its RenderPass. Give the composer a frameBufferType of HalfFloatType. */
export class DepthOfFieldPass extends Pass {
    static readonly title: string;
    static readonly controls: Partial<Record<keyof Parameters, Control>>;

    constructor(camera: PerspectiveCamera);
}
export interface DepthOfFieldPass extends Members {}
