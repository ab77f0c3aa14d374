// Comes before a pass that is replayed: run as if at other pixels, to write what happened there in place of its result.

uniform vec4 doflab_replay;  // the first of those pixels, and the step from one to the next
uniform int doflab_replay_columns;

layout(location = 0) out vec4 doflab_first_finding;
layout(location = 1) out vec4 doflab_second_finding;

int doflab_replay_index = int(gl_FragCoord.x) + doflab_replay_columns * int(gl_FragCoord.y);
vec4 doflab_replayed_at = vec4(floor(doflab_replay.xy + floor(gl_FragCoord.xy) * doflab_replay.zw) + 0.5, 0.0, 1.0);

#define gl_FragCoord doflab_replayed_at
#define main doflab_replayed
