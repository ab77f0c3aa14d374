// What DepthOfFieldRenderPass and the controls for artists promise. Each function gets the folder of layered's export.
import * as THREE from 'three';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { SSAARenderPass } from 'three/addons/postprocessing/SSAARenderPass.js';
import { check, psnr } from '../../assets/export/port/pictures.js';
import { App, nextTask } from './three_app.js';
import { cards, checkAlike, checkRefuses, spiedRenderer } from './three_pass.js';

const shared = new THREE.WebGLRenderer();

/** @type {(folder: string, scene?: THREE.Scene, renderer?: THREE.WebGLRenderer, options?: THREE.RenderTargetOptions) => Promise<{ app: App, pass: import('../../assets/export/DepthOfFieldPass.js').DepthOfFieldRenderPass }>} */
async function withRenderPass(folder, scene = cards(), renderer = shared, options = {}) {
    const app = new App(scene, renderer, options);
    const pass = new (await import(`${folder}/DepthOfFieldPass.js`)).DepthOfFieldRenderPass(scene, app.camera);
    Object.assign(pass.lens, { focus: 2, fstop: 0.5 });
    app.composer.passes[0] = pass;
    return { app, pass };
}

/** @type {(pixels: ArrayLike<number>, x: number, y: number, channel?: number) => number} */
const at = (pixels, x, y, channel = 0) => pixels[4 * (96 * y + x) + channel];

/** @param {string} folder */
export async function settlesAndStartsAfresh(folder) {
    let draws = 0, told = 0, frames = 0;
    const renderer = spiedRenderer((name, _, real) => ((draws += +name.startsWith('draw') * +(name !== 'drawBuffers')), real()));
    const { app, pass } = await withRenderPass(folder, cards(), renderer), first = app.picture();
    pass.onSettled = () => told++;
    for (let last = first; !pass.settled; frames++) {
        const next = app.picture();
        checkAlike(next, last, 36, 'a view makes the picture pop');
        check(frames < 16, 'it does not settle');
        last = next;
    }
    draws = 0;
    const settled = app.picture();
    check(draws === 1 && told === 1, `a settled frame has ${draws} draws, and it was told of ${told} times`);
    check(psnr(settled, first) < 50, 'the views have no effect');

    const bar = /** @type {THREE.Mesh<THREE.PlaneGeometry, THREE.MeshBasicMaterial>} */ (app.scene.children[0]);
    for (const change of [() => (bar.position.x = 0.1), () => bar.material.color.set(0x00ff00), () => (pass.lens.fstop = 1), () => (bar.visible = false)]) {
        change();
        const fresh = await withRenderPass(folder, app.scene);
        fresh.pass.lens.fstop = pass.lens.fstop;
        checkAlike(app.picture(), fresh.app.picture(), 100, `a ghost after ${change}`);
        check(!pass.settled, 'it is still settled');
        for (let frame = 0; frame < 3; frame++) app.picture();
    }
}

/** @param {string} folder */
export async function keepsASpriteAndAWireSharp(folder) {
    const scene = new THREE.Scene(), label = new THREE.Sprite(new THREE.SpriteMaterial({ opacity: 0.5, depthWrite: false }));
    const wire = new THREE.Mesh(new THREE.PlaneGeometry(0.016, 2), new THREE.MeshBasicMaterial());
    label.position.set(-0.4, 0, -2);
    label.scale.setScalar(0.3);
    wire.position.set(0.35, 0, -2);
    wire.rotation.z = 0.1;
    scene.add(label, wire).background = new THREE.Color(0, 0, 0);
    const options = { samples: 4 }, sharp = new App(scene, shared, options).picture();
    const { app } = await withRenderPass(folder, scene, shared, options);
    checkAlike(app.picture(), sharp, 36, 'the first frame');
}

