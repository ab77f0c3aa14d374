import * as THREE from 'three';
import { refuse } from './values.js';

/** @import { WebGLRenderer } from 'three' */
/** @import { Target } from './pool.js' */
/** @import { Values } from './values.js' */

/**
 * @typedef {object} Program
 * @property {WebGLProgram} handle
 * @property {string} name  For an error's message.
 * @property {string[]} samplers  In the order of their units.
 * @property {WebGLShader[]} shaders
 * @property {{ location: WebGLUniformLocation | null, type: number, value: Float32Array }[] | null} uniforms  Null until its first draw.
 */

const BLACK = new THREE.Color(0, 0, 0);

/** Plain WebGL2 beside three.js. It changes state through three's own record of it, so that the record stays true. */
export class Device {
    /**
     * @param {WebGLRenderer} renderer
     * @param {Values} values
     */
    constructor(renderer, values) {
        const gl = /** @type {WebGL2RenderingContext} */ (renderer.getContext());
        if (!gl.getExtension('EXT_color_buffer_float'))
            refuse('this device cannot draw into float textures: it lacks EXT_color_buffer_float.');
        this.gl = gl;
        this.renderer = renderer;
        this.state = renderer.state;
        this.values = values;
        this.filtersFloats = gl.getExtension('OES_texture_float_linear') !== null;
        this.blendsFloats = gl.getExtension('EXT_float_blend') !== null;
        this.inParallel = gl.getExtension('KHR_parallel_shader_compile');
        /** @type {number} */
        this.mostTargets = gl.getParameter(gl.MAX_DRAW_BUFFERS);
        this.noAttributes = gl.createVertexArray();
        /** @type {WebGLVertexArrayObject | null} */
        this.threesAttributes = null;
        this.viewport = new THREE.Vector4();
        /** @type {Map<string, Program>} */
        this.programs = new Map();
    }

    /** After a lost context three.js starts a new record, and all that was made before is gone. */
    get isCurrent() {
        return this.renderer.state === this.state && !this.gl.isContextLost();
    }

    begin() {
        const { gl, state } = this;
        this.threesAttributes = gl.getParameter(gl.VERTEX_ARRAY_BINDING);
        gl.bindVertexArray(this.noAttributes);
        state.disable(gl.CULL_FACE);
        state.disable(gl.POLYGON_OFFSET_FILL);
        state.disable(gl.DEPTH_TEST);
        state.setScissorTest(false);
        state.buffers.color.setMask(true);
        this.addDraws(false);
    }

    end() {
        this.gl.bindVertexArray(this.threesAttributes);
        this.gl.depthRange(0, 1);
        // Cases set the depth test directly, since three.js turns it round for a reversed depth buffer. One of these
        // two differs from its record, so after both the record is true again.
        this.state.buffers.depth.setFunc(THREE.GreaterDepth);
        this.state.buffers.depth.setFunc(THREE.LessDepth);
    }

    /** @param {boolean} adding  Whether a draw adds to its target, or replaces it. */
    addDraws(adding) {
        // The declarations of three.js leave out the last argument, which keeps its record of the blend colour.
        const state = /** @type {{ setBlending: (...settings: unknown[]) => void }} */ (this.state);
        if (!adding) return state.setBlending(THREE.NoBlending);
        const add = THREE.AddEquation, one = THREE.OneFactor;
        state.setBlending(THREE.CustomBlending, add, one, one, add, one, one, BLACK, 0);
    }

    /**
     * Begins to compile it, and does not wait.
     * @param {string} name
     * @param {string} vertex
     * @param {string} fragment
     * @param {string[]} samplers
     */
    program(name, vertex, fragment, samplers) {
        const { gl } = this, key = samplers + vertex + fragment;
        const known = this.programs.get(key);
        if (known) return known;
        const handle = gl.createProgram();
        const shaders = [vertex, fragment].map((text, stage) => {
            const shader = /** @type {WebGLShader} */ (gl.createShader(stage ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER));
            gl.shaderSource(shader, text);
            gl.compileShader(shader);
            gl.attachShader(handle, shader);
            return shader;
        });
        gl.linkProgram(handle);
        /** @type {Program} */
        const program = { handle, name, samplers, shaders, uniforms: null };
        this.programs.set(key, program);
        return program;
    }

