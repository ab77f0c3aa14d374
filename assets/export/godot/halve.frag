// A mip's texel is one bilinear read of the level above.
layout(binding = 0) uniform sampler2D finer;
in vec2 uv;
layout(location = 0) out vec4 out_mean;

void main() { out_mean = textureLod(finer, uv, 0.0); }