/** @param {string} folder */
export async function followsAnArtist(folder) {
    const app = new App(cards(), shared), sharp = app.picture(), [bar, card, light] = app.scene.children, pass = await app.add(folder);
    const focusAfter = async (/** @type {number} */ frames) => {
        for (let frame = 0; frame < frames; frame++) {
            app.composer.render(0.05);
            await nextTask();
        }
        return pass.lens.focus;
    };
    pass.focusOn = light;
    const early = await focusAfter(1);
    check(early > 2.1 && early < 8 && await focusAfter(20) === 9, `the focus goes by ${early} to ${pass.lens.focus}`);
    pass.focusOn = new THREE.Vector2(0, 0);
    check(Math.abs(await focusAfter(25) - 2) < 0.01, `the middle of the screen is at ${pass.lens.focus}`);
    pass.focusOn = null;

    const blurred = app.picture();
    pass.keepSharp = new THREE.Group();
    app.scene.add(pass.keepSharp.add(bar, card));
    const kept = app.picture();
    check([14, 18, 21, 24, 38, 40].every((x) => Math.abs(at(kept, x, 20) - at(sharp, x, 20)) < 0.02), 'the group is not sharp');
    check(Math.abs(at(blurred, 18, 20) - at(sharp, 18, 20)) > 0.1, 'the bar was sharp anyway');
    pass.keepSharp = null;

    Object.assign(pass.lens, { focus: 2, maxRadius: 0.001 });
    checkAlike(app.picture(), sharp, 45, 'with a limit on the radius');
    const total = () => app.picture().reduce((sum, value) => sum + value);
    pass.lens.maxRadius = null;
    const plain = total();
    pass.lens.bokehGain = 1;
    check(total() > plain + 20, 'bokeh is no brighter');

    // With a zoom of 2, a light half as far off the axis and half as large fills the same pixels.
    Object.assign(pass.lens, { bokehGain: 0, blur: 0.08 });
    bar.visible = card.visible = false;
    const wide = app.picture();
    light.position.x /= 2;
    light.scale.setScalar(0.5);
    Object.assign(app.camera, { zoom: 2 }).updateProjectionMatrix();
    checkAlike(app.picture(), wide, 60, 'the blur through a zoom');
    pass.lens.focus = -1;
    check(app.picture().every(Number.isFinite), 'a focus behind the camera spoils the picture');
}

/** @param {string} folder */
export async function keepsItsBlurInAViewOffset(folder) {
    const app = new App(cards(), shared);
    await app.add(folder);
    app.composer.setSize(192, 128);
    const whole = app.picture();
    app.composer.setSize(96, 64);
    app.camera.setViewOffset(192, 128, 0, 32, 96, 64);
    const part = app.picture();
    for (let x = 20; x < 70; x++) check(Math.abs(at(part, x, 32) - whole[4 * (192 * 64 + x)]) < 0.02, `the blur differs at ${x}`);
}

/** @param {string} folder */
export async function compilesAhead(folder) {
    let links = 0;
    const renderer = spiedRenderer((name, _, real) => ((links += +(name === 'linkProgram')), real()));
    const { app, pass } = await withRenderPass(folder, cards(), renderer);
    await pass.compileAsync(renderer);
    check(links > 20, `only ${links} programs were compiled ahead`);
    links = 0;
    while (!pass.settled) app.picture();
    check(links <= 2, `${links} more were linked`); // three.js's own, for the cards and for the last copy
}

/** @param {string} folder */
export async function fitsSetEffectsAndASeeThroughPage(folder) {
    const { DepthOfFieldPass } = await import(`${folder}/DepthOfFieldPass.js`);
    /** @type {(draw: (app: App, pass: any) => void, options?: object) => Float32Array} */
    const canvasAfter = (draw, options = {}) => {
        const renderer = new THREE.WebGLRenderer({ alpha: true, ...options }), scene = cards(false);
        scene.children[2].visible = false;
        const app = new App(scene, renderer, { type: THREE.HalfFloatType }), pass = new DepthOfFieldPass(app.camera);
        Object.assign(pass.lens, { focus: 2, fstop: 0.5 });
        renderer.setSize(96, 64);
        app.composer.renderToScreen = true;
        renderer.setClearColor(0, 0); // or the first frame's RenderPass clears to an alpha of 1
        draw(app, pass);
        const gl = renderer.getContext(), shown = new Uint8Array(4 * 96 * 64);
        gl.readPixels(0, 0, 96, 64, gl.RGBA, gl.UNSIGNED_BYTE, shown);
        return Float32Array.from(shown, (value) => value / 255);
    };
    const last = canvasAfter(({ composer }, pass) => (composer.addPass(pass), composer.render()));
    check(at(last, 16, 32, 3) > 0.05 && at(last, 16, 32, 3) < 0.6, `beside the bar, alpha is ${at(last, 16, 32, 3)}`);
    const beforeOutput = canvasAfter(({ composer }, pass) => (composer.addPass(pass), composer.addPass(new OutputPass()), composer.render()));
    checkAlike(beforeOutput, last, 45, 'before an OutputPass');
    const asEffect = canvasAfter(({ renderer, scene, camera }, pass) => (renderer.setEffects([pass]), renderer.render(scene, camera)),
        { outputBufferType: THREE.HalfFloatType });
    checkAlike(asEffect, last, 45, 'in setEffects');
}

/** @param {string} folder */
export async function saysWhatCannotWork(folder) {
    const app = new App(cards(), shared), pass = await app.add(folder);
    const webGpu = /** @type {THREE.WebGLRenderer} */ (/** @type {unknown} */ ({ isWebGPURenderer: true }));
    checkRefuses(() => pass.render(webGpu, app.composer.writeBuffer, app.composer.readBuffer, 0, false), 'WebGPURenderer');
    app.composer.passes[0] = new SSAARenderPass(app.scene, app.camera);
    checkRefuses(() => [1, 2, 3].map(() => app.picture()), 'SSAARenderPass');
}
