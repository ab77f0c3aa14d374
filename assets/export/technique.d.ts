// What `doflab export --to three` generates from a technique's manifest and GLSL. In the exported module it stands in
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

/** A shader is a list of indices into the technique's lines, most of which several shaders share. */
export type Shader = number[];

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

export interface Technique {
    title: string;
    imitatesLens: boolean;
    worksOn: 'light' | 'light_to_screen' | 'screen';
    needsDepth: boolean;
    lens: Lens;
    extent: Extent;
    /** What the formulas' other names were in doflab. The runtime overwrites those that it knows. */
    numbers: Numbers;
    parameters: Record<string, Control>;
    /** Each parameter and constant, after all that its formula uses. */
    formulas: { name: string, formula?: Formula }[];
    passes: PassDescription[];
    fullScreen: Shader;
    /** Only if a formula uses `depths`. */
    sampleDepths?: Shader;
    /** These two work from depth, and are there only if a pass reads what they make. */
    rebuildNormals?: Shader;
    rebuildMotion?: Shader;
    lines: string[];
}

export const TECHNIQUE: Technique;
