// What an exported pass promises to a three.js user. Each function gets the folder of an export, and throws if it fails.
import * as THREE from 'three';
import { check, psnr, readExr } from '../../assets/export/port/pictures.js';
import { App, nextTask } from './three_app.js';

/** @import { Description } from '../../assets/export/port/port.js' */

const shared = new THREE.WebGLRenderer();

/** A near bar, a card in focus and a far light. */
export function cards(background = true) {
    const scene = new THREE.Scene();
    if (background) scene.background = new THREE.Color(0.1, 0.2, 0.4);
    for (const [x, z, width, height, light] of [[-0.2, 1, 0.06, 2, 0.8], [0, 2, 0.3, 0.3, 0.5], [2, 9, 0.2, 0.2, 20]]) {
        const material = new THREE.MeshBasicMaterial({ color: new THREE.Color(light, light / 2, light / 4) });
        const card = new THREE.Mesh(new THREE.PlaneGeometry(width, height), material);
        card.position.set(x, 0, -z);
        scene.add(card);
    }
    return scene;
}

/** @type {(folder: string, renderer?: THREE.WebGLRenderer, options?: THREE.RenderTargetOptions) => Promise<Float32Array>} */
async function pictureOfCards(folder, renderer = shared, options = {}) {
    const app = new App(cards(), renderer, options);
    await app.add(folder);
    return app.settledPicture();
}

/** @type {(a: Float32Array, b: Float32Array, least: number, what: string) => void} */
export const checkAlike = (a, b, least, what) => check(psnr(a, b) >= least, `${what}: only ${psnr(a, b)} dB`);

/** @type {(work: () => unknown, words: string) => void} */
export function checkRefuses(work, words) {
    try {
        work();
    } catch (error) {
        return check(String(error).includes(words), `${error} does not say "${words}"`);
    }
    check(false, `there is no error about "${words}"`);
}

/**
 * A renderer whose context's functions go through `spy`.
 * @param {(name: string, given: unknown[], real: () => unknown) => unknown} spy
 */
export function spiedRenderer(spy) {
    const canvas = document.createElement('canvas');
    const context = /** @type {WebGL2RenderingContext} */ (canvas.getContext('webgl2', { alpha: false }));
    for (const name of Object.keys(WebGL2RenderingContext.prototype)) {
        const real = Reflect.get(context, name);
        if (typeof real !== 'function') continue;
        Reflect.set(context, name, (/** @type {unknown[]} */ ...given) => spy(name, given, () => real.apply(context, given)));
    }
    return new THREE.WebGLRenderer({ canvas, context });
}

/**
 * The PSNR against the desktop's result, from the colour and depth of the glsl export that is in the same folder.
 * @param {string} folder
 * @param {string[]} stages  In a stack's export, each technique's folder.
 */
export async function againstDesktop(folder, stages) {
    const [first, last] = [stages.at(0), stages.at(-1)].map((stage) => (stage ? `${folder}/${stage}` : folder));
    const frameIn = async (/** @type {string} */ place) => /** @type {Description} */ (await (await fetch(`${place}/passes.json`)).json()).frame;
    const frame = await frameIn(first), lastFrame = await frameIn(last);
    const { width, height } = frame.buffers.color, given = (/** @type {string} */ name) => frame.uniforms[name].value;
    const texture = async (/** @type {string} */ name) => ({
        value: Object.assign(new THREE.DataTexture(await readExr(`${first}/frame/${name}.exr`), width, height,
            THREE.RGBAFormat, THREE.FloatType), { needsUpdate: true }),
    });
    const quad = new THREE.Mesh(new THREE.PlaneGeometry(2, 2), new THREE.ShaderMaterial({
        uniforms: { light: await texture('color'), depth: await texture('depth') },
        vertexShader: 'void main() { gl_Position = vec4(position, 1.0); }',
        fragmentShader: `uniform sampler2D light, depth;
            uniform mat4 projectionMatrix;
            void main() {
                gl_FragColor = vec4(texelFetch(light, ivec2(gl_FragCoord.xy), 0).rgb, 1.0);
                vec4 clip = projectionMatrix * vec4(0.0, 0.0, -texelFetch(depth, ivec2(gl_FragCoord.xy), 0).r, 1.0);
                gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
            }`,
    }));
    quad.frustumCulled = false;

    const app = new App(new THREE.Scene().add(quad), shared), { camera } = app;
    const corner = (/** @type {number} */ i) => new THREE.Vector3().fromArray(given('camera_corner_rays'), 4 * i);
    camera.position.fromArray(given('camera_position'));
    camera.lookAt(corner(0).add(corner(3)).add(camera.position));
    camera.fov = THREE.MathUtils.radToDeg(2 * Math.atan(corner(0).distanceTo(corner(2)) / 2));
    Object.assign(camera, { aspect: width / height, near: given('camera_near')[0], far: given('camera_far')[0] });
    camera.updateProjectionMatrix();
    app.composer.setSize(width, height);
    const pass = await app.add(folder, {});
    const wanted = await readExr(`${last}/${lastFrame.buffers[lastFrame.result].file}`);
    const idle = psnr(await readExr(`${first}/frame/color.exr`), wanted);
    const found = psnr(await app.settledPicture(), wanted);
    check(idle < Math.max(35, found - 15), `a pass that did nothing would be near enough: ${idle} dB against ${found}`);
    pass.dispose();
    check(shared.getContext().getError() === 0, 'WebGL has an error');
    return found;
}

