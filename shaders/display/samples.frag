// A small grid of a picture's own pixels, with no averaging.
in vec2 uv;
layout(binding = 0) uniform sampler2D source;
layout(location = 0) out vec4 out_color;

void main() {
    out_color = texelFetch(source, ivec2(uv * vec2(textureSize(source, 0))), 0);
}
