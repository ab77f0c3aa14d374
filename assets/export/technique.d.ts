// What `doflab export --to three` generates from the techniques' manifests and GLSL. In the exported module it stands in
// the place of this file, together with the JavaScript beside it.

import type { Control, Extent, Lens } from './DepthOfFieldPass.js';

/** Every name that a formula may use. A switch is 0 or 1, and a choice its index. */
export type Numbers = Record<string, number>;
export type Formula = (v: Numbers, repeat: number, level: number) => number;

export interface Read {
    name: string;
    /** The first of these that has been written. */
    buffers: string[];
    lastFrame?: boolean;
    repeat?: Formula;
}

export interface Write {
    name: string;
    format: string;
    mips: boolean;
}

/** A shader is a list of paragraphs of lines, most of which several shaders share. */
export type Shader = string[][];

export interface PassDescription {
    name: string;
    width: Formula;
    height: Formula;
    when?: Formula;
    repeat?: Formula;
    levels?: Formula[];
    sprites?: Formula;
    cases: number;
    /** Whether each repeat needs textures of its own, since it has its own size or a later pass picks it. */
    keepsRepeats: boolean;
    reads: Read[];
    writes: Write[];
    vertex: Shader;
    fragment: Shader;
    /** With more than four targets, the same for each four of them. */
    groups: Shader[];
    chooser?: Shader;
}

export interface Stage {
    imitatesLens: boolean;
    /** By their keys: in a stack, "technique.name". */
    parameters: Record<string, Control>;
    /** Each parameter and constant, after all that its formula uses. Only a parameter has a key, and only a file or a choice's name a value. */
    formulas: { name: string, key?: string, formula?: Formula, value?: number }[];
    passes: PassDescription[];
    /** The parameters that are files, as RGBA floats in base64. */
    files: { name: string, width: number, height: number, isTable: boolean, floats: string }[];
    /** Its buffers that later techniques read, by what they call them. */
    shared: Record<string, string>;
}

/** One part of a round aperture of radius 1. */
export interface View {
    x: number;
    y: number;
    /** Each pixel shows what lies this far from its centre. */
    jitter: number[];
    weight: number;
    radius: number;
}

export interface Exported {
    title: string;
    takesScreenColor: boolean;
    givesScreenColor: boolean;
    needsDepth: boolean;
    /** Whether the first technique reads the see-through layer. */
    takesLayer: boolean;
    /** Whether passes may write to the composer's textures: the frame is copied first, and none keeps a buffer for the next frame. */
    mayBorrow: boolean;
    lens: Omit<Lens, 'blur' | 'maxRadius' | 'bokehGain'>;
    extent: Extent;
    /** What the formulas' other names were in doflab. The runtime overwrites those that it knows. */
    numbers: Numbers;
    stages: Stage[];
    /** None unless the first technique can blur by a part of the aperture, and the rest need only its colour. */
    views: View[];
    fullScreen: Shader;
    /** Only if a formula uses `depths`. */
    sampleDepths?: Shader;
    /** These two work from depth, and are there only if a pass reads what they make. */
    rebuildNormals?: Shader;
    rebuildMotion?: Shader;
}

export const EXPORTED: Exported;
