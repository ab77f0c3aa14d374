const float PI = 3.14159265358979;

float sat(float x) { return clamp(x, 0.0, 1.0); }
vec3 sat(vec3 x) { return clamp(x, 0.0, 1.0); }
float max3(vec3 v) { return max(v.x, max(v.y, v.z)); }
vec2 direction(float angle) { return vec2(cos(angle), sin(angle)); }
