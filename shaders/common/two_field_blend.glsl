// Two blends in one. The first mixes towards the blur by `strength`; the second mixes that result towards the blur
// again by the foreground's cover. What is left of the source is (1 - strength)(1 - cover).
float two_field_share(float strength, float cover) { return strength + cover - strength * cover; }

vec3 two_field_blend(vec3 source, vec4 blur_and_cover, float strength) {
    return mix(source, blur_and_cover.rgb, two_field_share(strength, blur_and_cover.a));
}
