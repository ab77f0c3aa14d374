import * as THREE from 'three';

/** @import { Material, Object3D, PerspectiveCamera, Scene, WebGLRenderer } from 'three' */

const DEEPEST = 5;
const UNSEEN = new Set(['version', '_listeners', 'userData', 'uuid', 'name', 'parent', 'children', 'shadow', 'target', 'animations']);
const OF_AN_OBJECT = ['id', 'renderOrder', 'castShadow', 'receiveShadow', 'count', 'center', 'morphTargetInfluences', 'morphTexture',
    'instanceMatrix', 'instanceColor', '_matricesTexture', '_colorsTexture', '_instanceInfo', 'clippingPlanes'];
const OF_A_SCENE = ['background', 'backgroundBlurriness', 'backgroundIntensity', 'backgroundRotation', 'environment', 'environmentIntensity',
    'environmentRotation', 'fog'];
// Drawing sets these uniforms, for the camera that it draws with.
const SET_BY_DRAWING = new Set(['clippingPlanes', ...Object.keys({ ...THREE.UniformsLib.lights, ...THREE.UniformsLib.fog })]);
const BUILT_IN = new Set([...SET_BY_DRAWING, ...Object.values(THREE.ShaderLib).flatMap(({ uniforms }) => Object.keys(uniforms))]);

/** Tells whether anything that shows in the picture has changed, by going over the same values in each frame. */
export class Changes {
    /** @type {unknown[]} */
    #values = [];
    #next = 0;
    #changed = false;
    /** @type {Set<Material>} */
    #materials = new Set();

    /** @param {unknown} value */
    #same(value) {
        if (!Object.is(this.#values[this.#next], value)) this.#changed = true;
        this.#values[this.#next++] = value;
    }

    /** @param {any} value  A number, a colour, a texture, or any nest of them. */
    note(value, depth = 0) {
        if (typeof value !== 'object' || value === null || depth > DEEPEST || value.isObject3D) return this.#same(value);
        if (value.isBufferAttribute || value.isInterleavedBufferAttribute) {
            this.#same(value);
            return this.#same((value.data ?? value).version);
        }
        if (value.isTexture) {
            // Nothing tells when a picture is drawn anew. An environment is taken to stay.
            if (value.isRenderTargetTexture && value.mapping === THREE.UVMapping) this.#changed = true;
            for (const part of [value.id, value.version, value.pmremVersion, value.offset, value.repeat, value.rotation]) this.note(part, depth + 1);
            return;
        }
        if (Array.isArray(value) || ArrayBuffer.isView(value)) for (const item of /** @type {unknown[]} */ (value)) this.note(item, depth + 1);
        else for (const key of Object.keys(value)) if (!UNSEEN.has(key) && key !== 'uniforms') this.note(value[key], depth + 1);
    }

    /** @type {(material: Material, renderer: WebGLRenderer) => void} */
    #noteMaterial(material, renderer) {
        this.#same(material);
        if (this.#materials.has(material)) return;
        this.#materials.add(material);
        this.note(material);
        // Those that onBeforeCompile adds are known only to the renderer.
        const own = /** @type {THREE.ShaderMaterial} */ (material).uniforms;
        const isExtended = material.onBeforeCompile !== THREE.Material.prototype.onBeforeCompile;
        const uniforms = own ?? (isExtended ? /** @type {{ uniforms?: typeof own }} */ (renderer.properties.get(material)).uniforms : undefined);
        for (const name in uniforms) if (!(own ? SET_BY_DRAWING : BUILT_IN).has(name)) this.note(uniforms[name].value);
    }

    /** @type {(object: Object3D & Record<string, any>, renderer: WebGLRenderer) => void} */
    #noteObject(object, renderer) {
        this.note(object.matrixWorld.elements);
        this.#same(object.layers.mask);
        for (const key of OF_AN_OBJECT) if (key in object) this.note(object[key]);
        if (object.isLight) for (const part of [object, object.target?.matrixWorld, object.shadow?.intensity, object.shadow?.radius]) this.#noteParts(part);
        for (const bone of object.skeleton?.bones ?? []) this.note(bone.matrixWorld.elements);
        const { geometry, material } = object;
        if (!geometry || !material) return;
        for (const part of [geometry.id, geometry.index, geometry.attributes, geometry.drawRange, geometry.groups, geometry.instanceCount]) this.note(part);
        if (!Array.isArray(material)) return this.#noteMaterial(material, renderer);
        for (const one of material) if (one) this.#noteMaterial(one, renderer);
    }

    /** @param {any} value  A light, of which note() would keep only which one it is. */
    #noteParts(value) {
        if (!value?.isLight) return this.note(value);
        for (const key of Object.keys(value)) if (!UNSEEN.has(key)) this.note(value[key], 1);
    }

    /** @type {(scene: Scene, camera: PerspectiveCamera, renderer: WebGLRenderer) => void} */
    noteScene(scene, camera, renderer) {
        this.#materials.clear();
        for (const part of [camera.matrixWorld, camera.projectionMatrix, camera.layers, renderer.clippingPlanes, renderer.shadowMap.enabled,
            renderer.shadowMap.type, renderer.localClippingEnabled]) this.note(part);
        for (const key of OF_A_SCENE) this.note(scene[/** @type {'fog'} */ (key)]);
        if (scene.overrideMaterial) this.#noteMaterial(scene.overrideMaterial, renderer);
        scene.traverseVisible((object) => this.#noteObject(object, renderer));
    }

    /** Whether what has been noted since the last call differs from what was noted before it. */
    take() {
        const changed = this.#changed || this.#next !== this.#values.length;
        this.#values.length = this.#next;
        this.#next = 0;
        this.#changed = false;
        return changed;
    }
}
