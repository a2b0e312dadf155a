/* Completes the shading of materials, and keeps one of each in a result. */
#include "core/random.h"
#include "core/text.h"
#include "core/vec.h"
#include "result/details.h"

/* Light that has come through a leaf is dimmer, and yellower. */
static const ug_vec3 leaf_translucency = {0.4F, 0.4F, 0.16F};

static ug_shading_model model_for(uint32_t flags)
{
    const uint32_t leaf = UG_MATERIAL_TWO_SIDED | UG_MATERIAL_WIND;
    return flags & UG_MATERIAL_TERRAIN  ? UG_SHADING_TERRAIN
         : flags & UG_MATERIAL_IMPOSTOR ? UG_SHADING_IMPOSTOR
         : flags & UG_MATERIAL_CRYSTAL  ? UG_SHADING_CRYSTAL
         : (flags & leaf) == leaf       ? UG_SHADING_FOLIAGE
                                        : UG_SHADING_STANDARD;
}

static bool is_black(ug_vec3 color)
{
    return ug_dot(color, color) == 0;
}

static void fill_defaults(ug_shading *shading)
{
    const uint32_t flags = shading->material.flags;
    if (shading->model == UG_SHADING_STANDARD) {
        shading->model = model_for(flags);
    }
    if (shading->opacity == 0) {
        shading->opacity = 1;
    }
    if (shading->repeat == 0 && (flags & UG_MATERIAL_TRIPLANAR)) {
        shading->repeat = UG_BOX_MAP_REPEAT;
    }
    if (is_black(shading->emission) && (flags & UG_MATERIAL_EMISSIVE)) {
        shading->emission = shading->material.color;
    }
    if (is_black(shading->translucency)
        && (shading->model == UG_SHADING_FOLIAGE || shading->model == UG_SHADING_IMPOSTOR)) {
        shading->translucency = leaf_translucency;
    }
}

static uint64_t id_of(const ug_shading *shading)
{
    const ug_material *material = &shading->material;
    const ug_vec3 colors[] = {material->color, shading->emission, shading->translucency};
    const float numbers[] = {material->roughness, shading->metallic, shading->opacity,
                             shading->repeat};
    uint64_t id = ug_hash(ug_key(material->texture_id, material->name), material->flags);
    id = ug_hash(ug_hash(id, shading->model), shading->role);
    id = ug_hash_bytes(ug_hash_bytes(id, colors, sizeof colors), numbers, sizeof numbers);
    for (uint32_t i = 0; i < shading->layer_count; i++) {
        id = ug_hash(id, shading->layers[i]->id);
    }
    return id;
}

static const ug_shading *keep(ug_build *build, ug_shading shading)
{
    ug_text key = {0};
    ug_shading *kept = UG_OUTPUT(build, ug_shading, 1);
    if (!kept
        || !ug_text_print(build, &key, "%s_%08x", shading.material.name,
                          (unsigned)(shading.id >> 32))) {
        return NULL;
    }
    *kept = shading;
    kept->key = ug_copy_text(build, &build->output, key.items);
    kept->material.name = ug_copy_text(build, &build->output, shading.material.name);
    ug_scratch_free(build, key.items);
    return kept->key && kept->material.name ? kept : NULL;
}

bool ug_add_shading(ug_build *build, ug_result *result, ug_shading shading, uint32_t *index)
{
    ug_details *details = result->details;
    UG_ASSERT(shading.layer_count <= UG_MAX_LAYERS);
    fill_defaults(&shading);
    shading.id = id_of(&shading);
    for (*index = 0; *index < details->shading_count; ++*index) {
        if (details->shadings[*index]->id == shading.id) {
            return true;
        }
    }
    const ug_shading *kept = keep(build, shading);
    ug_material *material =
        kept ? UG_APPEND(build, result->materials, result->material_count) : NULL;
    const ug_shading **slot =
        material ? ug_append(build, &details->shadings, &details->shading_count, sizeof(void *))
                 : NULL;
    if (!slot) {
        return false;
    }
    *material = kept->material;
    *slot = kept;
    return true;
}

const ug_shading *ug_result_shading(const ug_result *result, uint32_t material)
{
    return result && material < result->details->shading_count ? result->details->shadings[material]
                                                               : NULL;
}
