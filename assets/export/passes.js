import { refuse, wholeNumber } from './values.js';

/** @import { Device, Program, Target } from './device.js' */
/** @import { PassDescription, Read, Shader, Technique } from './technique.js' */

const MOST_REPEATS = 1024, COARSEST_LEVEL = 30, MOST_SPRITES = 1 << 24;
const ZEROS = new Float32Array(4);

/** A switch, a choice or the case: constants of a shader that is compiled again for each of their values. */
const CONSTANT = /^const (bool|int) (u_\w+|LENS_HAS_BLADES|CASE) = \w+;$/gm;

/** One pass of a technique, with the textures that it writes. */
class RunningPass {
    /**
     * @param {Passes} all
     * @param {PassDescription} pass
     * @param {number} order  Its place among the passes.
     */
    constructor(all, pass, order) {
        this.all = all;
        this.order = order;
        this.pass = pass;
        this.hasHistory = pass.reads.some((read) => read.lastFrame);
        /** @type {(Target | null)[]} */
        this.targets = [];
        /** @type {(Target | null)[]} Those that the last frame wrote, for a pass that reads them. */
        this.olderTargets = [];
        /** @type {Target | null} What the last repeat wrote; null while the pass is off. */
        this.latest = null;
        this.repeats = 0;
        this.firstLevel = 0;
        this.levelStep = 1;

        /** @type {{ constant: string, name: string, count: number }[]} */
        this.switches = [];
        for (const [, , constant] of all.device.text([...pass.vertex, ...pass.fragment]).matchAll(CONSTANT)) {
            const name = constant === 'LENS_HAS_BLADES' ? 'lens.blades' : constant.slice(2);
            const known = name === 'lens.blades' || Object.hasOwn(all.technique.parameters, name);
            const count = all.technique.parameters[name]?.choices?.length || 2;
            if (known) this.switches.push({ constant, name, count });
        }
        /** @type {Map<number, { chooser: Program | null, groups: Program[][] }>} Each group has one for each case. */
        this.variants = new Map();
    }

    /** The programs for the present switches. */
    variant() {
        const { numbers } = this.all.device.values;
        let key = 0;
        for (let i = 0; i < this.switches.length; i++) {
            const { name, count } = this.switches[i];
            key = key * count + Math.min(numbers[name], count - 1);
        }
        let variant = this.variants.get(key);
        if (!variant) this.variants.set(key, (variant = this.compile()));
        return variant;
    }

    compile() {
        const { pass } = this, { device } = this.all;
        if (pass.sprites && !device.blendsFloats && pass.writes.some((write) => write.format.endsWith('32f')))
            refuse(`the pass "${pass.name}" adds up 32-bit floats, and this device lacks EXT_float_blend.`);
        const constants = new Map(this.switches.map(({ constant, name }) => [constant, device.values.numbers[name]]));
        /** @type {(shader: Shader) => string} */
        const filledIn = (shader) => device.text(shader).replace(CONSTANT, (line, type, constant) => {
            const value = constants.get(constant);
            return value === undefined ? line : `const ${type} ${constant} = ${type === 'bool' ? value !== 0 : value};`;
        });
        /** @type {(fragment: Shader, which: number) => Program} */
        const program = (fragment, which) => {
            if (pass.cases > 0) constants.set('CASE', which);
            const samplers = pass.reads.map((read) => `in_${read.name}`);
            return device.program(pass.name, filledIn(pass.vertex), filledIn(fragment), samplers);
        };
        const groups = pass.writes.length > device.mostTargets ? pass.groups : [pass.fragment];
        return {
            chooser: pass.chooser ? program(pass.chooser, 0) : null,
            groups: groups.map((group) => Array.from({ length: pass.cases || 1 }, (_, which) => program(group, which))),
        };
    }

    countRepeats() {
        const { pass } = this, v = this.all.device.values.numbers;
        if (pass.when && pass.when(v, 0, 0) === 0) return 0;
        if (!pass.levels) return pass.repeat ? wholeNumber(pass.repeat(v, 0, 0), 0, MOST_REPEATS) : 1;
        const last = wholeNumber(pass.levels[1](v, 0, 0), 0, COARSEST_LEVEL);
        this.firstLevel = wholeNumber(pass.levels[0](v, 0, 0), 0, COARSEST_LEVEL);
        this.levelStep = last < this.firstLevel ? -1 : 1;
        return Math.abs(last - this.firstLevel) + 1;
    }

