/* The public export call, which picks a writer by the ending of the path. */
#include "asset/file.h"
#include "asset/image.h"
#include "asset/vox.h"
#include "core/text.h"
#include "core/vec.h"
#include "export/scene.h"
#include "material/texture.h"
#include "plan_view/plan_view.h"

typedef struct model_format {
    const char *ending;
    bool (*write)(ug_build *build, const ug_scene *scene); /* This is NULL if it is no model. */
    unsigned features;                                     /* These are ug_format_feature flags. */
} model_format;

static const model_format formats[] = {
    {".glb", ug_write_glb,
     UG_HOLDS_MATERIALS | UG_HOLDS_ORM | UG_HOLDS_NODES | UG_HOLDS_WIND | UG_HOLDS_INSTANCING
         | UG_HOLDS_BYTE_DATA | UG_HOLDS_SIDEDNESS | UG_CULLS_BACK_FACES},
    {".fbx", ug_write_fbx,
     UG_HOLDS_MATERIALS | UG_HOLDS_NODES | UG_HOLDS_WIND | UG_HOLDS_LOD_GROUPS
         | UG_CULLS_BACK_FACES},
    {".obj", ug_write_obj, UG_HOLDS_MATERIALS},
    {".ply", ug_write_ply, 0},
    {".png", NULL, 0},
    {".vox", NULL, 0},
};

static const ug_engine_conventions *const engines[] = {
    [UG_ENGINE_GODOT] = &ug_godot_conventions,
    [UG_ENGINE_UNREAL] = &ug_unreal_conventions,
    [UG_ENGINE_UNITY] = &ug_unity_conventions,
};

/* Draws one pixel for each cell of a flat grid, and black where a cell is empty. */
static bool draw_cells(ug_build *build, const ug_cells *cells, ug_image *image)
{
    if (!ug_image_alloc(build, image, cells->size[0], cells->size[1])) {
        return false;
    }
    for (size_t i = 0; i < ug_cells_count(cells); i++) {
        const uint32_t color = cells->kinds[i] ? cells->palette[cells->kinds[i]] : 0xff000000U;
        image->pixels[i] = (ug_color){(uint8_t)color, (uint8_t)(color >> 8), (uint8_t)(color >> 16),
                                      (uint8_t)(color >> 24)};
    }
    return true;
}

/* Writes a flat grid's cells if there is one, and otherwise a plan view. `cells` may be NULL. */
static bool write_png(ug_build *build, const ug_export_options *options, const ug_cells *cells)
{
    ug_image image;
    ug_text png = {0};
    return (cells && cells->flat
                ? draw_cells(build, cells, &image)
                : ug_draw_plan_view(build, options->nodes, options->node_count, &image))
        && ug_image_encode_png(build, &image, &png)
        && ug_file_save(build, options->path, png.items, png.count);
}

static bool is_finite(ug_vec3 v)
{
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

/* Refuses a scene that readers would refuse, before any file is touched. */
static bool check_scene(ug_build *build, const ug_scene *scene, const model_format *format)
{
    const ug_location where = {.file = scene->options->path};
    if (scene->parts.count == 0 && format->write != ug_write_glb) {
        return ug_fail_in(build, UG_ERROR_IMPOSSIBLE, where,
                          "there are no triangles, and this format needs some; write .glb");
    }
    bool finite = true;
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const ug_transform *transform = &scene->nodes.items[i].transform;
        finite &= is_finite(transform->position)
               && is_finite(ug_rotate(transform->rotation, transform->scale));
    }
    for (size_t i = 0; i < scene->parts.count; i++) {
        const ug_section *section = &scene->parts.items[i].section;
        for (uint32_t j = 0; j < section->vertex_count; j++) {
            finite &= is_finite(section->positions[j]);
        }
    }
    return finite
        || ug_fail_in(build, UG_ERROR_IMPOSSIBLE, where,
                      "a position or transform is infinite or NaN, and cannot be written; check "
                      "the sizes in the script");
}

static bool write_model(ug_build *build, const ug_export_options *options,
                        const model_format *format)
{
    ug_scene scene = {.options = options,
                      .engine = format->features & UG_HOLDS_NODES ? engines[options->engine] : NULL,
                      .features = format->features};
    /* The companions come first, so that an editor that watches the folder finds them in time. */
    return ug_scene_gather(build, &scene) && check_scene(build, &scene, format)
        && (!(format->features & UG_HOLDS_MATERIALS) || ug_scene_bake(build, &scene))
        && (!scene.engine || !scene.engine->write_companions
            || scene.engine->write_companions(build, &scene))
        && format->write(build, &scene) && ug_warn_of_losses(build, &scene, format->ending);
}

static bool write_file(ug_build *build, const ug_export_options *options,
                       const model_format *format)
{
    const ug_cells *cells = options->node_count == 1 ? options->nodes[0].result->cells : NULL;
    const bool is_vox = ug_ends_with(options->path, ".vox");
    if (format->write) {
        return write_model(build, options, format);
    }
    const ug_location where = {.file = options->path};
    if (options->engine != UG_ENGINE_NONE) {
        return ug_fail_in(build, UG_ERROR_ARGUMENT, where,
                          "a %s file is no model that an engine imports; write .glb or .fbx",
                          format->ending);
    }
    if (!is_vox) {
        return write_png(build, options, cells);
    }
    return cells ? ug_vox_save(build, cells, options->path)
                 : ug_fail_in(build, UG_ERROR_UNSUPPORTED, where,
                              "only a single grid of cells, such as an automaton's, can be "
                              "written as .vox; write .glb");
}

bool ug_export(ug_runtime *runtime, const ug_export_options *given, ug_error *error)
{
    ug_export_options options;
    if (!ug_read_options(&options, sizeof options, given, error)) {
        return false;
    }
    bool complete = runtime && options.path && (options.nodes || options.node_count == 0);
    for (uint32_t i = 0; complete && i < options.node_count; i++) {
        complete = options.nodes[i].result != NULL;
    }
    if (!complete) {
        return ug_set_error(error, UG_ERROR_ARGUMENT,
                            "ug_export needs a runtime, a path, and a result in every node");
    }
    if ((size_t)options.engine >= UG_COUNT(engines)) {
        return ug_set_error(error, UG_ERROR_ARGUMENT,
                            "%d is no ug_engine; use one of its constants", (int)options.engine);
    }
    for (size_t i = 0; i < UG_COUNT(formats); i++) {
        if (ug_ends_with(options.path, formats[i].ending)) {
            ug_build build;
            ug_build_begin(&build, runtime, 0);
            const bool written = write_file(&build, &options, &formats[i]);
            for (uint32_t j = 0; written && options.warning && j < build.warning_count; j++) {
                options.warning(options.warning_user, build.warnings[j]);
            }
            return ug_build_end(&build, error);
        }
    }
    return ug_set_error(error, UG_ERROR_ARGUMENT,
                        "%s: the ending names no format; use .glb, .obj, .fbx or .ply, or .png for "
                        "a map, or .vox for cells",
                        options.path);
}
