import * as THREE from 'three';

/** @import { Camera, Material, Scene, WebGLRenderer } from 'three' */

// Appended to a see-through material's own shader, so that its maps and its code decide how much it covers. Where
// surfaces overlap, the densest decides the depth. Light that is only added is given a little cover, to carry it.
const SUMS = `
#undef main
uniform float doflab_focus, doflab_adds;
void main() {
    doflab_shaded();
    float alpha = clamp(gl_FragColor.a * (doflab_adds > 0.0 ? max(gl_FragColor.r, max(gl_FragColor.g, gl_FragColor.b)) : 1.0), 0.0, 1.0);
    float weight = 16.0 * alpha * alpha * alpha + 0.01 * alpha;
    gl_FragColor = vec4(weight * min(doflab_focus * gl_FragCoord.w, 64.0), weight, 0.0, doflab_adds > 0.0 ? 0.1 * alpha : alpha);
}`;
const ADDING_SUMS = {
    blending: THREE.CustomBlending, blendEquation: THREE.AddEquation, blendSrc: THREE.OneFactor, blendDst: THREE.OneFactor,
    blendEquationAlpha: THREE.AddEquation, blendSrcAlpha: THREE.OneFactor, blendDstAlpha: THREE.OneMinusSrcAlphaFactor, depthWrite: false,
};
let twinCount = 0;

/** @param {Material} material  One that names its own outputs has no gl_FragColor to take the cover from. */
function isSeeThrough(material) {
    const { glslVersion, transmission } = /** @type {THREE.ShaderMaterial & THREE.MeshPhysicalMaterial} */ (material);
    return material.transparent && !(transmission > 0) && glslVersion !== THREE.GLSL3;
}

/** Draws a scene's solid surfaces, its see-through ones over them, and then the depth and cover of those. */
export class SceneLayers {
    target = new THREE.WebGLRenderTarget(1, 1, { type: THREE.HalfFloatType, depthTexture: new THREE.DepthTexture(1, 1, THREE.FloatType) });
    focus = { value: 1 };
    /** @type {Map<Material, { twin: Material, adds: { value: number }, forget: () => void }>} */
    #twins = new Map();
    #clearColor = new THREE.Color();

    /** @type {(width: number, height: number, samples: number, stencil: boolean) => void} */
    fit(width, height, samples, stencil) {
        const { target } = this;
        if (target.samples !== samples || target.stencilBuffer !== stencil) {
            target.dispose();
            Object.assign(target, { samples, stencilBuffer: stencil });
            Object.assign(/** @type {THREE.DepthTexture} */ (target.depthTexture), stencil
                ? { format: THREE.DepthStencilFormat, type: THREE.UnsignedInt248Type } : { format: THREE.DepthFormat, type: THREE.FloatType });
        }
        target.setSize(width, height);
    }

    /**
     * Renders with whatever `choose` gives in place of each material. Shadows and mirrors get all of them, as they are.
     * @type {(renderer: WebGLRenderer, scene: Scene, camera: Camera, choose: (material: Material) => Material | null) => void}
     */
    #render(renderer, scene, camera, choose) {
        const { renderBufferDirect } = renderer;
        renderer.renderBufferDirect = (from, within, geometry, material, object, group) => {
            const chosen = from === camera && within ? choose(material) : material;
            if (chosen) renderBufferDirect.call(renderer, from, within, geometry, chosen, object, group);
        };
        try {
            renderer.render(scene, camera);
        } finally {
            renderer.renderBufferDirect = renderBufferDirect;
        }
    }

    /**
     * Returns whether it has left any see-through surface out.
     * @type {(renderer: WebGLRenderer, scene: Scene, camera: Camera, alone: boolean) => boolean}
     */
    drawSolid(renderer, scene, camera, alone) {
        let leftOut = false;
        renderer.setRenderTarget(this.target);
        renderer.autoClear = false;
        renderer.setClearColor(renderer.getClearColor(this.#clearColor), renderer.getClearAlpha()); // which encodes it for this target
        renderer.clear();
        this.#render(renderer, scene, camera, (material) => (alone && isSeeThrough(material) ? ((leftOut = true), null) : material));
        return leftOut;
    }

    /**
     * Over what is there. With `asSums`, it draws what SEPARATE reads in place of their colour.
     * @type {(renderer: WebGLRenderer, scene: Scene, camera: Camera, asSums: boolean) => void}
     */
    drawSeeThrough(renderer, scene, camera, asSums) {
        const { background, matrixWorldAutoUpdate } = scene, { autoUpdate } = renderer.shadowMap;
        renderer.setRenderTarget(this.target);
        if (asSums) {
            renderer.state.buffers.color.setMask(true);
            /** @type {WebGL2RenderingContext} */ (renderer.getContext()).clearBufferfv(WebGL2RenderingContext.COLOR, 0, [0, 0, 0, 0]);
        }
        Object.assign(scene, { background: null, matrixWorldAutoUpdate: false });
        renderer.shadowMap.autoUpdate = false;
        try {
            this.#render(renderer, scene, camera, (material) => (!isSeeThrough(material) ? null : asSums ? this.#twinOf(material) : material));
        } finally {
            Object.assign(scene, { background, matrixWorldAutoUpdate });
            renderer.shadowMap.autoUpdate = autoUpdate;
        }
    }

    /** @param {Material} material  The twin inherits from it, and so follows every change. */
    #twinOf(material) {
        let known = this.#twins.get(material);
        if (!known) {
            const adds = { value: 0 };
            /** @type {Material} */
            const twin = Object.assign(Object.create(material, { id: { value: -++twinCount } }), ADDING_SUMS, {
                _listeners: {},
                customProgramCacheKey: () => `${material.customProgramCacheKey()} sums`,
                /** @type {Material['onBeforeCompile']} */
                onBeforeCompile: (shader, renderer) => {
                    material.onBeforeCompile(shader, renderer);
                    shader.uniforms = { ...shader.uniforms, doflab_focus: this.focus, doflab_adds: adds };
                    shader.fragmentShader = `#define main doflab_shaded\n${shader.fragmentShader}${SUMS}`;
                },
            });
            const forget = () => {
                material.removeEventListener('dispose', forget);
                this.#twins.delete(material);
                twin.dispose();
            };
            material.addEventListener('dispose', forget);
            this.#twins.set(material, (known = { twin, adds, forget }));
        }
        known.adds.value = +(material.blending === THREE.AdditiveBlending);
        return known.twin;
    }

    dispose() {
        for (const { forget } of this.#twins.values()) forget();
        this.target.depthTexture?.dispose();
        this.target.dispose();
    }
}
