import * as THREE from 'three';
import { refuse } from './values.js';

/** @import { WebGLRenderer } from 'three' */
/** @import { Shader, Write } from './technique.js' */
/** @import { Values } from './values.js' */

/**
 * @typedef {object} Program
 * @property {WebGLProgram} handle
 * @property {{ location: WebGLUniformLocation | null, type: number, value: Float32Array }[]} uniforms
 *
 * @typedef {object} Target
 * @property {number} width
 * @property {number} height
 * @property {WebGLTexture[]} textures
 * @property {WebGLFramebuffer[]} framebuffers  One, or one for each four textures if the device takes no more.
 * @property {WebGLRenderbuffer | null} mask  Holds each pixel's case as a depth.
 * @property {WebGLFramebuffer | null} maskFramebuffer
 * @property {WebGLFramebuffer[][]} mips  For each texture that has them, one for each level.
 */

const BLACK = new THREE.Color(0, 0, 0);

/** @type {(width: number, height: number) => number} */
const levelCount = (width, height) => 32 - Math.clz32(Math.max(width, height));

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
        /** @type {number} */
        this.mostTargets = gl.getParameter(gl.MAX_DRAW_BUFFERS);
        this.noAttributes = gl.createVertexArray();
        /** @type {WebGLVertexArrayObject | null} */
        this.threesAttributes = null;
        this.viewport = new THREE.Vector4();
        /** @type {Map<string, Program>} */
        this.programs = new Map();
    }

    /** @param {Shader} shader */
    text(shader) {
        return shader.map((index) => this.values.technique.lines[index]).join('\n');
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
     * @param {string} name  For an error's message.
     * @param {string} vertex
     * @param {string} fragment
     * @param {string[]} samplers  In the order of their units.
     * @returns {Program}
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
        const failed = !gl.getProgramParameter(handle, gl.LINK_STATUS) && !gl.isContextLost();
        const log = failed && shaders.map((shader) => gl.getShaderInfoLog(shader)).join('') + gl.getProgramInfoLog(handle);
        for (const shader of shaders) gl.deleteShader(shader);
        if (failed) {
            gl.deleteProgram(handle);
            refuse(`the pass "${name}" does not compile on this device:\n${log}`);
        }

        /** @type {Program} */
        const program = { handle, uniforms: [] };
        this.state.useProgram(handle);
        for (let i = 0; i < gl.getProgramParameter(handle, gl.ACTIVE_UNIFORMS); i++) {
            const uniform = gl.getActiveUniform(handle, i);
            if (!uniform) continue;
            const location = gl.getUniformLocation(handle, uniform.name), unit = samplers.indexOf(uniform.name);
            if (unit >= 0) gl.uniform1i(location, unit);
            else program.uniforms.push({ location, type: uniform.type, value: this.values.uniform(uniform.name) });
        }
        this.programs.set(key, program);
        return program;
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
     * Reads are bilinear and clamp to the edge. Where 32-bit floats cannot be filtered, they take the nearest texel; or
     * become 16-bit ones if they have mips.
     * @param {Write} write
     * @param {number} width
     * @param {number} height
     */
    texture({ format, mips }, width, height) {
        const { gl } = this, texture = gl.createTexture();
        if (mips && !this.filtersFloats) format = format.replace('32f', '16f');
        const filters = !format.endsWith('i') && (this.filtersFloats || !format.endsWith('32f'));
        const filter = filters ? gl.LINEAR : gl.NEAREST;
        const levels = mips ? levelCount(width, height) : 1;
        this.read(0, texture);
        gl.texStorage2D(gl.TEXTURE_2D, levels, gl[/** @type {'RGBA16F'} */ (format.toUpperCase())], width, height);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, mips ? gl.LINEAR_MIPMAP_LINEAR : filter);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
        return texture;
    }

    /**
     * @param {WebGLTexture[]} textures
     * @param {WebGLRenderbuffer | null} mask
     */
    framebuffer(textures, mask, level = 0) {
        const { gl } = this, framebuffer = gl.createFramebuffer();
        const places = textures.map((_, i) => gl.COLOR_ATTACHMENT0 + i);
        this.state.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
        for (let i = 0; i < textures.length; i++)
            gl.framebufferTexture2D(gl.FRAMEBUFFER, places[i], gl.TEXTURE_2D, textures[i], level);
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, mask);
        gl.drawBuffers(places.length > 0 ? places : [gl.NONE]);
        return framebuffer;
    }

    /**
     * `old` if it has that size, or else a new target in its place.
     * @param {Target | null} old
     * @param {Write[]} writes
     * @param {number} width
     * @param {number} height
     * @returns {Target}
     */
    target(old, writes, width, height, hasCases = false) {
        if (old?.width === width && old.height === height) return old;
        this.free(old);
        return this.newTarget(writes, width, height, hasCases);
    }

    /**
     * @param {Write[]} writes
     * @param {number} width
     * @param {number} height
     * @param {boolean} hasCases
     * @returns {Target}
     */
    newTarget(writes, width, height, hasCases) {
        const { gl } = this, framebuffers = [];
        const textures = writes.map((write) => this.texture(write, width, height));
        const mips = textures.filter((_, i) => writes[i].mips).map((texture) =>
            Array.from({ length: levelCount(width, height) }, (_, level) => this.framebuffer([texture], null, level)));
        const mask = hasCases ? gl.createRenderbuffer() : null;
        if (mask) {
            gl.bindRenderbuffer(gl.RENDERBUFFER, mask);
            gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT16, width, height);
            gl.bindRenderbuffer(gl.RENDERBUFFER, null);
        }
        const most = writes.length > this.mostTargets ? 4 : writes.length;
        for (let first = 0; first < writes.length; first += most)
            framebuffers.push(this.framebuffer(textures.slice(first, first + most), mask));
        return { width, height, textures, framebuffers, mips, mask, maskFramebuffer: mask && this.framebuffer([], mask) };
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
        const { gl } = this;
        this.state.useProgram(program.handle);
        for (let i = 0; i < program.uniforms.length; i++) {
            const { location, type, value } = program.uniforms[i];
            if (type === gl.INT) gl.uniform1i(location, value[0]);
            if (type === gl.FLOAT) gl.uniform1fv(location, value, 0, 1);
            if (type === gl.FLOAT_VEC2) gl.uniform2fv(location, value, 0, 2);
            if (type === gl.FLOAT_VEC3) gl.uniform3fv(location, value, 0, 3);
            if (type === gl.FLOAT_MAT3) gl.uniformMatrix3fv(location, false, value, 0, 9);
            if (type === gl.FLOAT_MAT4) gl.uniformMatrix4fv(location, false, value);
        }
        gl.drawArrays(gl.TRIANGLES, 0, vertices);
    }

    /** @param {Target | null} target */
    free(target) {
        if (!target) return;
        for (const framebuffer of [...target.framebuffers, ...target.mips.flat(), target.maskFramebuffer])
            this.gl.deleteFramebuffer(framebuffer);
        for (const texture of target.textures) this.gl.deleteTexture(texture);
        this.gl.deleteRenderbuffer(target.mask);
    }

    dispose() {
        for (const program of this.programs.values()) this.gl.deleteProgram(program.handle);
        this.gl.deleteVertexArray(this.noAttributes);
    }
}
