#include "export/material_files.h"

#include "asset/file.h"
#include "asset/image.h"
#include "material/texture.h"

#include <string.h>

char *ug_single_word(ug_build *build, const char *name)
{
    char *word = name ? ug_copy_text(build, &build->scratch, name) : NULL;
    for (char *c = word; c && *c; c++) {
        *c = (char)((uint8_t)*c <= ' ' ? '_' : *c);
    }
    return word;
}

/* Names that differ only in their spaces would become one, so the later goes by its key. */
static const char *choose_name(ug_build *build, const ug_scene_material *material,
                               const ug_material_files *earlier, size_t count)
{
    const char *name = ug_single_word(build, material->name);
    for (size_t i = 0; name && i < count; i++) {
        if (strcmp(earlier[i].name, name) == 0) {
            return ug_single_word(build, material->shading->key);
        }
    }
    return name;
}

static bool save(ug_build *build, const char *model_path, ug_material_files *material,
                 ug_texture_file kind, const ug_text *png)
{
    static const char *const endings[UG_TEXTURE_FILES] = {"", "_normal", "_opacity"};
    const char *model = ug_file_name(model_path);
    char *file =
        ug_single_word(build, ug_scratch_print(build, "%.*s_%s%s.png", (int)strlen(model) - 4,
                                               model, material->name, endings[kind]));
    for (char *c = file; c && (c = strpbrk(c, "/\\:"));) {
        *c = '_';
    }
    material->files[kind] = file;
    const char *path = file ? ug_path_resolve(build, model_path, file) : NULL;
    return path && ug_file_save(build, path, png->items, png->count);
}

/* Some readers take opacity from an image's alpha, and others from its colour, which in the colour
 * map would make leaves translucent. So the mask has it in every channel. */
static bool encode_opacity(ug_build *build, const ug_material *material, ug_text *png)
{
    ug_map_set maps;
    if (!ug_material_maps(build, material, &maps)) {
        return false;
    }
    for (size_t i = 0; i < (size_t)maps.color.width * maps.color.height; i++) {
        const uint8_t mask = maps.color.pixels[i].a < 128 ? 0 : 255;
        maps.color.pixels[i] = (ug_color){mask, mask, mask, mask};
    }
    return ug_image_encode_png(build, &maps.color, png);
}

static bool save_maps(ug_build *build, const ug_scene *scene, const ug_scene_material *material,
                      ug_material_files *saved)
{
    const char *path = scene->options->path;
    const ug_text *images = scene->images.items;
    const uint32_t color = material->maps[UG_MAP_COLOR], normal = material->maps[UG_MAP_NORMAL];
    const ug_material *own = &material->shading->material;
    ug_text opacity = {0};
    return (color == UG_SCENE_NONE || save(build, path, saved, UG_COLOR_FILE, &images[color]))
        && (normal == UG_SCENE_NONE || save(build, path, saved, UG_NORMAL_FILE, &images[normal]))
        && (color == UG_SCENE_NONE || !(own->flags & UG_MATERIAL_CUTOUT)
            || (encode_opacity(build, own, &opacity)
                && save(build, path, saved, UG_OPACITY_FILE, &opacity)));
}

const ug_material_files *ug_save_material_files(ug_build *build, const ug_scene *scene)
{
    ug_material_files *all = UG_SCRATCH_ZEROED(build, ug_material_files, scene->materials.count);
    for (size_t i = 0; all && i < scene->materials.count; i++) {
        all[i].name = choose_name(build, &scene->materials.items[i], all, i);
        if (!all[i].name || !save_maps(build, scene, &scene->materials.items[i], &all[i])) {
            return NULL;
        }
    }
    return all;
}
