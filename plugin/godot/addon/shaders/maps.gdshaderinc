// The maps and values of a material, which the add-on sets from the result's shading.
uniform vec4 tint : source_color = vec4(1.0);
uniform sampler2D albedo_map : source_color, hint_default_white, filter_linear_mipmap_anisotropic;
uniform sampler2D normal_map : hint_normal, filter_linear_mipmap_anisotropic;
uniform sampler2D orm_map : hint_default_white, filter_linear_mipmap;
uniform float roughness = 1.0;

// Occlusion darkens this share of direct light too, for few surfaces are lit from straight ahead.
const float OCCLUSION_SHARE = 0.6;
