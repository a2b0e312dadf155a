#include "editor/volumes.h"

#include "editor/level_file.h"
#include "editor/view.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct field_name {
    char text[128];
} field_name;

static field_name field_of(const ed_volume *volume, const char *field)
{
    field_name name;
    snprintf(name.text, sizeof name.text, "%s.%s", volume->path, field);
    return name;
}

/* The level's own setting comes first, for the build may lag behind a drag. */
static const char *text_of(const ed_stage *stage, const ed_actor *actor, const ed_volume *volume,
                           const char *field)
{
    field_name name = field_of(volume, field);
    const ug_property_info *property = ed_stage_property(stage, actor->id, name.text);
    return !property                       ? NULL
         : ed_setting_of(actor, name.text) ? ed_setting_of(actor, name.text)
                                           : property->value;
}

static ug_vec3 vector_of(const ed_stage *stage, const ed_actor *actor, const ed_volume *volume,
                         const char *field, ug_vec3 otherwise)
{
    const char *text = text_of(stage, actor, volume, field);
    ug_vec3 value;
    return text && ed_read_vector(text, &value) ? value : otherwise;
}

static void read_volume(const ed_stage *stage, const ed_actor *actor, ed_volume *volume)
{
    const ug_vec3 zero = {0, 0, 0};
    ug_vec3 half = vector_of(
        stage, actor, volume, "radii",
        vector_of(stage, actor, volume, "radius", vector_of(stage, actor, volume, "scale", zero)));
    ug_vec3 size =
        vector_of(stage, actor, volume, "size", (ug_vec3){2 * half.x, 2 * half.y, 2 * half.z});
    size.y = vector_of(stage, actor, volume, "height", size).y;
    volume->pose = (ed_pose){vector_of(stage, actor, volume, "center", zero),
                             vector_of(stage, actor, volume, "rotation", zero),
                             {size.x / 2, size.y / 2, size.z / 2}};
    const char *excludes = text_of(stage, actor, volume, "exclude");
    volume->keeps_out =
        strncmp(volume->path, "obstacles", 9) == 0 || (excludes && excludes[0] == 't');
}

uint32_t ed_volumes_of(const ed_stage *stage, const ed_actor *actor, ed_volume *volumes,
                       uint32_t most)
{
    static const struct {
        const char *opening;
        ed_outline outline;
    } kinds[] = {
        {"ug.sphere ", ED_BALL},       {"ug.ellipsoid ", ED_BALL}, {"ug.box ", ED_BOX},
        {"ug.cylinder ", ED_CYLINDER}, {"ug.cone ", ED_CONE},      {"ug.mesh_volume ", ED_POINT},
    };
    const ug_actor_info *info = ed_stage_info(stage, actor->id);
    uint32_t count = 0;
    for (uint32_t i = 0; info && info->result && i < info->result->property_count; i++) {
        const ug_property_info *property = &info->result->properties[i];
        for (size_t k = 0; count < most && strcmp(property->type, "object") == 0
                           && k < sizeof kinds / sizeof *kinds;
             k++) {
            if (strncmp(property->value, kinds[k].opening, strlen(kinds[k].opening)) == 0) {
                volumes[count].outline = kinds[k].outline;
                snprintf(volumes[count].path, sizeof volumes[count].path, "%s", property->name);
                read_volume(stage, actor, &volumes[count++]);
            }
        }
    }
    return count;
}

static float rounded(float metres)
{
    return roundf(metres * 1000) / 1000;
}

static bool differs(ug_vec3 a, ug_vec3 b)
{
    return fabsf(a.x - b.x) + fabsf(a.y - b.y) + fabsf(a.z - b.z) > 0.002F;
}

