// For tools/benchmark_export.py.
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { BokehPass } from 'three/addons/postprocessing/BokehPass.js';
import { App, nextTask } from './three_app.js';

/** @typedef {{ position: number[], target: number[], fov: number }} View */

/**
 * The median milliseconds that the exported pass and BokehPass each add to a frame, in EffectComposer's usual half floats.
 * BokehPass draws the scene again for its depth; `bokehAlone` is its cost without that.
 * @type {(folder: string, view: View, rounds: number) => Promise<Record<string, number>>}
 */
export async function costs(folder, view, rounds) {
    const scene = new THREE.Scene().add((await new GLTFLoader().loadAsync(`${folder}/model.glb`)).scene);
    scene.add(new THREE.HemisphereLight(0xffffff, 0x806a50, 3));
    const app = new App(scene, undefined, { type: THREE.HalfFloatType }), { camera, composer, renderer } = app;
    camera.position.fromArray(view.position);
    camera.lookAt(new THREE.Vector3().fromArray(view.target));
    Object.assign(camera, { fov: view.fov, aspect: 16 / 9, near: 0.05, far: 1000 }).updateProjectionMatrix();
    const exported = await app.add(folder, {});
    const bokeh = new BokehPass(scene, camera, { focus: exported.lens.focus, aperture: 0.02, maxblur: 0.02 });
    composer.addPass(bokeh);
    composer.setSize(1280, 720);

    // The scene is drawn once and kept, so that its own cost cannot drown the passes'.
    exported.enabled = bokeh.enabled = false;
    composer.render();
    const pixel = new Uint16Array(4);
    /** @type {Record<string, number[]>} */
    const times = { exported: [], bokeh: [], bokehAlone: [] };
    for (let round = 0; round < rounds + 2; round++) {
        for (const name of Object.keys(times)) {
            scene.visible = name !== 'bokehAlone';
            const began = performance.now();
            (name === 'exported' ? exported : bokeh).render(renderer, composer.writeBuffer, composer.readBuffer, 0, false);
            renderer.readRenderTargetPixels(composer.writeBuffer, 0, 0, 1, 1, pixel);
            times[name].push(performance.now() - began);
            await nextTask();
        }
    }
    const median = (/** @type {string} */ name) => times[name].slice(2).sort((a, b) => a - b)[rounds >> 1];
    return { exported: median('exported'), bokeh: median('bokeh'), bokehAlone: median('bokehAlone') };
}
