// A port of `doflab export --to glsl` to plain WebGL2, which knows nothing but passes.json. Serve the export, and call port()
// with its address. three.js is needed only to read the frame's EXR files.
import { check, psnr, readExr } from './pictures.js';

/**
 * @typedef {{ file: string, width: number, height: number, format: string, mips: boolean }} Buffer
 * @typedef {{ type: string, value: number[] }} Uniform
 * @typedef {{ pass: number, repeat_index: number, level: number, vertices: number, reads: string[], writes: string[] }} Step
 * @typedef {object} Description
 * @property {{ vertex_shader: string, fragment_shader: string, cases: number, sprites: string | null,
 *              reads: { sampler: string }[] }[]} passes
 * @property {{ buffers: Record<string, Buffer>, uniforms: Record<string, Uniform>, steps: Step[], result: string }} frame
 */

/** @type {(gl: WebGL2RenderingContext, vertex: string, fragment: string) => WebGLProgram} */
function compile(gl, vertex, fragment) {
    const program = gl.createProgram();
    for (const text of [vertex, fragment]) {
        const shader = /** @type {WebGLShader} */ (gl.createShader(text === vertex ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER));
        gl.shaderSource(shader, text);
        gl.compileShader(shader);
        check(gl.getShaderParameter(shader, gl.COMPILE_STATUS), `${gl.getShaderInfoLog(shader)}`);
        gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    return program;
}

/** @type {(gl: WebGL2RenderingContext, program: WebGLProgram, uniforms: Record<string, Uniform>) => void} */
function setUniforms(gl, program, uniforms) {
    for (const [name, { type, value }] of Object.entries(uniforms)) {
        const place = gl.getUniformLocation(program, name);
        if (type === 'int') gl.uniform1iv(place, value);
        else if (type === 'mat4') gl.uniformMatrix4fv(place, false, value);
        else gl[/** @type {'uniform1fv'} */ (`uniform${value.length}fv`)](place, value);
    }
}

/**
 * Runs every step. Gives the result's PSNR against the desktop's, and the buffer that differs most from its file.
 * @param {string} folder
 */
export async function port(folder) {
    const text = async (/** @type {string} */ name) => (await fetch(`${folder}/${name}`)).text();
    const { passes, frame } = /** @type {Description} */ (JSON.parse(await text('passes.json')));
    const gl = /** @type {WebGL2RenderingContext} */ (document.createElement('canvas').getContext('webgl2'));
    for (const name of ['EXT_color_buffer_float', 'OES_texture_float_linear', 'EXT_float_blend']) gl.getExtension(name);
    gl.blendFunc(gl.ONE, gl.ONE);

    /** @type {Record<string, WebGLTexture>} */
    const textures = {};
    const written = frame.steps.flatMap((step) => step.writes);
    for (const [name, { file, width, height, format, mips }] of Object.entries(frame.buffers)) {
        gl.bindTexture(gl.TEXTURE_2D, (textures[name] = gl.createTexture()));
        const given = !written.includes(name), filter = format.endsWith('i') ? gl.NEAREST : gl.LINEAR;
        const stored = given ? gl.RGBA32F : gl[/** @type {'R8'} */ (format.toUpperCase())];
        gl.texStorage2D(gl.TEXTURE_2D, mips ? 1 + Math.log2(Math.max(width, height)) : 1, stored, width, height);
        if (given) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, gl.RGBA, gl.FLOAT, await readExr(`${folder}/${file}`));
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, mips ? gl.LINEAR_MIPMAP_LINEAR : filter);
        for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
    }
    /** @type {(target: number, names: string[], level?: number) => number[]} */
    const attach = (target, names, level = 0) => {
        gl.bindFramebuffer(target, gl.createFramebuffer());
        names.forEach((name, i) => gl.framebufferTexture2D(target, gl.COLOR_ATTACHMENT0 + i, gl.TEXTURE_2D, textures[name], level));
        return names.map((_, i) => gl.COLOR_ATTACHMENT0 + i);
    };

    /** @type {WebGLProgram[][]} For each pass, one for each case. */
    const programs = [];
    for (const pass of passes) {
        const vertex = await text(`es300/${pass.vertex_shader}`), fragment = await text(`es300/${pass.fragment_shader}`);
        programs.push(Array.from({ length: pass.cases || 1 }, (_, which) =>
            compile(gl, vertex, fragment.replace('const int CASE = 0;', `const int CASE = ${which};`))));
    }
    for (const step of frame.steps) {
        const pass = passes[step.pass], { width, height } = frame.buffers[step.writes[0]];
        gl.drawBuffers(attach(gl.FRAMEBUFFER, step.writes));
        gl.viewport(0, 0, width, height);
        gl[pass.sprites ? 'enable' : 'disable'](gl.BLEND);
        for (const program of programs[step.pass]) {
            gl.useProgram(program);
            step.reads.forEach((name, unit) => {
                gl.activeTexture(gl.TEXTURE0 + unit);
                gl.bindTexture(gl.TEXTURE_2D, textures[name]);
                gl.uniform1i(gl.getUniformLocation(program, pass.reads[unit].sampler), unit);
            });
            setUniforms(gl, program, {
                ...frame.uniforms,
                target_size: { type: 'vec2', value: [width, height] },
                repeat_index: { type: 'int', value: [step.repeat_index] },
                level: { type: 'int', value: [step.level] },
            });
            gl.drawArrays(gl.TRIANGLES, 0, step.vertices);
        }
        for (const name of step.writes.filter((write) => frame.buffers[write].mips)) {
            for (let level = 0; Math.max(width, height) >> level > 1; level++) {
                attach(gl.READ_FRAMEBUFFER, [name], level);
                attach(gl.DRAW_FRAMEBUFFER, [name], level + 1);
                gl.blitFramebuffer(0, 0, width >> level || 1, height >> level || 1,
                    0, 0, width >> (level + 1) || 1, height >> (level + 1) || 1, gl.COLOR_BUFFER_BIT, gl.LINEAR);
            }
        }
    }

    const found = { result: 0, worst: '', worstError: 0 };
    for (const name of written.filter((write) => frame.buffers[write].format.endsWith('f'))) {
        const { file, width, height, format } = frame.buffers[name];
        const made = new Float32Array(4 * width * height), wanted = await readExr(`${folder}/${file}`);
        attach(gl.FRAMEBUFFER, [name]);
        gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, made);
        if (name === frame.result) found.result = psnr(made, wanted);
        const channels = format.search(/\d/);
        const sum = (/** @type {(i: number) => number} */ of) =>
            made.reduce((total, _, i) => total + (i % 4 < channels ? Math.abs(of(i)) : 0), 0);
        const error = sum((i) => made[i] - wanted[i]) / (sum((i) => wanted[i]) + 1e-3);
        if (!(error <= found.worstError)) Object.assign(found, { worst: name, worstError: error });
    }
    check(gl.getError() === gl.NO_ERROR, 'WebGL has an error');
    return found;
}
