/* The conventions of Godot 4's scene importer. */
#include "asset/disk.h"
#include "asset/file.h"
#include "core/scalar.h"
#include "embedded/undergrowth_import.gd.inc"
#include "export/scene.h"

#include <string.h>

#define IMPORT_SCRIPT "undergrowth_import.gd"

/* The importer replaces a node whose name has one of these endings by a static body. */
static const char *name_collider(ug_build *build, const char *name, ug_shape_kind kind,
                                 uint32_t number)
{
    (void)number;
    return ug_scratch_print(build, "%s_collision-%s", name,
                            kind == UG_SHAPE_MESH ? "colonly" : "convcolonly");
}

/* A prop called cart_wheel would become a vehicle's wheel. The importer looks for its hints after a
 * hyphen or an underscore, and ignores case and any number at the end. */
static const char *escape_name(ug_build *build, const char *name)
{
    static const char *const hints[] = {"col",     "colonly", "convcol", "convcolonly",
                                        "navmesh", "noimp",   "occ",     "occonly",
                                        "rigid",   "vehicle", "wheel"};
    size_t length = strlen(name);
    while (length > 0 && strchr("0123456789_ ", name[length - 1])) {
        length--;
    }
    const char *stem = ug_scratch_print(build, "%.*s", (int)length, name);
    for (size_t i = 0; stem && i < UG_COUNT(hints); i++) {
        const size_t hint_length = strlen(hints[i]);
        if (length > hint_length && ug_ends_with(stem, hints[i])
            && strchr("-_$", stem[length - hint_length - 1])) {
            return ug_scratch_print(build, "%s_node", name);
        }
    }
    return stem ? name : NULL;
}

/* Godot takes the intensity as its light's energy, which leaves out the division by pi of a
 * Lambertian surface, and falls off with the distance rather than its square. The two laws are made
 * to agree at a quarter of the range. */
static float light_intensity(const ug_light *light)
{
    return light->intensity / (float)UG_PI / (light->range / 4);
}

/* Writes the import script, and import settings that name it. Godot keeps the asset's identity and
 * the user's own choices in those settings, so existing ones are left alone. */
static bool write_companions(ug_build *build, const ug_scene *scene)
{
    static const char settings[] = "[remap]\n\nimporter=\"scene\"\nimporter_version=1\n\n"
                                   "[params]\n\nimport_script/path=\"./" IMPORT_SCRIPT "\"\n";
    const char *model = scene->options->path;
    const char *script_path = ug_path_resolve(build, model, IMPORT_SCRIPT);
    const char *settings_path = ug_scratch_print(build, "%s.import", model);
    const ug_file_reader disk = ug_disk_reader();
    return script_path && settings_path
        && ug_file_save(build, script_path, undergrowth_import_gd, sizeof undergrowth_import_gd)
        && (disk.size(disk.user, settings_path) >= 0
            || ug_file_save(build, settings_path, settings, sizeof settings - 1));
}

const ug_engine_conventions ug_godot_conventions = {
    .name_collider = name_collider,
    .escape_name = escape_name,
    .light_intensity = light_intensity,
    .write_companions = write_companions,
    /* Each collider becomes a body, and a forest would have too many with one for each capsule. */
    .joins_colliders = true,
};
