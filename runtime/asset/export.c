#include "map.h"
#include "scene.h"
#include "text.h"

typedef struct model_format {
    const char *ending;
    const char *assimp_name; /* NULL for our own writer */
} model_format;

static const model_format formats[] = {
    {".glb", NULL}, {".obj", "obj"}, {".fbx", "fbx"}, {".ply", "plyb"}, {".png", NULL},
};

static bool write_model(ug_build *build, const ug_export_options *options,
                        const model_format *format)
{
    if (ug_ends_with(options->path, ".png")) {
        return ug_write_map(build, options);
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
    return ug_set_error(
        error, UG_ERROR_ARGUMENT,
        "%s: the ending names no format; use .glb, .obj, .fbx or .ply, or .png for a map",
        options.path);
}
