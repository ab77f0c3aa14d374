// The runtime's own shaders, which turn what three.js has drawn into the frame that techniques start from.

const HEAD = `#version 300 es
precision highp float;
precision highp sampler2D;
uniform float camera_near, camera_far, lens_focus, lens_blur_px, draw_radius;
vec4 here(sampler2D picture) { return texelFetch(picture, ivec2(gl_FragCoord.xy), 0); }
`;

/** @type {(reversed: boolean, logarithmic: boolean) => string} */
const metresAt = (reversed, logarithmic) => `
uniform sampler2D color, depth;
float metres_at(ivec2 pixel) {
    float stored = texelFetch(depth, clamp(pixel, ivec2(0), textureSize(depth, 0) - 1), 0).r;
    float nearness = ${reversed && !logarithmic} ? stored : 1.0 - stored;
    float z = ${logarithmic} ? exp2(stored * log2(camera_far + 1.0)) - 1.0
                             : camera_near * camera_far / (camera_near + nearness * (camera_far - camera_near));
    return nearness > 0.0 ? clamp(z, camera_near, camera_far) : camera_far;
}`;

// An artist's wishes are met by moving depths, so they hold for any technique. A CoC of 1 is that at infinity.
const AS_WISHED = `
uniform vec2 sharp_cocs;
uniform float widest_coc;
float as_wished(float z) {
    if (sharp_cocs == vec2(0.0) && widest_coc == 0.0) return z;
    float coc = 1.0 - lens_focus / z;
    coc -= clamp(coc, sharp_cocs.x, sharp_cocs.y);
    if (widest_coc > 0.0) coc = clamp(coc, -widest_coc, widest_coc);
    return lens_focus / max(1.0 - coc, 1e-6);
}`;

/**
 * Finite colour, and depth in metres along the view axis.
 * @type {(withDepth: boolean, multisampled: boolean, reversed: boolean, logarithmic: boolean) => string}
 */
export const takeFrame = (withDepth, multisampled, reversed, logarithmic) => `${HEAD}${metresAt(reversed, logarithmic)}${AS_WISHED}
uniform float bokeh_gain;
layout(location = 0) out vec4 out_color;
layout(location = 1) out float out_depth;
void main() {
    vec3 light = here(color).rgb;
    light = mix(vec3(0.0), min(light, 65000.0), greaterThan(light, vec3(0.0)));
    if (${withDepth}) {
        ivec2 pixel = ivec2(gl_FragCoord.xy), step = ivec2(1, 0);
        float z = metres_at(pixel);
        // A pixel has the colour of all its samples, but the depth of one. The nearest round it keeps a wire whole.
        if (${multisampled})
            z = min(min(z, min(metres_at(pixel + step), metres_at(pixel - step))), min(metres_at(pixel + step.yx), metres_at(pixel - step.yx)));
        out_depth = z = as_wished(z);
        if (bokeh_gain > 0.0) {
            float radius_px = abs(1.0 - lens_focus / z) * lens_blur_px / draw_radius, peak = max(light.r, max(light.g, light.b));
            light = min(light * (1.0 + bokeh_gain * smoothstep(0.7, 1.5, peak) * smoothstep(1.5, 6.0, radius_px)), 65000.0);
        }
    }
    out_color = vec4(light, 1.0);
}`;

/** @type {(reversed: boolean, logarithmic: boolean) => string} */
export const depthAtPoint = (reversed, logarithmic) => `${HEAD}${metresAt(reversed, logarithmic)}
uniform vec2 focus_uv;
out vec2 out_depth;
void main() { out_depth = vec2(metres_at(ivec2(focus_uv * vec2(textureSize(depth, 0))))); }`;

export const TAKE_ALPHA = `${HEAD}
uniform sampler2D color;
out vec4 out_color;
void main() { out_color = vec4(clamp(here(color).aaa, 0.0, 1.0), 1.0); }`;

// What the see-through surfaces added is the whole picture less the solid one that shows through them. So that is right
// however they were blended. `sums` has those of weight * focus / z and of weight, and their cover in alpha.
export const SEPARATE = `${HEAD}${AS_WISHED}
uniform sampler2D color, solid, solid_depth, sums;
layout(location = 0) out vec4 out_opaque;
layout(location = 1) out vec4 out_transparent;
layout(location = 2) out float out_transparent_depth;
layout(location = 3) out float out_depth;
void main() {
    vec3 whole = here(color).rgb;
    vec4 layer = here(sums);
    float z = layer.x > 0.0 && layer.y > 0.0 ? as_wished(lens_focus * layer.y / layer.x) : camera_far;
    bool is_solid = layer.a >= 0.95;
    float cover = is_solid || layer.y == 0.0 ? 0.0 : layer.a;
    out_transparent = vec4(cover > 0.0 ? max(whole - here(solid).rgb * (1.0 - cover), 0.0) : vec3(0.0), cover);
    out_opaque = vec4(whole - out_transparent.rgb, 1.0);
    out_transparent_depth = cover > 0.0 ? z : camera_far;
    out_depth = is_solid ? min(z, here(solid_depth).r) : here(solid_depth).r;
}`;

export const SEPARATE_ALPHA = `${HEAD}
uniform sampler2D alpha, transparent;
layout(location = 0) out vec4 out_opaque;
layout(location = 1) out vec4 out_transparent;
void main() {
    out_transparent = vec4(min(here(alpha).rgb, here(transparent).a), here(transparent).a);
    out_opaque = vec4(here(alpha).rgb - out_transparent.rgb, 1.0);
}`;

// The plain frame stands in for the views that are still to come, so the picture glides from the one to their mean.
export const ADD_VIEW = `${HEAD}
uniform sampler2D shown, view, plain;
uniform float draw_weight;
out vec4 out_shown;
void main() { out_shown = vec4(clamp(here(shown).rgb + draw_weight * (here(view).rgb - here(plain).rgb), 0.0, 65000.0), 1.0); }`;
