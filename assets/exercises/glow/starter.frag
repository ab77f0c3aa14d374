#ifdef HALVE

void main() {
    out_small = vec4(0.0);
}

#else

void main() {
    vec3 color = texture(in_color, uv).rgb;
    vec3 glow = texture(in_glow, uv).rgb;
    out_result = vec4(color, 1.0);
}

#endif
