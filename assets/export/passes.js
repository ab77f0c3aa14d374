import { refuse, wholeNumber } from './values.js';

/** @import { Program } from './device.js' */
/** @import { Pool, Target } from './pool.js' */
/** @import { Numbers, PassDescription, Read, Shader, Stage } from './technique.js' */

const MOST_REPEATS = 1024, COARSEST_LEVEL = 30, MOST_SPRITES = 1 << 24;
const ZEROS = new Float32Array(4);

/** A switch, a choice or the case: constants of a shader that is compiled again for each of their values. */
const CONSTANT = /^const (bool|int) (u_\w+|LENS_HAS_BLADES|FRAME_IS_\w+|CASE) = \w+;$/gm;
/** @type {Record<string, string>} */
const FRAME_SWITCHES = { LENS_HAS_BLADES: 'lens.blades', FRAME_IS_PART: 'frame.part', FRAME_IS_TRANSPARENT: 'frame.transparent' };

/** @type {(shader: Shader) => string} */
export const textOf = (shader) => shader.flat().join('\n');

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
        /** @type {Target[]} One for each repeat. */
        this.targets = [];
        /** @type {Target | null} What the last repeat wrote; null while the pass is off. */
        this.latest = null;
        this.repeats = 0;
        this.firstLevel = 0;
        this.levelStep = 1;

        /** @type {{ constant: string, name: string, count: number }[]} */
        this.switches = [];
        for (const [, , constant] of textOf([...pass.vertex, ...pass.fragment]).matchAll(CONSTANT)) {
            const name = FRAME_SWITCHES[constant] ?? constant.slice(2), key = all.stage.formulas.find((one) => one.name === name)?.key;
            if (key || FRAME_SWITCHES[constant]) this.switches.push({ constant, name, count: (key && all.stage.parameters[key].choices.length) || 2 });
        }
        /** @type {Map<number, { chooser: Program | null, groups: Program[][] }>} Each group has one for each case. */
        this.variants = new Map();
    }

    /** The programs for the present switches. */
    variant() {
        const { numbers } = this.all;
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
        const constants = new Map(this.switches.map(({ constant, name }) => [constant, this.all.numbers[name]]));
        /** @type {(shader: Shader) => string} */
        const filledIn = (shader) => textOf(shader).replace(CONSTANT, (line, type, constant) => {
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
        const { pass } = this, v = this.all.numbers;
        if (pass.when && pass.when(v, 0, 0) === 0) return 0;
        if (!pass.levels) return pass.repeat ? wholeNumber(pass.repeat(v, 0, 0), 0, MOST_REPEATS) : 1;
        const last = wholeNumber(pass.levels[1](v, 0, 0), 0, COARSEST_LEVEL);
        this.firstLevel = wholeNumber(pass.levels[0](v, 0, 0), 0, COARSEST_LEVEL);
        this.levelStep = last < this.firstLevel ? -1 : 1;
        return Math.abs(last - this.firstLevel) + 1;
    }

    run() {
        const { pass } = this, { device, pool, numbers: v } = this.all;
        const lastFrame = this.hasHistory ? this.latest : null, longest = device.renderer.capabilities.maxTextureSize;
        this.latest = null;
        for (let repeat = 0; repeat < this.repeats; repeat++) {
            const level = this.firstLevel + this.levelStep * repeat;
            const width = wholeNumber(pass.width(v, repeat, level), 1, longest);
            const height = wholeNumber(pass.height(v, repeat, level), 1, longest);
            const target = (this.targets[repeat] = pool.target(pass.writes, width, height, pass.cases > 0));
            for (let unit = 0; unit < pass.reads.length; unit++)
                device.read(unit, this.find(pass.reads[unit], repeat, level, lastFrame));
            device.values.uniform('repeat_index')[0] = repeat;
            device.values.uniform('level')[0] = level;
            this.draw(target, pass.sprites ? 6 * wholeNumber(pass.sprites(v, repeat, level), 0, MOST_SPRITES) : 3);
            if (repeat > 0 && !pass.keepsRepeats) for (const texture of this.targets[repeat - 1].textures) pool.release(texture);
            this.latest = target;
        }
        for (let i = 0; this.hasHistory && i < pass.writes.length; i++) {
            pool.hold(lastFrame?.textures[i], false);
            pool.hold(this.latest?.textures[i]);
        }
    }

    /** @param {number} index  Of a buffer that nothing will read any more. */
    release(index) {
        const first = this.pass.keepsRepeats ? 0 : Math.max(this.repeats - 1, 0);
        for (let repeat = first; repeat < this.repeats; repeat++) this.all.pool.release(this.targets[repeat].textures[index]);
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
                const picked = wholeNumber(picks(all.numbers, repeat, level), -1, MOST_REPEATS);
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
}

/** Runs a technique's passes in order, as doflab does. */
export class Passes {
    /**
     * @param {Pool} pool
     * @param {Stage} stage
     * @param {Numbers} numbers
     * @param {Map<string, WebGLTexture>} frame  The buffers that it starts from. It adds those that later techniques read.
     */
    constructor(pool, stage, numbers, frame) {
        this.pool = pool;
        this.device = pool.device;
        this.stage = stage;
        this.numbers = numbers;
        this.frame = frame;
        /** @type {Map<string, { pass: RunningPass, index: number }>} */
        this.written = new Map();
        this.passes = stage.passes.map((description, order) => {
            const pass = new RunningPass(this, description, order);
            description.writes.forEach((write, index) => this.written.set(write.name, { pass, index }));
            return pass;
        });
        /** For each pass, the buffers that it is the last to need. */
        this.endings = this.passes.map(() => /** @type {{ pass: RunningPass, index: number }[]} */ ([]));
        for (const [name, buffer] of this.written) {
            if (name === 'result' || Object.values(stage.shared).includes(name)) continue;
            const lastReader = stage.passes.findLastIndex(({ reads }) => reads.some(({ buffers }) => buffers.includes(name)));
            this.endings[Math.max(lastReader, buffer.pass.order)].push(buffer);
        }
    }

    /** Sees which passes will run, and has all their shaders begin to compile side by side. */
    plan() {
        for (const pass of this.passes) {
            pass.repeats = pass.countRepeats();
            if (pass.repeats > 0) pass.variant();
        }
    }

    /** @param {string} name */
    texture(name) {
        const buffer = this.written.get(name);
        return buffer?.pass.latest?.textures[buffer.index];
    }

    /** Gives the result's texture; none if the pass that writes it is off. */
    run() {
        this.plan();
        for (let i = 0; i < this.passes.length; i++) {
            this.passes[i].run();
            for (const { pass, index } of this.endings[i]) pass.release(index);
        }
        for (const key in this.stage.shared) {
            const texture = this.texture(this.stage.shared[key]);
            if (texture) this.frame.set(key, texture);
            else this.frame.delete(key);
        }
        return this.texture('result');
    }

    /** For when the pool has been cleared. */
    forget() {
        for (const pass of this.passes) pass.latest = null;
    }
}
