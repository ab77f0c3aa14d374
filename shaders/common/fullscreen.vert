// One triangle that covers the target. uv runs from 0 to 1 across it, y up.
out vec2 uv;

#ifndef DEPTH
#define DEPTH 0.0
#endif

void main() {
    uv = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * uv - 1.0, DEPTH, 1.0);
}
