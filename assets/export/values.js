/** @import { PerspectiveCamera } from 'three' */
/** @import { Control, Extent, Lens, Setting } from './DepthOfFieldPass.js' */
/** @import { Numbers, Stage } from './technique.js' */

/** @type {(x: number, low: number, high: number) => number} */
export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

/** @type {(from: number, to: number, share: number) => number} */
export const mix = (from, to, share) => from + (to - from) * share;

/**
 * The functions of formulas that Math lacks, or has in another way.
 * @type {Record<string, (...x: number[]) => number>}
 */
export const formulas = {
    clamp,
    mix,
    sat: (x) => clamp(x, 0, 1),
    round: (x) => Math.sign(x) * Math.round(Math.abs(x)),
    rint: (x) => Math.floor(x + 0.5),
    sum: (...all) => all.reduce((a, b) => a + b),
    avg: (...all) => formulas.sum(...all) / all.length,
};

/**
 * A formula's result, rounded down and kept within bounds.
 * @type {(x: number, low: number, high: number) => number}
 */
export const wholeNumber = (x, low, high) => (Number.isNaN(x) ? low : clamp(Math.floor(x), low, high));

/** @type {(why: string) => never} */
export const refuse = (why) => {
    throw new Error(`DepthOfFieldPass: ${why}`);
};

/** @type {(name: string, value: number) => number} */
const positive = (name, value) => (value > 0 ? value : refuse(`${name} must be a number over 0, not ${value}.`));

/** The numbers that formulas use and the uniforms that shaders do. Each frame overwrites them in place. */
export class Values {
    /** @param {Numbers} numbers  As they were in doflab. */
    constructor(numbers) {
        /** @type {Numbers} */
        this.numbers = { ...numbers, 'frame.part': 0, 'frame.transparent': 0 };
        /** @type {Map<string, Float32Array>} */
        this.uniforms = new Map();
        this.apertureRadius = 0; // metres, of the whole aperture
        // With no draws of its own, a frame is one draw that stands for the whole aperture.
        for (const name of ['draw_radius', 'draw_weight', 'draw_count', 'frame_exposure']) this.uniform(name)[0] = 1;
        this.uniform('lens_shutter')[0] = this.numbers['lens.shutter'];
        this.frames = 0;
        this.seconds = 0;
    }

    /**
     * A uniform's value, which is 0 until it is set.
     * @param {string} name
     */
    uniform(name) {
        let value = this.uniforms.get(name);
        if (!value) this.uniforms.set(name, (value = new Float32Array(16)));
        return value;
    }

    /**
     * @param {PerspectiveCamera} camera
     * @param {Extent} extent
     * @param {number} width
     * @param {number} height
     */
    followCamera(camera, extent, width, height) {
        const v = this.numbers;
        v['frame.width'] = this.uniform('frame_size')[0] = width;
        v['frame.height'] = this.uniform('frame_size')[1] = height;
        v['camera.near'] = this.uniform('camera_near')[0] = camera.near;
        v['camera.far'] = this.uniform('camera_far')[0] = camera.far;
        v['scene.bottom'] = extent.bottom;
        v['scene.top'] = extent.top;
        v['scene.nearest'] = extent.nearest;
        v['scene.farthest'] = extent.farthest;

        const projection = camera.projectionMatrix.elements, world = camera.matrixWorld.elements;
        const rays = this.uniform('camera_corner_rays');
        for (let axis = 0; axis < 3; axis++) {
            this.uniform('camera_position')[axis] = world[12 + axis];
            for (let corner = 0; corner < 4; corner++) {
                const x = ((corner & 1 ? 1 : -1) + projection[8]) / projection[0];
                const y = ((corner & 2 ? 1 : -1) + projection[9]) / projection[5];
                rays[4 * corner + axis] = x * world[axis] + y * world[4 + axis] - world[8 + axis];
            }
            // The rest is for the shaders that rebuild normals and motion.
            this.uniform('eye')[axis] = world[12 + axis];
            this.uniform('ray_from_uv')[axis] = rays[4 + axis] - rays[axis];
            this.uniform('ray_from_uv')[3 + axis] = rays[8 + axis] - rays[axis];
            this.uniform('ray_from_uv')[6 + axis] = rays[axis];
        }
        this.uniform('half_extent')[0] = 1 / projection[0];
        this.uniform('half_extent')[1] = 1 / projection[5];
        this.uniform('camera_view').set(camera.matrixWorldInverse.elements);
        this.uniform('camera_projection').set(projection);
    }

