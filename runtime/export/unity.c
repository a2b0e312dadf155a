/* The conventions of Unity's FBX importer, and of glTFast. Both leave V running upward. Unity has
 * no convention for collision, so a script beside the model makes it from the nodes' extras. */
#include "asset/disk.h"
#include "asset/file.h"
#include "core/random.h"
#include "core/scalar.h"
#include "embedded/UndergrowthImport.cs.inc"
#include "export/material_files.h"

#include <string.h>

#define IMPORT_SCRIPT "UndergrowthImport.cs"

static const char *name_collider(ug_build *build, const char *name, ug_shape_kind kind,
                                 uint32_t number)
{
    (void)kind;
    return ug_scratch_print(build, "%s_collider_%u", name, number);
}

/* A prop called rock_LOD1 would become a level of its parent. Spaces go before the names are made
 * unique, because the FBX writer replaces them, which could make two names equal again. */
static const char *escape_name(ug_build *build, const char *given)
{
    const char *name = ug_single_word(build, given);
    if (!name) {
        return NULL;
    }
    size_t length = strlen(name);
    while (length > 0 && strchr("0123456789", name[length - 1])) {
        length--;
    }
    const char *stem = ug_scratch_print(build, "%.*s", (int)length, name);
    return stem && name[length] && ug_ends_with(stem, "_lod")
             ? ug_scratch_print(build, "%s_node", name)
             : name;
}

/* The Universal Render Pipeline leaves out the division by pi of a Lambertian surface, and both
 * importers pass the intensity to it as it is. */
static float light_intensity(const ug_light *light)
{
    return light->intensity / (float)UG_PI;
}

/* Unity compiles all of a project's scripts together, and stops at a class that is defined twice.
 * So the script's namespace is followed by a hash of the folder that it is written to. */
static bool write_companions(ug_build *build, const ug_scene *scene)
{
    static const char opening[] = "namespace Undergrowth";
    const char *path = ug_path_resolve(build, scene->options->path, IMPORT_SCRIPT);
    const char *folder =
        path ? ug_scratch_print(build, "%.*s.", (int)(ug_file_name(path) - path), path) : NULL;
    ug_text script = {0};
    if (!folder
        || !ug_text_add(build, &script, (const char *)UndergrowthImport_cs,
                        sizeof UndergrowthImport_cs)) {
        return false;
    }
    ug_disk_path real;
    uint64_t hash = 0;
    for (const char *c = ug_disk_real_path(folder, &real) ? real.text : folder; *c; c++) {
        hash = ug_hash(hash, (uint8_t)*c);
    }
    const char *rest = strstr(script.items, opening) + strlen(opening);
    const char *named = ug_scratch_print(build, "%.*s_%08x%s", (int)(rest - script.items),
                                         script.items, (unsigned)hash, rest);
    return named && ug_file_save(build, path, named, strlen(named));
}

/* glTFast does not read KHR_node_visibility, and Unity runs no import script on what it makes. */
static bool warn(ug_build *build, const ug_scene *scene)
{
    return (scene->features & UG_HOLDS_LOD_GROUPS)
        || !(ug_scene_has(scene, UG_NODE_LOD) || ug_scene_has(scene, UG_NODE_COLLIDER))
        || ug_warn(build, NULL,
                   "Unity draws the colliders and all levels of detail of a .glb until you select "
                   "it in the scene and choose Tools > Undergrowth > Finish Model; an .fbx needs "
                   "no such step");
}

const ug_engine_conventions ug_unity_conventions = {
    .name_collider = name_collider,
    .escape_name = escape_name,
    .light_intensity = light_intensity,
    .write_companions = write_companions,
    .warn = warn,
    /* The script finds the extras of a GLB's nodes by their names. */
    .needs_unique_names = true,
    .hides_colliders = true,
    .reads_lod_groups = true,
    .reads_instancing = true,
    .flips_v = true,
    .shares_materials = true,
};
