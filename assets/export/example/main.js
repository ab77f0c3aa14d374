import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { GUI } from 'three/addons/libs/lil-gui.module.min.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { DepthOfFieldRenderPass } from '../DepthOfFieldPass.js';

const renderer = new THREE.WebGLRenderer();
renderer.toneMapping = THREE.NeutralToneMapping;
document.body.prepend(renderer.domElement);

const sun = new THREE.DirectionalLight(0xfff2dd, 3);
sun.position.set(3, 2, 1);
const scene = new THREE.Scene().add(sun, new THREE.HemisphereLight(0xbcd0ee, 0x806a50, 1.5));
scene.background = new THREE.Color(0xb8c4cc);
scene.add((await new GLTFLoader().loadAsync('model.glb')).scene);

const camera = new THREE.PerspectiveCamera(25, 1, 0.02, 200);
camera.position.set(0.15, 0.855, 0.445);
const orbit = new OrbitControls(camera, renderer.domElement);
orbit.target.set(0.025, 0.784, 0.029);
orbit.update();

// All that depth of field needs: this pass, in place of RenderPass.
const composer = new EffectComposer(renderer);
const pass = new DepthOfFieldRenderPass(scene, camera);
Object.assign(pass.lens, { focus: 0.44, fstop: 4, sensorHeight: 24 });
composer.addPass(pass);
await pass.compileAsync(renderer);
composer.addPass(new OutputPass());

function resize() {
    camera.aspect = innerWidth / innerHeight;
    camera.updateProjectionMatrix();
    for (const sized of [renderer, composer]) {
        sized.setPixelRatio(devicePixelRatio);
        sized.setSize(innerWidth, innerHeight);
    }
}
addEventListener('resize', resize);
resize();

renderer.domElement.addEventListener('dblclick', ({ clientX, clientY }) => {
    pass.focusOn = new THREE.Vector2(2 * clientX / innerWidth - 1, 1 - 2 * clientY / innerHeight);
});
pass.onSettled = () => (pass.focusOn = null); // so that the focus stays, and does not follow what moves under that point

const panel = new GUI({ title: 'Lens' });
panel.add(pass, 'settles').name('Settle at rest');
panel.add(pass.lens, 'focus', 0.1, 3, 0.005).name('Focus, m').listen();
panel.add(pass.lens, 'fstop', 1, 22, 0.1).name('f-number');
panel.add(pass.lens, 'blades', 0, 9, 1).name('Blades');

// The sliders show what the pass uses. Moving one sets its parameter, which then no longer follows the lens.
const folder = panel.addFolder('');
folder.$title.textContent = DepthOfFieldRenderPass.title;
for (const [name, { type, label, help, choices, range }] of Object.entries(DepthOfFieldRenderPass.controls)) {
    const shown = /** @type {{ value: number }} */ ({
        get value() { return pass.used(name); },
        set value(value) { pass.parameters[name] = value; },
    });
    const control = type === 'color' ? folder.addColor(shown, 'value')
        : type === 'choice' ? folder.add(shown, 'value', /** @type {never[]} */ (choices))
        : folder.add(shown, 'value', range[0], range[1], type === 'integer' ? 1 : undefined);
    control.listen().$name.textContent = label;
    control.domElement.title = help;
}
folder.add({
    reset() {
        for (const [name, { value }] of Object.entries(DepthOfFieldRenderPass.controls))
            pass.parameters[name] = structuredClone(value);
    },
}, 'reset').name('Reset');

renderer.setAnimationLoop(() => composer.render());
/** @type {HTMLElement} */ (document.getElementById('hint')).textContent = 'Drag to orbit. Double-click to focus.';
