#include "export/gltf_material.h"

#include "core/vec.h"
#include "export/extras.h"

/* Foliage is lit by its crown's normals, which often lie almost edge on to the eye. At full
 * strength, the Fresnel reflection there would turn a whole crown grey. */
#define FOLIAGE_SPECULAR 0.15F

static void put_map(ug_json *json, const char *key, uint32_t image)
{
    if (image != UG_SCENE_NONE) {
        ug_json_open(json, key, '{');
        ug_json_integer(json, "index", image);
        ug_json_close(json, '}');
    }
}

static void put_surface(ug_json *json, const ug_scene_material *material)
{
    const ug_shading *shading = material->shading;
    const ug_vec3 color = ug_base_color_factor(material);
    ug_json_open(json, "pbrMetallicRoughness", '{');
    ug_json_floats(json, "baseColorFactor", (float[]){color.x, color.y, color.z, shading->opacity},
                   4);
    ug_json_float(json, "metallicFactor", shading->metallic);
    ug_json_float(json, "roughnessFactor", ug_clamp(shading->material.roughness, 0, 1));
    put_map(json, "baseColorTexture", material->maps[UG_MAP_COLOR]);
    put_map(json, "metallicRoughnessTexture", material->maps[UG_MAP_ORM]);
    ug_json_close(json, '}');
    put_map(json, "normalTexture", material->maps[UG_MAP_NORMAL]);
    put_map(json, "occlusionTexture", material->maps[UG_MAP_ORM]);
}

static void put_extension(ug_json *json, const char *name, const char *key, float value)
{
    ug_json_open(json, name, '{');
    ug_json_float(json, key, value);
    ug_json_close(json, '}');
}

unsigned ug_gltf_put_material(ug_build *build, ug_json *json, const ug_scene_material *material)
{
    const ug_shading *shading = material->shading;
    ug_json_string(json, "name", material->name);
    put_surface(json, material);

    /* The factor may not exceed 1, so an extension holds the rest. */
    const ug_vec3 emission = shading->emission;
    const float peak = ug_max(ug_max(emission.x, emission.y), emission.z);
    const float strength = ug_max(peak, 1);
    if (peak > 0) {
        ug_json_vector(json, "emissiveFactor",
                       ug_v3(emission.x / strength, emission.y / strength, emission.z / strength));
    }
    if (shading->material.flags & UG_MATERIAL_CUTOUT) {
        ug_json_string(json, "alphaMode", "MASK");
    } else if (shading->opacity < 1) {
        ug_json_string(json, "alphaMode", "BLEND");
    }
    if (material->is_two_sided) {
        ug_json_bool(json, "doubleSided", true);
    }
    const char *extras = ug_material_extras(build, shading);
    if (extras) {
        ug_json_verbatim(json, "extras", extras);
    }

    const unsigned used = (peak > 1 ? UG_GLTF_EMISSIVE_STRENGTH : 0U)
                        | (ug_is_foliage(shading) ? UG_GLTF_SPECULAR : 0U);
    if (used) {
        ug_json_open(json, "extensions", '{');
        if (used & UG_GLTF_EMISSIVE_STRENGTH) {
            put_extension(json, "KHR_materials_emissive_strength", "emissiveStrength", strength);
        }
        if (used & UG_GLTF_SPECULAR) {
            put_extension(json, "KHR_materials_specular", "specularFactor", FOLIAGE_SPECULAR);
        }
        ug_json_close(json, '}');
    }
    return used;
}

void ug_gltf_put_light(ug_json *json, const ug_light *light)
{
    ug_json_string(json, "name", light->name);
    ug_json_string(json, "type", "point");
    ug_json_vector(json, "color", light->color);
    ug_json_float(json, "intensity", light->intensity);
    ug_json_float(json, "range", light->range);
}
