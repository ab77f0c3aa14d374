import type { PerspectiveCamera } from 'three';
import { Pass } from 'three/addons/postprocessing/Pass.js';

/** A thin lens. Its focal length follows from the camera's field of view. A unit of the scene counts as a metre. */
export interface Lens {
    /** The depth that is sharp, in metres along the view axis. */
    focus: number;
    /** The f-number. Halving it doubles the blur. */
    fstop: number;
    /** In millimetres; a full-frame camera's is 24. */
    sensorHeight: number;
    /** The aperture's sides, up to 16; under 3 it is round. Going between round and sided compiles shaders once. */
    blades: number;
    /** Of the blades, in degrees. */
    rotation: number;
    /** The aperture's height over its width. */
    squeeze: number;
}

/** The scene's heights and depths, in metres. Only techniques such as fog use them. */
export interface Extent {
    bottom: number;
    top: number;
    nearest: number;
    farthest: number;
}

export type Setting = number | boolean | string | number[];

/**
 * The technique's own. Null makes one follow the lens, or have its default. A switch or a choice compiles shaders the
 * first time that it takes each value.
 */
export interface Parameters {
    [name: string]: Setting | null;
}

/** All that is needed to give a parameter a slider. */
export interface Control {
    type: 'flag' | 'number' | 'integer' | 'choice' | 'color';
    label: string;
    help: string;
    unit: string;
    default: Setting;
    /** As it was exported; null if it followed the lens. */
    value: Setting | null;
    /** Whether it has a formula to follow. */
    follows: boolean;
    choices: string[];
    /** The ends of a slider. */
    range: number[];
    /** A value is kept between these. */
    limits: number[];
    log: boolean;
}

/**
 * A pass for EffectComposer, to go straight after the RenderPass. Both of the composer's targets need a depthTexture.
 * Every member may change on every frame.
 */
export class DepthOfFieldPass extends Pass {
    static readonly title: string;
    static readonly controls: Record<keyof Parameters, Control>;

    constructor(camera: PerspectiveCamera);

    camera: PerspectiveCamera;
    readonly lens: Lens;
    readonly parameters: Parameters;
    readonly extent: Extent;
    /**
     * Whether alpha is blurred with the colour, which doubles the cost. Otherwise it is copied. With null, it is blurred
     * if the renderer's clear alpha is under 1.
     */
    blurAlpha: boolean | null;

    /** The value that a parameter had in the last frame, whether it was set or followed the lens. */
    used(name: keyof Parameters): Setting;
}