void ed_volume_set(ed_document *document, const ed_stage *stage, uint32_t id,
                   const ed_volume *volume, ed_pose pose)
{
    const ed_pose *was = &volume->pose;
    ug_vec3 half = {rounded(pose.scale.x), rounded(pose.scale.y), rounded(pose.scale.z)};
    /* A round shape follows whichever of its axes was dragged. */
    bool has_height = volume->outline == ED_CYLINDER || volume->outline == ED_CONE;
    float radius = pose.scale.x != was->scale.x               ? half.x
                 : pose.scale.z != was->scale.z || has_height ? half.z
                                                              : half.y;
    bool resized = differs(pose.scale, was->scale);
    const struct {
        const char *field;
        bool changes;
        ed_digits value;
    } edits[] = {
        {"center", differs(pose.position, was->position),
         ed_vector_text((ug_vec3){rounded(pose.position.x), rounded(pose.position.y),
                                  rounded(pose.position.z)})},
        {"rotation", differs(pose.angles, was->angles), ed_vector_text(pose.angles)},
        {"radii", resized, ed_vector_text(half)},
        {"size", resized, ed_vector_text((ug_vec3){2 * half.x, 2 * half.y, 2 * half.z})},
        {"radius", resized, ed_number_text(radius)},
        {"scale", resized, ed_number_text(radius)},
        {"height", resized, ed_number_text(2 * half.y)},
    };
    const ed_actor *actor = ed_find(document, id);
    for (size_t i = 0; actor && i < sizeof edits / sizeof *edits;
         i++, actor = ed_find(document, id)) {
        field_name name = field_of(volume, edits[i].field);
        if ((edits[i].changes || ed_setting_of(actor, name.text))
            && ed_stage_property(stage, id, name.text)) {
            ed_set(document, id, name.text, edits[i].value.text);
        }
    }
}

typedef struct sketch {
    ug_transform transform;
    ug_vec3 (*lines)[2];
    uint32_t count;
} sketch;

static void add_line(sketch *self, ug_vec3 from, ug_vec3 to)
{
    self->lines[self->count][0] = ed_to_world(self->transform, from);
    self->lines[self->count++][1] = ed_to_world(self->transform, to);
}

static ug_vec3 on_ring(int axis, float level, float turns)
{
    float u = cosf(6.2831853F * turns), v = sinf(6.2831853F * turns);
    return axis == 0 ? (ug_vec3){level, u, v}
         : axis == 1 ? (ug_vec3){u, level, v}
                     : (ug_vec3){u, v, level};
}

static void add_ring(sketch *self, int axis, float level)
{
    enum { SIDES = 40 };
    for (int i = 0; i < SIDES; i++) {
        add_line(self, on_ring(axis, level, (float)i / SIDES),
                 on_ring(axis, level, (float)(i + 1) / SIDES));
    }
}

static ug_vec3 box_corner(int index)
{
    return (ug_vec3){index & 1 ? 1.0F : -1.0F, index & 2 ? 1.0F : -1.0F, index & 4 ? 1.0F : -1.0F};
}

uint32_t ed_volume_lines(const ed_volume *volume, ug_vec3 lines[ED_MAX_VOLUME_LINES][2])
{
    sketch self = {ed_transform_of(volume->pose), lines, 0};
    for (int axis = 0; axis < 3 && volume->outline == ED_BALL; axis++) {
        add_ring(&self, axis, 0);
    }
    for (int edge = 0; edge < 24 && volume->outline == ED_BOX; edge++) {
        if (!(edge / 3 >> edge % 3 & 1)) {
            add_line(&self, box_corner(edge / 3), box_corner(edge / 3 | 1 << edge % 3));
        }
    }
    if (volume->outline == ED_CYLINDER || volume->outline == ED_CONE) {
        add_ring(&self, 1, -1);
        for (int i = 0; i < 4; i++) {
            add_line(&self, on_ring(1, -1, (float)i / 4),
                     volume->outline == ED_CONE ? (ug_vec3){0, 1, 0} : on_ring(1, 1, (float)i / 4));
        }
    }
    if (volume->outline == ED_CYLINDER) {
        add_ring(&self, 1, 1);
    }
    return self.count;
}