/**
 * Motion blur leaves a still view alone, and smears it for one frame after the camera has moved.
 * @param {string} folder
 */
export async function blursAsTheCameraMoves(folder) {
    const app = new App(cards(), shared), sharp = app.picture();
    app.camera.position.x = 0.2;
    const pass = await app.add(folder);
    pass.parameters.shutter = 1 / 60;
    const frame = () => {
        app.composer.render(1 / 60);
        const { readBuffer } = app.composer, pixels = new Float32Array(sharp.length);
        shared.readRenderTargetPixels(readBuffer, 0, 0, readBuffer.width, readBuffer.height, pixels);
        return pixels;
    };
    frame();
    app.camera.position.x = 0;
    check(psnr(frame(), sharp) < 30, 'nothing was blurred');
    checkAlike(frame(), sharp, 60, 'the view has come to rest');
    pass.dispose();
}

/** @param {string} folder  That of layered. */
export async function followsEveryChange(folder) {
    const wanted = await pictureOfCards(folder), app = new App(cards(), shared), sharp = app.picture();
    const pass = await app.add(folder, { focus: 9, fstop: 4 });
    check(psnr(wanted, sharp) < 30, 'nothing is blurred');
    app.camera.zoom = 2;
    app.camera.updateProjectionMatrix();
    app.composer.setSize(1, 1);
    app.picture();
    app.composer.setSize(48, 32);
    app.composer.setPixelRatio(2);
    Object.assign(pass.lens, { focus: 2, fstop: 0.5 });
    app.camera.zoom = 1;
    app.camera.updateProjectionMatrix();
    checkAlike(app.picture(), wanted, 100, 'after changes');
    pass.parameters.quality = 'low';
    check(psnr(app.picture(), wanted) < 50 && pass.used('sprites') === false, 'quality has no effect');
    pass.parameters.quality = 'best';
    checkRefuses(() => app.picture(), 'one of low, medium, high');
    pass.parameters.quality = null;
    checkAlike(app.picture(), wanted, 100, 'after an error');
    checkRefuses(() => Object.assign(pass.lens, { fStop: 2 }), 'fStop');
}

/** @param {string} folder  That of the student's technique. */
export async function readsItsLastFrame(folder) {
    const app = new App(cards(), shared), pass = await app.add(folder), first = app.picture();
    pass.parameters.trail = 1;
    pass.parameters.tint = [0, 0, 0];
    for (let frame = 0; frame < 3; frame++) checkAlike(app.picture(), first, 60, 'the kept frame');
    pass.parameters.trail = 0;
    check(psnr(app.picture(), first) < 30, 'the tint has no effect');
}

/** @param {string} folder */
export async function allocatesNothingAndFreesAll(folder) {
    /** @type {string[]} */
    const calls = [];
    const live = new Set();
    const app = new App(cards(), spiedRenderer((name, given, real) => {
        const result = real();
        if (name !== 'readPixels' || given[6] !== 0) calls.push(name); // one into a buffer does not wait
        if (/^(create|fenceSync)/.test(name)) live.add(result);
        if (name.startsWith('delete')) live.delete(given[0]);
        return result;
    }));
    app.picture();
    app.composer.swapBuffers();
    app.picture();
    const before = live.size, pass = await app.add(folder);
    await app.settledPicture();
    calls.length = 0;
    for (let frame = 0; frame < 4; frame++) {
        Object.assign(pass.lens, { focus: 1 + frame, fstop: 0.4 + frame });
        app.composer.render();
        await nextTask();
    }
    const costly = calls.filter((name) => /^(create|tex(Storage|Image)|readPixels$|finish|clientWait|getError)/.test(name));
    check(costly.length === 0 && calls.includes('drawArrays'), `a frame calls ${costly}`);
    pass.dispose();
    check(live.size === before, `${live.size - before} objects are left`);
}

