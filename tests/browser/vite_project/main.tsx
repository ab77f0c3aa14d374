// A programmer's first page with the package, in each of the three ways. package_test.py builds and opens it.
import { Canvas } from '@react-three/fiber';
import { DepthOfFieldRenderPass } from 'doflab-layered';
import { DepthOfFieldPass } from 'doflab-layered/postprocessing';
import { DepthOfField } from 'doflab-layered/react';
import * as pmndrs from 'postprocessing';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import * as THREE from 'three';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';

const WIDTH = 96, HEIGHT = 64, LENS = { focus: 2, blur: 0.1 };

/** The bottom half is a near card, and the top half one in focus. Both end in the middle of the frame. */
function cards(): THREE.Scene {
    const scene = new THREE.Scene();
    scene.background = new THREE.Color(0, 0, 0);
    for (const [y, z] of [[-1, -1], [1, -2]]) {
        const card = new THREE.Mesh(new THREE.PlaneGeometry(2, 2), new THREE.MeshBasicMaterial());
        card.position.set(1, y, z);
        scene.add(card);
    }
    return scene;
}

/** How many pixels wide each card's edge is. */
function edges(canvas: HTMLCanvasElement): number[] {
    const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d', { willReadFrequently: true })!;
    context.drawImage(canvas, 0, 0);
    return [HEIGHT - 12, 12].map((y) => context.getImageData(0, y, WIDTH, 1).data.filter((red, i) => i % 4 === 0 && red > 20 && red < 245).length);
}

function stage(): [THREE.WebGLRenderer, THREE.PerspectiveCamera] {
    const renderer = new THREE.WebGLRenderer();
    renderer.setSize(WIDTH, HEIGHT);
    return [renderer, new THREE.PerspectiveCamera(27, WIDTH / HEIGHT, 0.1, 100)];
}

function withThree(): number[] {
    const [renderer, camera] = stage(), composer = new EffectComposer(renderer), pass = new DepthOfFieldRenderPass(cards(), camera);
    Object.assign(pass.lens, LENS);
    pass.parameters.quality = 'medium';
    composer.addPass(pass);
    composer.addPass(new OutputPass());
    while (!pass.settled) composer.render();
    return edges(renderer.domElement);
}

function withPmndrs(): number[] {
    const [renderer, camera] = stage(), composer = new pmndrs.EffectComposer(renderer, { frameBufferType: THREE.HalfFloatType });
    const pass = new DepthOfFieldPass(camera);
    Object.assign(pass.lens, LENS);
    composer.addPass(new pmndrs.RenderPass(cards(), camera));
    composer.addPass(pass);
    composer.addPass(new pmndrs.EffectPass(camera, new pmndrs.BrightnessContrastEffect()));
    composer.render();
    return edges(renderer.domElement);
}

function withReact(): Promise<number[]> {
    const box = document.body.appendChild(document.createElement('div'));
    box.style.cssText = `width: ${WIDTH}px; height: ${HEIGHT}px`;
    return new Promise((done) => createRoot(box).render(
        <StrictMode>
            <Canvas flat dpr={1} frameloop="demand" scene={cards()} camera={{ fov: 27, position: [0, 0, 0], rotation: [0, 0, 0] }}>
                <DepthOfField {...LENS} onSettled={() => done(edges(box.querySelector('canvas')!))} />
            </Canvas>
        </StrictMode>,
    ));
}

Object.assign(window, { edges: withReact().then((react) => ({ react, three: withThree(), pmndrs: withPmndrs() })) });