    run() {
        const { pass } = this, { device } = this.all, v = device.values.numbers;
        const lastFrame = this.latest, longest = device.renderer.capabilities.maxTextureSize;
        this.latest = null;
        this.repeats = this.countRepeats();
        if (this.repeats === 0) return this.free();
        if (this.hasHistory) {
            const free = this.olderTargets;
            this.olderTargets = this.targets;
            this.targets = free;
        }
        for (let repeat = 0; repeat < this.repeats; repeat++) {
            const level = this.firstLevel + this.levelStep * repeat;
            const width = wholeNumber(pass.width(v, repeat, level), 1, longest);
            const height = wholeNumber(pass.height(v, repeat, level), 1, longest);
            const slot = pass.keepsRepeats ? repeat : repeat % 2;
            const target = device.target(this.targets[slot], pass.writes, width, height, pass.cases > 0);
            this.targets[slot] = target;
            for (let unit = 0; unit < pass.reads.length; unit++)
                device.read(unit, this.find(pass.reads[unit], repeat, level, lastFrame));
            device.values.uniform('repeat_index')[0] = repeat;
            device.values.uniform('level')[0] = level;
            this.draw(target, pass.sprites ? 6 * wholeNumber(pass.sprites(v, repeat, level), 0, MOST_SPRITES) : 3);
            this.latest = target;
        }
    }

    /**
     * @param {Read} read
     * @param {number} repeat
     * @param {number} level
     * @param {Target | null} lastFrame  What this pass wrote then.
     */
    find(read, repeat, level, lastFrame) {
        const { all } = this;
        for (let i = 0; i < read.buffers.length; i++) {
            const written = all.written.get(read.buffers[i]), writer = written?.pass;
            const picks = i === 0 && read.repeat;
            let target = writer && writer.order <= this.order ? writer.latest : null;
            if (writer === this && read.lastFrame) target = lastFrame;
            if (picks && target && writer) {
                const picked = wholeNumber(picks(all.device.values.numbers, repeat, level), -1, MOST_REPEATS);
                const which = (picked - writer.firstLevel) * writer.levelStep;
                target = which >= 0 && which < writer.repeats ? writer.targets[which] : null;
            }
            const texture = target && written ? target.textures[written.index] : !picks && all.frame.get(read.buffers[i]);
            if (texture) return texture;
        }
        return refuse(`the pass "${this.pass.name}" reads ${read.buffers.at(-1)}, which no pass has written.`);
    }

    /**
     * @param {Target} target
     * @param {number} vertices
     */
    draw(target, vertices) {
        const { pass } = this, { device } = this.all, { gl, state } = device;
        const { chooser, groups } = this.variant();
        if (chooser) {
            // Each pixel's case is marked as a depth, so that the depth test keeps the other cases from running there.
            device.write(target, target.maskFramebuffer);
            state.enable(gl.DEPTH_TEST);
            state.buffers.depth.setMask(true);
            gl.depthFunc(gl.ALWAYS);
            gl.depthRange(0, 1);
            device.draw(chooser);
            state.buffers.depth.setMask(false);
            gl.depthFunc(gl.EQUAL);
        }
        device.addDraws(pass.sprites !== undefined);
        for (let group = 0; group < groups.length; group++) {
            device.write(target, target.framebuffers[group]);
            const targets = groups.length > 1 ? Math.min(4, pass.writes.length - 4 * group) : pass.writes.length;
            for (let i = 0; pass.sprites && i < targets; i++) gl.clearBufferfv(gl.COLOR, i, ZEROS);
            for (let which = 0; which < groups[group].length; which++) {
                if (chooser) gl.depthRange(which / 64, which / 64);
                device.draw(groups[group][which], vertices);
            }
        }
        state.disable(gl.DEPTH_TEST);
        device.makeMips(target);
    }

    free() {
        while (this.targets.length > 0) this.all.device.free(this.targets.pop() ?? null);
        while (this.olderTargets.length > 0) this.all.device.free(this.olderTargets.pop() ?? null);
        this.latest = null;
    }
}

/** Runs a technique's passes in order, as doflab does. */
export class Passes {
    /**
     * @param {Device} device
     * @param {Technique} technique
     * @param {Map<string, WebGLTexture>} frame  The buffers that it starts from.
     */
    constructor(device, technique, frame) {
        this.device = device;
        this.technique = technique;
        this.frame = frame;
        /** @type {Map<string, { pass: RunningPass, index: number }>} */
        this.written = new Map();
        this.passes = technique.passes.map((description, order) => {
            const pass = new RunningPass(this, description, order);
            description.writes.forEach((write, index) => this.written.set(write.name, { pass, index }));
            return pass;
        });
    }

    /** What holds the result; none while its pass is off. */
    get result() {
        return this.written.get('result')?.pass.latest;
    }

    /** Gives the result's texture. */
    run() {
        for (let i = 0; i < this.passes.length; i++) this.passes[i].run();
        return this.result?.textures[this.written.get('result')?.index ?? 0] ?? this.frame.get('color');
    }

    free() {
        for (let i = 0; i < this.passes.length; i++) this.passes[i].free();
    }
}
