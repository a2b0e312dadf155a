/* The public export call, which picks a writer by the ending of the path. */
#include "asset/file.h"
#include "asset/image.h"
#include "asset/vox.h"
#include "core/text.h"
#include "export/scene.h"
#include "material/texture.h"
#include "plan_view/plan_view.h"

typedef struct model_format {
    const char *ending;
    const char *assimp_name; /* This is NULL for our own writer. */
    unsigned features;       /* These are ug_format_feature flags. */
} model_format;

static const model_format formats[] = {
    {".glb", NULL,
     UG_HOLDS_MATERIALS | UG_HOLDS_ORM | UG_HOLDS_NODES | UG_HOLDS_WIND | UG_HOLDS_INSTANCING
         | UG_HOLDS_BYTE_DATA | UG_CULLS_BACK_FACES},
    {".fbx", "fbx", UG_HOLDS_MATERIALS | UG_HOLDS_NODES | UG_HOLDS_WIND | UG_CULLS_BACK_FACES},
    {".obj", "obj", UG_HOLDS_MATERIALS},
    {".ply", "plyb", 0},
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

static bool write_scene(ug_build *build, const ug_scene *scene, const model_format *format)
{
    if (!format->assimp_name) {
        return ug_write_glb(build, scene);
    }
#ifdef UG_HAS_ASSIMP
    return ug_write_with_assimp(build, scene, format->assimp_name);
#else
    return ug_fail_in(build, UG_ERROR_UNSUPPORTED, (ug_location){.file = scene->options->path},
                      "this build lacks Assimp, which writes %s; write .glb, or build with Assimp",
                      format->ending);
#endif
}

static bool write_model(ug_build *build, const ug_export_options *options,
                        const model_format *format)
{
    ug_scene scene = {.options = options,
                      .engine = format->features & UG_HOLDS_NODES ? engines[options->engine] : NULL,
                      .features = format->features};
    /* The companions come first, so that an editor that watches the folder finds them in time. */
    return ug_scene_gather(build, &scene)
        && (!(format->features & UG_HOLDS_MATERIALS) || ug_scene_bake(build, &scene))
        && (!scene.engine || !scene.engine->write_companions
            || scene.engine->write_companions(build, &scene))
        && write_scene(build, &scene, format) && ug_warn_of_losses(build, &scene, format->ending);
}

static bool write_file(ug_build *build, const ug_export_options *options,
                       const model_format *format)
{
    const ug_cells *cells = options->node_count == 1 ? options->nodes[0].result->cells : NULL;
    const bool is_vox = ug_ends_with(options->path, ".vox");
    if (!is_vox && !ug_ends_with(options->path, ".png")) {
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
