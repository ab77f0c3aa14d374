// The glow of cloth towards its edges, from fibres that stand up from it. The formulas and their constants are those of
// Conty Estevez and Kulla 2017, "Production Friendly Microfacet Sheen BRDF", as KHR_materials_sheen gives them.
// `sheen` holds a colour, and in alpha a roughness.

const float LEAST_SHEEN_ROUGHNESS = 0.1;  // under this, the glow is a rim too thin for pixels

float sheen_shadow_curve(float x, float alpha) {
    float smoothness = (1.0 - alpha) * (1.0 - alpha);
    vec4 k = mix(vec4(21.5473, 3.82987, 0.19823, -1.97760), vec4(25.3245, 3.32435, 0.16801, -1.27393), smoothness);
    return k.x / (1.0 + k.y * pow(max(x, 1e-6), k.z)) + k.w * x + mix(-4.32054, -4.85967, smoothness);
}

// Smith's lambda: how many fibres are hidden for each one that is seen, from a direction with this cosine.
float sheen_lambda(float cosine, float alpha) {
    return exp(cosine < 0.5 ? sheen_shadow_curve(cosine, alpha)
                            : 2.0 * sheen_shadow_curve(0.5, alpha) - sheen_shadow_curve(1.0 - cosine, alpha));
}

// The BRDF times the cosine towards the light.
vec3 sheen_reflected(vec4 sheen, float n_l, float n_v, float n_h) {
    float roughness = max(sheen.a, LEAST_SHEEN_ROUGHNESS), alpha = roughness * roughness;
    float fibres = (2.0 + 1.0 / alpha) * pow(max(1.0 - n_h * n_h, 1e-8), 0.5 / alpha) / (2.0 * PI);
    float visible = 1.0 / (1.0 + sheen_lambda(n_v, alpha) + sheen_lambda(n_l, alpha));
    return sheen.rgb * (n_l > 0.0 ? fibres * visible / (4.0 * n_v) : 0.0);
}

// The share of light from all round that the fibres send to the eye. This is our own fit to the integral of the
// function above, which it misses by 0.01 as a rule, and by 0.08 at the very edge.
vec3 sheen_albedo(vec4 sheen, float n_v) {
    const mat3 fit = mat3(-0.8651, 0.7476, 0.1944, 0.3090, -0.9328, -0.2209, -0.3251, 0.4606, -1.0984);
    float roughness = max(sheen.a, LEAST_SHEEN_ROUGHNESS);
    return sheen.rgb * min(exp(dot(vec3(1.0, roughness, 1.0 / roughness), fit * vec3(1.0, sqrt(n_v), n_v))), 1.0);
}
