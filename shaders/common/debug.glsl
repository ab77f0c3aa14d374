// Print debugging. A fragment pass that calls debug_show gets a buffer named debug, which holds what it was last given.
// A pixel that makes no call shows 0. It needs no #include.

void debug_show(vec4 value) { DEBUG_OUTPUT = value; }
void debug_show(vec3 value) { debug_show(vec4(value, 0.0)); }
void debug_show(vec2 value) { debug_show(vec3(value, 0.0)); }
void debug_show(float value) { debug_show(vec3(value)); }
void debug_show(int value) { debug_show(float(value)); }
void debug_show(uint value) { debug_show(float(value)); }
void debug_show(bool value) { debug_show(float(value)); }
void debug_show(ivec2 value) { debug_show(vec2(value)); }