    /** Resolves when no program is still compiling. A browser that cannot tell is asked about one in each task. */
    async compiled() {
        for (const program of this.programs.values()) {
            const isBusy = () => this.inParallel && !this.gl.getProgramParameter(program.handle, this.inParallel.COMPLETION_STATUS_KHR);
            do await new Promise((done) => setTimeout(done));
            while (this.isCurrent && this.programs.size > 0 && isBusy());
            if (this.isCurrent && this.programs.size > 0) this.uniformsOf(program);
        }
    }

    /** @param {Program} program  It is waited for, and left in use. */
    uniformsOf(program) {
        const { gl } = this, { handle } = program;
        if (!program.uniforms && !gl.getProgramParameter(handle, gl.LINK_STATUS) && !gl.isContextLost()) {
            const log = program.shaders.map((shader) => gl.getShaderInfoLog(shader)).join('') + gl.getProgramInfoLog(handle);
            refuse(`the pass "${program.name}" does not compile on this device:\n${log}`);
        }
        this.state.useProgram(handle);
        if (program.uniforms) return program.uniforms;
        program.uniforms = [];
        for (let i = 0; i < gl.getProgramParameter(handle, gl.ACTIVE_UNIFORMS); i++) {
            const uniform = gl.getActiveUniform(handle, i);
            if (!uniform) continue;
            const location = gl.getUniformLocation(handle, uniform.name), unit = program.samplers.indexOf(uniform.name);
            if (unit >= 0) gl.uniform1i(location, unit);
            else program.uniforms.push({ location, type: uniform.type, value: this.values.uniform(uniform.name) });
        }
        return program.uniforms;
    }

    /**
     * @param {number} unit
     * @param {WebGLTexture} texture
     */
    read(unit, texture) {
        this.state.activeTexture(this.gl.TEXTURE0 + unit);
        this.state.bindTexture(this.gl.TEXTURE_2D, texture);
    }

    /**
     * @param {Target} target
     * @param {WebGLFramebuffer | null} framebuffer  One of the target's.
     */
    write(target, framebuffer = target.framebuffers[0]) {
        this.state.bindFramebuffer(this.gl.FRAMEBUFFER, framebuffer);
        this.state.viewport(this.viewport.set(0, 0, target.width, target.height));
        const size = this.values.uniform('target_size');
        size[0] = target.width;
        size[1] = target.height;
    }

    /**
     * Each texel is one bilinear read of the level above, as in doflab. generateMipmap's filter is the driver's choice.
     * @param {Target} target
     */
    makeMips({ mips, width, height }) {
        const { gl } = this;
        for (let i = 0; i < mips.length; i++) {
            for (let level = 1; level < mips[i].length; level++) {
                this.state.bindFramebuffer(gl.FRAMEBUFFER, mips[i][level]);
                gl.bindFramebuffer(gl.READ_FRAMEBUFFER, mips[i][level - 1]);
                gl.blitFramebuffer(0, 0, width >> (level - 1) || 1, height >> (level - 1) || 1,
                    0, 0, width >> level || 1, height >> level || 1, gl.COLOR_BUFFER_BIT, gl.LINEAR);
                gl.bindFramebuffer(gl.READ_FRAMEBUFFER, mips[i][level]);
            }
        }
    }

    /** @param {Program} program */
    draw(program, vertices = 3) {
        const { gl } = this, uniforms = this.uniformsOf(program);
        for (let i = 0; i < uniforms.length; i++) {
            const { location, type, value } = uniforms[i];
            if (type === gl.INT) gl.uniform1i(location, value[0]);
            if (type === gl.FLOAT) gl.uniform1fv(location, value, 0, 1);
            if (type === gl.FLOAT_VEC2) gl.uniform2fv(location, value, 0, 2);
            if (type === gl.FLOAT_VEC3) gl.uniform3fv(location, value, 0, 3);
            if (type === gl.FLOAT_MAT3) gl.uniformMatrix3fv(location, false, value, 0, 9);
            if (type === gl.FLOAT_MAT4) gl.uniformMatrix4fv(location, false, value);
        }
        gl.drawArrays(gl.TRIANGLES, 0, vertices);
    }

    dispose() {
        for (const { handle, shaders } of this.programs.values()) {
            for (const shader of shaders) this.gl.deleteShader(shader);
            this.gl.deleteProgram(handle);
        }
        this.programs.clear();
        this.gl.deleteVertexArray(this.noAttributes);
    }
}
