/* Wavefront OBJ, with its materials in an MTL file beside it. Each node is a group. */
#include "asset/file.h"
#include "core/vec.h"
#include "export/flatten.h"
#include "export/material_files.h"

#include <string.h>

/* Nine digits give a float back exactly, so that the seams between meshes stay closed. */
enum { EXACT_DIGITS = 9, UV_DIGITS = 7, SHORT_DIGITS = 5 };

typedef struct obj_writer {
    ug_build *build;
    const ug_material_files *materials;
    ug_file_writer file;
    ug_text text; /* This holds one part at a time. */
    const ug_scene_node *group;
    /* OBJ counts vertices and UVs through the whole file, from 1. */
    unsigned long long next_vertex, next_uv;
} obj_writer;

static bool put_vector(ug_build *build, ug_text *text, const char *keyword, ug_vec3 v, int digits)
{
    return ug_text_print(build, text, "%s %s %s %s\n", keyword, ug_number_text(v.x, digits).text,
                         ug_number_text(v.y, digits).text, ug_number_text(v.z, digits).text);
}

static bool put_number(ug_build *build, ug_text *text, const char *keyword, float value)
{
    return ug_text_print(build, text, "%s %s\n", keyword, ug_number_text(value, SHORT_DIGITS).text);
}

static bool put_map(ug_build *build, ug_text *text, const char *keyword, const char *file)
{
    return !file || ug_text_print(build, text, "%s %s\n", keyword, file);
}

/* Readers that know Pr and Pm take those. For the others, Ns is the Phong exponent from which
 * Blender would get the same roughness, and rough things have a faint highlight. Some know a normal
 * map only as `norm`, and others only as `map_Bump`. */
static bool put_material(ug_build *build, ug_text *text, const ug_scene_material *material,
                         const ug_material_files *saved)
{
    const ug_shading *shading = material->shading;
    const float smoothness = 1 - ug_clamp(shading->material.roughness, 0, 1);
    const float specular = smoothness * (ug_is_foliage(shading) ? 0.075F : 0.5F);
    /* Blender 4.3 gives Ke no strength, so a flame that reflected nothing would be black. */
    const ug_vec3 diffuse = shading->model == UG_SHADING_FLAME ? shading->material.color
                                                               : ug_base_color_factor(material);
    return ug_text_print(build, text, "\nnewmtl %s\nillum 2\n", saved->name)
        && put_vector(build, text, "Kd", diffuse, SHORT_DIGITS)
        && put_vector(build, text, "Ks", ug_v3(specular, specular, specular), SHORT_DIGITS)
        && put_vector(build, text, "Ke", shading->emission, SHORT_DIGITS)
        && put_number(build, text, "Ns", 1000 * smoothness * smoothness)
        && put_number(build, text, "d", shading->opacity)
        && put_number(build, text, "Pr", 1 - smoothness)
        && put_number(build, text, "Pm", shading->metallic)
        && put_map(build, text, "map_Kd", saved->files[UG_COLOR_FILE])
        && put_map(build, text, "map_d", saved->files[UG_OPACITY_FILE])
        && put_map(build, text, "map_Bump", saved->files[UG_NORMAL_FILE])
        && put_map(build, text, "norm", saved->files[UG_NORMAL_FILE]);
}

static bool save_materials(const obj_writer *self, const ug_scene *scene, const char *path)
{
    ug_text text = {0};
    bool going = ug_text_print(self->build, &text, "# Written by Undergrowth\n");
    for (size_t i = 0; going && i < scene->materials.count; i++) {
        going = put_material(self->build, &text, &scene->materials.items[i], &self->materials[i]);
    }
    return going && ug_file_save(self->build, path, text.items, text.count);
}

/* V runs upward. */
static bool put_vertex(obj_writer *self, const ug_section *section, uint32_t vertex)
{
    const ug_vec2 *uv = section->uv0 ? &section->uv0[vertex] : NULL;
    return put_vector(self->build, &self->text, "v", section->positions[vertex], EXACT_DIGITS)
        && put_vector(self->build, &self->text, "vn", section->normals[vertex], SHORT_DIGITS)
        && (!uv
            || ug_text_print(self->build, &self->text, "vt %s %s\n",
                             ug_number_text(uv->x, UV_DIGITS).text,
                             ug_number_text(1 - uv->y, UV_DIGITS).text));
}

static bool put_corner(obj_writer *self, const ug_section *section, uint32_t corner)
{
    const char *before = corner % 3 == 0 ? "f " : "", *after = corner % 3 == 2 ? "\n" : " ";
    const unsigned long long vertex = self->next_vertex + section->indices[corner];
    return section->uv0
             ? ug_text_print(self->build, &self->text, "%s%llu/%llu/%llu%s", before, vertex,
                             self->next_uv + section->indices[corner], vertex, after)
             : ug_text_print(self->build, &self->text, "%s%llu//%llu%s", before, vertex, vertex,
                             after);
}

static bool put_part(void *user, const ug_scene_node *node, const ug_section *section)
{
    obj_writer *self = user;
    bool going = true;
    if (node != self->group) {
        const char *name = ug_single_word(self->build, node->name);
        going = name && ug_text_print(self->build, &self->text, "g %s\n", name);
        self->group = node;
    }
    for (uint32_t i = 0; going && i < section->vertex_count; i++) {
        going = put_vertex(self, section, i);
    }
    going = going
         && ug_text_print(self->build, &self->text, "usemtl %s\n",
                          self->materials[section->material].name);
    for (uint32_t i = 0; going && i < section->index_count; i++) {
        going = put_corner(self, section, i);
    }
    self->next_vertex += section->vertex_count;
    self->next_uv += section->uv0 ? section->vertex_count : 0;
    going = going && ug_file_write(&self->file, self->text.items, self->text.count);
    self->text.count = 0;
    return going;
}

bool ug_write_obj(ug_build *build, const ug_scene *scene)
{
    const char *path = scene->options->path;
    const char *library = ug_scratch_print(build, "%.*s.mtl", (int)strlen(path) - 4, path);
    obj_writer self = {.build = build,
                       .materials = ug_save_material_files(build, scene),
                       .next_vertex = 1,
                       .next_uv = 1};
    if (!library || !self.materials
        || !ug_text_print(build, &self.text, "# Written by Undergrowth\nmtllib %s\ns 1\n",
                          ug_file_name(library))
        || !ug_file_begin(build, path, &self.file)) {
        return false;
    }
    /* The materials are replaced only once the model is complete, and the model last of all. */
    if (ug_flatten(build, scene, put_part, &self)) {
        save_materials(&self, scene, library);
    }
    return ug_file_end(&self.file);
}
