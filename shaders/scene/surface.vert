layout(location = 0) in vec3 mesh_position;
layout(location = 1) in vec3 mesh_normal;
layout(location = 2) in vec4 mesh_tangent;
layout(location = 3) in vec2 mesh_uv0;
layout(location = 4) in vec2 mesh_uv1;
layout(location = 5) in vec4 mesh_color;
layout(location = 6) in mat4 scene_from_mesh;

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
invariant gl_Position;  // several programs must give a triangle the very same depths

void main() {
    vec4 position = world_from_scene * (scene_from_mesh * vec4(mesh_position, 1.0));
    gl_Position = clip_from_world * position;
    world_position = position.xyz;

    // The cofactor matrix carries normals through any scale. Under a mirror it points them inwards.
    mat3 m = mat3(scene_from_mesh);
    mat3 cofactor = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    float handedness = dot(m[0], cofactor[0]) < 0.0 ? -1.0 : 1.0;
    world_normal = normalize(mat3(world_from_scene) * normalize(cofactor * mesh_normal)) * handedness;
    world_tangent = vec4(mat3(world_from_scene) * (m * mesh_tangent.xyz), mesh_tangent.w * handedness);
    uv0 = mesh_uv0;
    uv1 = mesh_uv1;
    vertex_color = mesh_color;
#ifdef ABSORBING
    mesh_scale = abs(dot(m * mesh_normal, normalize(cofactor * mesh_normal)));
#endif
}
