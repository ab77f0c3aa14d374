// Two blends in one. The first mixes towards the blur by `strength`; the second mixes that result towards the blur
// again by the foreground's cover. What is left of the source is (1 - strength)(1 - cover).
vec3 two_field_blend(vec3 source, vec4 blur_and_cover, float strength) {
    float cover = blur_and_cover.a;
    return mix(source, blur_and_cover.rgb, strength + cover - strength * cover);
}