    /** @param {number} elapsed  Seconds since the last frame. */
    followTime(elapsed) {
        const v = this.numbers;
        v['frame.seconds'] = this.uniform('frame_seconds')[0] = elapsed > 0 ? elapsed : 1 / 60;
        v['frame.time'] = this.uniform('frame_time')[0] = this.seconds += this.frames > 0 ? v['frame.seconds'] : 0;
        v['frame.number'] = this.uniform('frame_number')[0] = this.frames++ % (1 << 24);
    }

    /**
     * A thin lens whose focal length gives the camera's field of view on the sensor. Call followCamera first.
     * @param {PerspectiveCamera} camera
     * @param {Lens} lens
     * @param {number} part  The share of the aperture's radius that this frame stands for.
     */
    followLens(camera, lens, part = 1) {
        const v = this.numbers, { view } = camera, magnification = camera.projectionMatrix.elements[5] / 2;
        if (Number.isNaN(Number(lens.focus))) refuse(`lens.focus must be a number, not ${lens.focus}.`);
        // What was in focus may have passed behind the camera.
        const focus = lens.focus > 0 ? Math.min(lens.focus, 1e9) : camera.near;
        // A view offset shows a part of the sensor, through the same lens.
        const shown = view?.enabled ? view.height / view.fullHeight : 1;
        const sensorHeight = positive('lens.sensorHeight', lens.sensorHeight) * shown, focalLength = sensorHeight * magnification;
        this.apertureRadius = lens.blur === null ? focalLength / 1000 / (2 * positive('lens.fstop', lens.fstop))
            : Math.max(lens.blur, 1e-9) / shown * focus / magnification;
        v['lens.focus'] = this.uniform('lens_focus')[0] = focus;
        v['lens.fstop'] = focalLength / 1000 / (2 * this.apertureRadius * part);
        v['lens.focal_length'] = focalLength;
        v['lens.sensor_height'] = sensorHeight;
        v['lens.blur'] = this.apertureRadius * part * magnification / focus;
        v['lens.blur_px'] = this.uniform('lens_blur_px')[0] = v['lens.blur'] * v['frame.height'];
        v['lens.blades'] = this.uniform('lens_blades')[0] = lens.blades >= 3 ? wholeNumber(lens.blades, 3, 16) : 0;
        v['lens.squeeze'] = this.uniform('lens_squeeze')[0] = positive('lens.squeeze', lens.squeeze);
        v['lens.rotation'] = lens.rotation;
        this.uniform('lens_rotation')[0] = lens.rotation * Math.PI / 180;
        this.uniform('draw_radius')[0] = part;
        // For the shader that takes the frame. A CoC of 1 is that at infinity.
        this.uniform('widest_coc')[0] = lens.maxRadius === null ? 0 : Math.max(lens.maxRadius / shown * part / v['lens.blur'], 1e-6);
        this.uniform('bokeh_gain')[0] = lens.bokehGain;
    }

    /**
     * Works out a technique's parameters and constants. Call it just before that runs, since two may share a name.
     * @param {Stage} stage
     * @param {Record<string, Setting | null>} given  Null makes a parameter follow its formula, or have its default.
     * @param {Numbers} v  The technique's own numbers, which inherit the frame's.
     */
    followParameters(stage, given, v) {
        for (let i = 0; i < stage.formulas.length; i++) {
            const { name, key, formula, value = NaN } = stage.formulas[i], uniform = this.uniform(`u_${name}`);
            const parameter = key ? stage.parameters[key] : null, own = key ? given[key] ?? null : null;
            if (parameter?.type === 'color') {
                const color = own ?? parameter.default;
                if (!Array.isArray(color) || color.length !== 3) refuse(`parameters.${key} must be [r, g, b].`);
                uniform.set(color);
                v[name] = 0;
                continue;
            }
            let number = own === null && formula ? formula(v, 0, 0) : value;
            if (parameter) {
                if (!Number.isFinite(number)) number = numberOf(name, parameter, own ?? parameter.default);
                number = allowed(parameter, number);
            }
            v[name] = uniform[0] = number;
        }
    }
}

/** @type {(name: string, parameter: Control, value: Setting) => number} */
function numberOf(name, parameter, value) {
    if (parameter.type !== 'choice') {
        return Number.isNaN(Number(value)) ? refuse(`parameters.${name} cannot be ${value}.`) : Number(value);
    }
    const index = parameter.choices.indexOf(String(value));
    return index >= 0 ? index : refuse(`parameters.${name} is one of ${parameter.choices.join(', ')}, not ${value}.`);
}

/** @type {(parameter: Control, number: number) => number} */
function allowed(parameter, number) {
    if (parameter.type === 'flag') return number === 0 ? 0 : 1;
    if (parameter.type === 'choice') return clamp(Math.round(number), 0, parameter.choices.length - 1);
    return clamp(parameter.type === 'integer' ? formulas.round(number) : number, parameter.limits[0], parameter.limits[1]);
}
