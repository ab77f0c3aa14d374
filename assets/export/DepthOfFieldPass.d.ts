import type { Object3D, PerspectiveCamera, Scene, Texture, Vector2, Vector3, WebGLRenderer, WebGLRenderTarget } from 'three';
import { Pass } from 'three/addons/postprocessing/Pass.js';

/** A thin lens. Its focal length follows from the camera's field of view. A unit of the scene counts as a metre. */
export interface Lens {
    /** The depth that is sharp, in metres along the view axis. With 0 or less it is the near plane. */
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
    /** The radius at infinity, as a share of the frame's height, in place of `fstop`. It holds through a zoom and a change of focus. */
    blur: number | null;
    /** No radius is larger than this share of the frame's height. */
    maxRadius: number | null;
    /** Blurred lights get this many times their own brightness added. With 0 they are as a lens makes them. */
    bokehGain: number;
}

/** An object's origin, a point of the world, or whatever is at a point of the screen, from (-1, -1) to (1, 1) at the top right. */
export type FocusTarget = Object3D | Vector3 | Vector2;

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
    /** Only DepthOfFieldRenderPass has it. */
    needsLayer: boolean;
}

/** What every pass has. Each may change on every frame. */
export interface Members {
    readonly lens: Lens;
    readonly parameters: Parameters;
    readonly extent: Extent;
    /** While it is set, `lens.focus` moves there by itself. A point of the screen is read without a wait, a frame or two late. */
    focusOn: FocusTarget | null;
    /** About how long that takes. */
    focusSeconds: number;
    /** All the depths of this object's box stay sharp, and the blur grows from there. With no `focusOn`, the focus follows it. */
    keepSharp: Object3D | null;
    /**
     * Whether alpha is blurred with the colour, which doubles the cost. With null it is, unless the renderer's clear alpha is 1 or
     * the scene is known to have a background.
     */
    blurAlpha: boolean | null;
    /** On a see-through canvas: whether a later pass encodes the picture for the page. Set it to false to get premultiplied light. */
    encodedLater: boolean;

    /** The value that a parameter had in the last frame, whether it was set or followed the lens. */
    used(name: keyof Parameters): Setting;
    /** Compiles the shaders for the present switches and choices, without blocking the page. */
    compileAsync(renderer: WebGLRenderer): Promise<void>;
}

/**
 * For renderer.setEffects; or for EffectComposer, after the RenderPass, where both of the composer's targets need a depthTexture.
 * It may use the buffer that it reads as room to work in.
 */
export class DepthOfFieldPass extends Pass {
    static readonly title: string;
    static readonly controls: Record<string, Control>;

    constructor(camera: PerspectiveCamera);

    camera: PerspectiveCamera;
    /** Only to tell whether it has a background, which saves blurring the alpha. */
    scene: Scene | null;
    readonly needsDepthTexture: boolean;
    /** In place of that of the buffer which it reads. */
    setDepthTexture(texture: Texture | null): void;
}
export interface DepthOfFieldPass extends Members {}

/**
 * In place of RenderPass. See-through things blur by their own depth. While nothing changes, each frame adds a view from another
 * part of the aperture, until the picture is nearly exact. From then on a frame is one copy.
 */
export class DepthOfFieldRenderPass extends Pass {
    static readonly title: string;
    static readonly controls: Record<string, Control>;

    constructor(scene: Scene, camera: PerspectiveCamera);

    scene: Scene;
    camera: PerspectiveCamera;
    /** False draws every frame anew, with no views. */
    settles: boolean;
    /** Whether another frame would show the same. A page that draws on demand goes on until this is true. */
    readonly settled: boolean;
    onSettled: (() => void) | null;
    /** For a change that it cannot see: one made in onBeforeRender, or to an environment that is a render target. */
    restart(): void;
    /** With `renderToScreen`, it needs no composer and no buffers. */
    render(renderer: WebGLRenderer, writeBuffer?: WebGLRenderTarget | null, readBuffer?: WebGLRenderTarget | null, deltaTime?: number): void;
}
export interface DepthOfFieldRenderPass extends Members {}