/** @param {string} folder */
export async function leavesThreeAsItWas(folder) {
    for (const reversedDepthBuffer of [false, true]) {
        const app = new App(cards(), reversedDepthBuffer ? new THREE.WebGLRenderer({ reversedDepthBuffer }) : shared);
        const glass = new THREE.Mesh(new THREE.SphereGeometry(0.5), new THREE.MeshNormalMaterial({ transparent: true, opacity: 0.5 }));
        glass.position.z = -2.2;
        app.scene.add(glass);
        const sharp = app.picture(), pass = await app.add(folder);
        const { renderer, composer } = app, gl = renderer.getContext();
        renderer.setRenderTarget(null);
        pass.render(renderer, composer.writeBuffer, composer.readBuffer, 0, false);
        check(renderer.autoClear && renderer.getRenderTarget() === null && gl.getError() === gl.NO_ERROR, 'the state has changed');
        pass.enabled = false;
        checkAlike(app.picture(), sharp, 100, 'the scene after the pass');
    }
}

/** @param {string} folder */
export async function takesEveryKindOfDepth(folder) {
    const wanted = await pictureOfCards(folder);
    for (const kind of ['reversedDepthBuffer', 'logarithmicDepthBuffer'])
        checkAlike(await pictureOfCards(folder, new THREE.WebGLRenderer({ [kind]: true })), wanted, 55, kind);
    checkAlike(await pictureOfCards(folder, shared, { samples: 4 }), wanted, 30, 'multisampled');

    const app = new App(cards(), shared), pass = await app.add(folder);
    Object.assign(pass, { camera: new THREE.OrthographicCamera() });
    checkRefuses(() => app.picture(), 'PerspectiveCamera');
    const plain = new App(cards(), shared);
    plain.composer.renderTarget1.depthTexture = plain.composer.renderTarget2.depthTexture = null;
    await plain.add(folder);
    checkRefuses(() => plain.picture(), 'no depth texture');
}

/** @param {string} folder */
export async function survivesALostContext(folder) {
    const app = new App(cards()), canvas = app.renderer.domElement;
    await app.add(folder);
    const wanted = await app.settledPicture();
    const event = (/** @type {string} */ name) => new Promise((done) => canvas.addEventListener(name, done));
    app.renderer.forceContextLoss();
    await event('webglcontextlost');
    app.composer.render();
    await nextTask();
    app.renderer.forceContextRestore();
    await event('webglcontextrestored');
    checkAlike(await app.settledPicture(), wanted, 100, 'after the context is back');
}

/** @param {string} folder */
export async function worksOnAPoorDevice(folder) {
    const without = (/** @type {string[]} */ hidden) => spiedRenderer((name, [first], real) => {
        if (name === 'getParameter' && first === WebGL2RenderingContext.MAX_DRAW_BUFFERS) return 4;
        check(name !== 'drawBuffers' || /** @type {number[]} */ (first).length <= 4, 'it draws into more than four targets');
        return name === 'getExtension' && hidden.includes(String(first)) ? null : real();
    });
    const app = new App(cards(), without(['OES_texture_float_linear', 'EXT_float_blend']),
        { minFilter: THREE.NearestFilter, magFilter: THREE.NearestFilter });
    await app.add(folder);
    checkAlike(await app.settledPicture(), await pictureOfCards(folder), 45, 'with four targets and no float filtering');

    const poorest = new App(cards(), without(['EXT_color_buffer_float']), { type: THREE.UnsignedByteType });
    await poorest.add(folder);
    checkRefuses(() => poorest.composer.render(), 'EXT_color_buffer_float');
}

/** @param {string} folder */
export async function keepsAlpha(folder) {
    const renderer = new THREE.WebGLRenderer({ alpha: true }), app = new App(cards(false), renderer);
    const pass = await app.add(folder);
    // Along the middle row: empty, beside the near bar, and on the sharp card.
    const alphas = (/** @type {ArrayLike<number>} */ pixels) => [1, 16, 48].map((x) => pixels[4 * (32 * 96 + x) + 3]);
    const [empty, fringe, card] = alphas(await app.settledPicture());
    check(empty < 0.01 && fringe > 0.05 && fringe < 0.6 && card > 0.99, `alpha is ${[empty, fringe, card]}`);

    renderer.setSize(96, 64);
    app.composer.renderToScreen = true;
    app.composer.render();
    const gl = renderer.getContext(), shown = new Uint8Array(4 * 96 * 64);
    gl.readPixels(0, 0, 96, 64, gl.RGBA, gl.UNSIGNED_BYTE, shown);
    check(alphas(shown).every((alpha, i) => Math.abs(alpha / 255 - [empty, fringe, card][i]) < 0.01), `the canvas has ${alphas(shown)}`);
    check(shown.every((value, i) => value <= shown[i | 3]), 'the canvas is not premultiplied');

    app.composer.renderToScreen = false;
    pass.blurAlpha = false;
    check(String(alphas(app.picture())) === '0,0,1', 'alpha is not copied');
}
