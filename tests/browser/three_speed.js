// For tools/benchmark_export.py.
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { BokehPass } from 'three/addons/postprocessing/BokehPass.js';
import { FXAAPass } from 'three/addons/postprocessing/FXAAPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import { App, nextTask } from './three_app.js';
import { cards, spiedRenderer } from './three_pass.js';

/** @import { Pass } from 'three/addons/postprocessing/Pass.js' */
/** @typedef {{ position: number[], target: number[], fov: number }} View */

const N8AO = '/peers/node_modules/n8ao/dist/N8AO.js';

/** @type {(name: string, app: App, focus: number) => Promise<Pass>} */
async function peerNamed(name, { scene, camera, renderer }, focus) {
    if (name === 'BokehPass') return new BokehPass(scene, camera, { focus, aperture: 0.02, maxblur: 0.02 });
    if (name === 'UnrealBloomPass') return new UnrealBloomPass(new THREE.Vector2(1280, 720), 0.3, 0.5, 1);
    if (name === 'FXAAPass') return new FXAAPass();
    const pass = new (await import(N8AO)).N8AOPass(scene, camera, 1280, 720);
    pass.setQualityMode('Medium');
    pass.configuration.aoRadius = focus / 20;
    // It keeps its own picture of the scene. That is drawn once, as ours is.
    pass.render(renderer, new THREE.WebGLRenderTarget(1, 1));
    pass.configuration.autoRenderBeauty = false;
    return pass;
}

/**
 * The median milliseconds that the exported pass and its peer each add to a frame, in EffectComposer's usual half floats.
 * BokehPass draws the scene again for its depth; `peerAlone` is the cost without that.
 * @type {(folder: string, peerName: string, view: View, rounds: number) => Promise<Record<string, number>>}
 */
export async function costs(folder, peerName, view, rounds) {
    const scene = new THREE.Scene().add((await new GLTFLoader().loadAsync(`${folder}/model.glb`)).scene);
    scene.add(new THREE.HemisphereLight(0xffffff, 0x806a50, 3));
    const app = new App(scene, undefined, { type: THREE.HalfFloatType }), { camera, composer, renderer } = app;
    camera.position.fromArray(view.position);
    camera.lookAt(new THREE.Vector3().fromArray(view.target));
    Object.assign(camera, { fov: view.fov, aspect: 16 / 9, near: 0.05, far: 1000 }).updateProjectionMatrix();
    const exported = await app.add(folder, {});
    composer.setSize(1280, 720);
    const peer = await peerNamed(peerName, app, exported.lens.focus);
    composer.addPass(peer);

    // The scene is drawn outside the timing, so that its own cost cannot drown the passes'.
    exported.enabled = peer.enabled = false;
    composer.render();
    const pixel = new Uint16Array(4);
    /** @type {Record<string, number[]>} */
    const times = { exported: [], peer: [], peerAlone: [] };
    for (let round = 0; round < rounds + 2; round++) {
        for (const name of Object.keys(times)) {
            scene.visible = name !== 'peerAlone';
            if (name === 'exported') { // which works in the buffer that it reads
                composer.render();
                renderer.readRenderTargetPixels(composer.readBuffer, 0, 0, 1, 1, pixel);
            }
            const began = performance.now(), pass = name === 'exported' ? exported : peer;
            pass.render(renderer, composer.writeBuffer, composer.readBuffer, 0, false);
            renderer.readRenderTargetPixels(pass.needsSwap ? composer.writeBuffer : composer.readBuffer, 0, 0, 1, 1, pixel);
            times[name].push(performance.now() - began);
            await nextTask();
        }
    }
    const median = (/** @type {string} */ name) => times[name].slice(2).sort((a, b) => a - b)[rounds >> 1];
    return { exported: median('exported'), peer: median('peer'), peerAlone: median('peerAlone') };
}

/**
 * At 1920×1080: the megabytes that the pass takes, and the milliseconds of a blurred frame and of one with nothing to blur.
 * @param {string} folder
 */
export async function memoryAndIdling(folder) {
    const GL = WebGL2RenderingContext;
    /** @type {Record<number, number>} */
    const texelBytes = { [GL.R8]: 1, [GL.R16F]: 2, [GL.DEPTH_COMPONENT16]: 2, [GL.RG16F]: 4, [GL.R32F]: 4, [GL.RGBA16F]: 8, [GL.RG32F]: 8 };
    let bytes = 0;
    const renderer = spiedRenderer((name, given, real) => {
        const [format, width, height] = /** @type {number[]} */ (given.slice(-3));
        if (name === 'texStorage2D' || name === 'renderbufferStorage')
            bytes += (texelBytes[format] ?? 16) * width * height * (name === 'texStorage2D' && Number(given[1]) > 1 ? 4 / 3 : 1);
        return real();
    });
    const app = new App(cards(), renderer, { type: THREE.HalfFloatType }), { composer } = app, pixel = new Uint16Array(4);
    composer.setSize(1920, 1080);
    const frameMs = () => {
        const times = Array.from({ length: 9 }, () => {
            const began = performance.now();
            composer.render();
            renderer.readRenderTargetPixels(composer.readBuffer, 0, 0, 1, 1, pixel);
            return performance.now() - began;
        });
        return times.sort((a, b) => a - b)[4];
    };
    composer.render();
    composer.swapBuffers();
    const bare = frameMs(), before = bytes, pass = await app.add(folder, { focus: 2, fstop: 1.4 }), blurred = frameMs() - bare;
    pass.lens.fstop = 1000;
    return { megabytes: (bytes - before) / 1e6, blurred, idle: frameMs() - bare };
}
