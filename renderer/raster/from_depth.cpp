#include "raster/from_depth.hpp"

#include "gl/render_pass.hpp"

namespace doflab {

Buffer DepthNormals::rebuilt(const Buffer& depth, const Camera& camera) {
    const auto normals =
        std::make_shared<gl::Texture>(gl::TextureDescription{camera.size_px, gl::Format::rgba16f}, "normals");
    program_.use().set("half_extent", camera.half_extent());
    depth.texture->bind(0);
    gl::RenderPass({normals.get()}).draw();
    return {normals, next_version()};
}

const gl::Program& use_to_reproject(gl::ProgramVariants& shader, const Buffer& depth, const Buffer& travel,
                                    const Camera& camera, const Camera& last, const ViewSample& sample) {
    depth.texture->bind(1);
    if (travel.texture) travel.texture->bind(3);
    const auto ray = [&](float u, float v) { return sample_ray(camera, sample, {u, v}); };
    return shader.use(travel.texture ? "#define TRAVELS\n" : "")
        .set("ray_from_uv", glm::mat3(ray(1, 0) - ray(0, 0), ray(0, 1) - ray(0, 0), ray(0, 0)))
        .set("eye", eye_position(camera, sample))
        .set("last_clip_from_world", clip_from_world(last, sample));
}

}  // namespace doflab
