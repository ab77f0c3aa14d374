vec3 exposed(vec3 color) { return color * exp2(u_exposure); }
vec3 fogged(vec3 color) { return mix(vec3(0.1, 0.12, 0.2), color, exp(-u_fog * texture(in_depth, uv).r)); }
vec3 graded(vec3 color) { return color * color * (3.0 - 2.0 * color); }  // more contrast, for values from 0 to 1
vec3 tone_mapped(vec3 color) { return color / (1.0 + color); }
vec3 vignetted(vec3 color) { return color * (1.0 - 1.5 * dot(uv - 0.5, uv - 0.5)); }  // the lens darkens the corners

void main() {
    vec3 color = texture(in_color, uv).rgb;
    color = fogged(color);
    color = vignetted(color);
    color = exposed(color);
    color = tone_mapped(color);
    color = graded(color);
    out_result = vec4(color, 1.0);
}
