#include "asset/file.h"
#include "asset/image.h"
#include "asset/scene.h"
#include "asset/vox.h"
#include "core/text.h"
#include "material/texture.h"
#include "plan_view/plan_view.h"

typedef struct model_format {
    const char *ending;
    const char *assimp_name; /* NULL for our own writer */
} model_format;

static const model_format formats[] = {
    {".glb", NULL},   {".obj", "obj"}, {".fbx", "fbx"},
    {".ply", "plyb"}, {".png", NULL},  {".vox", NULL},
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

static bool write_model(ug_build *build, const ug_export_options *options,
                        const model_format *format)
{
    const ug_cells *cells = options->node_count == 1 ? options->nodes[0].result->cells : NULL;
    if (ug_ends_with(options->path, ".vox")) {
        return cells ? ug_vox_save(build, cells, options->path)
                     : ug_fail_in(build, UG_ERROR_UNSUPPORTED, (ug_location){.file = options->path},
                                  "only a single grid of cells, such as an automaton's, can be "
                                  "written as .vox; write .glb");
    }
    if (ug_ends_with(options->path, ".png")) {
        return write_png(build, options, cells);
    }
    ug_scene scene;
    if (!ug_scene_gather(build, options, &scene)
        || (!ug_ends_with(options->path, ".ply") && !ug_scene_bake(build, &scene))) {
        return false;
    }
    if (!format->assimp_name) {
        return ug_write_glb(build, &scene, options->path);
    }
#ifdef UG_HAS_ASSIMP
    return ug_write_with_assimp(build, &scene, options->path, format->assimp_name);
#else
    return ug_fail_in(build, UG_ERROR_UNSUPPORTED, (ug_location){.file = options->path},
                      "this build lacks Assimp, which writes %s; write .glb, or build with Assimp",
                      format->ending);
#endif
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
    for (size_t i = 0; i < UG_COUNT(formats); i++) {
        if (ug_ends_with(options.path, formats[i].ending)) {
            ug_build build;
            ug_build_begin(&build, runtime, 0);
            write_model(&build, &options, &formats[i]);
            return ug_build_end(&build, error);
        }
    }
    return ug_set_error(error, UG_ERROR_ARGUMENT,
                        "%s: the ending names no format; use .glb, .obj, .fbx or .ply, or .png for "
                        "a map, or .vox for cells",
                        options.path);
}
