#include "rig.glsl"

layout(location = 0) in vec3 mesh_position;
layout(location = 1) in vec3 mesh_normal;
layout(location = 2) in vec4 mesh_tangent;
layout(location = 3) in vec2 mesh_uv0;
layout(location = 4) in vec2 mesh_uv1;
layout(location = 5) in vec4 mesh_color;
layout(location = 7) in mat4 scene_from_mesh;

uniform mat4 world_from_scene;
uniform mat4 clip_from_world;

out vec3 world_position;
out vec3 world_normal;
out vec4 world_tangent;
out vec2 uv0;
out vec2 uv1;
out vec4 vertex_color;
#ifdef ABSORBING
out float mesh_scale;  // from the mesh's units to the scene's, across the surface
#endif
#ifdef MOVES
out vec3 traced_position;  // where the vertex was when the light was traced
out vec3 traced_normal;
out vec3 travel;  // to where it was a frame ago
#endif
invariant gl_Position;  // several programs must give a triangle the very same depths

float handedness(mat3 m) { return determinant(m) < 0.0 ? -1.0 : 1.0; }

// The cofactor matrix carries normals through any scale. Under a mirror it points them inwards.
vec3 carried(mat3 m, vec3 normal) {
    return normalize(mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])) * normal) * handedness(m);
}

vec3 in_world(mat4 placing, vec3 position) { return (world_from_scene * (placing * vec4(position, 1.0))).xyz; }

void main() {
    mat4 placing = scene_from_mesh;
    vec3 position = mesh_position, normal = mesh_normal;
#ifdef MOVES
    traced_position = in_world(placing, position);
    traced_normal = normalize(mat3(world_from_scene) * carried(mat3(placing), normal));
    placing = posed(pose, position, normal);
#endif
    world_position = in_world(placing, position);
    gl_Position = clip_from_world * vec4(world_position, 1.0);
#if defined(MOVES) && defined(WRITES_TRAVEL)
    vec3 last_position = mesh_position, last_normal = mesh_normal;
    mat4 last_placing = posed(last_pose, last_position, last_normal);
    travel = in_world(last_placing, last_position) - world_position;
#elif defined(MOVES)
    travel = vec3(0.0);
#endif

    mat3 m = mat3(placing);
    world_normal = normalize(mat3(world_from_scene) * carried(m, normal));
    world_tangent = vec4(mat3(world_from_scene) * (m * mesh_tangent.xyz), mesh_tangent.w * handedness(m));
    uv0 = mesh_uv0;
    uv1 = mesh_uv1;
    vertex_color = mesh_color;
#ifdef ABSORBING
    mesh_scale = abs(dot(m * mesh_normal, carried(m, mesh_normal)));
#endif
}
