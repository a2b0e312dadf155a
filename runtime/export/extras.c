#include "export/extras.h"

#include "core/vec.h"
#include "result/visibility_graph.h"

/* After a failure this does nothing, so the build is asked only once, at the end. */
static void collect(void *user, const char *bytes, size_t length)
{
    ug_json_text *collector = user;
    if (!ug_failed(collector->build)) {
        ug_text_add(collector->build, &collector->text, bytes, length);
    }
}

ug_json *ug_json_text_begin(ug_build *build, ug_json_text *collector)
{
    *collector = (ug_json_text){{.sink = collect, .user = collector}, .build = build};
    ug_json_open(&collector->json, NULL, '{');
    return &collector->json;
}

const char *ug_json_text_end(ug_json_text *collector)
{
    ug_json_close(&collector->json, '}');
    if (collector->json.has_non_finite) {
        ug_report(collector->build, UG_ERROR_IMPOSSIBLE, (ug_location){0},
                  "a position or transform is infinite or NaN, and cannot be written; check the "
                  "sizes in the script");
    }
    return ug_failed(collector->build) ? NULL : collector->text.items;
}

static void put_bounds(ug_json *json, ug_bounds bounds)
{
    ug_json_vector(json, "min", bounds.min);
    ug_json_vector(json, "max", bounds.max);
}

static void put_sky(ug_json *json, const ug_sky *sky)
{
    static const char *const kinds[] = {"day", "cave", "space"};
    ug_json_open(json, "sky", '{');
    ug_json_string(json, "kind", kinds[sky->kind]);
    ug_json_vector(json, "fog_color", sky->fog_color);
    ug_json_float(json, "fog_distance", sky->fog_distance);
    ug_json_close(json, '}');
}

static void put_links(ug_json *json, const ug_result *result)
{
    ug_json_open(json, "links", '[');
    for (uint32_t i = 0; i < result->link_count; i++) {
        ug_json_link(json, result->links[i]);
    }
    ug_json_close(json, ']');
}

static void put_visibility(ug_json *json, const ug_visibility *graph)
{
    ug_json_open(json, "visibility", '{');
    ug_json_open(json, "cells", '[');
    for (uint32_t i = 0; i < graph->cell_count; i++) {
        const ug_visibility_cell *cell = &graph->cells[i];
        ug_json_open(json, NULL, '{');
        put_bounds(json, cell->bounds);
        ug_json_signed_integer(json, "component",
                               cell->component == UG_NO_INDEX ? -1 : (int64_t)cell->component);
        ug_json_close(json, '}');
    }
    ug_json_close(json, ']');
    ug_json_open(json, "portals", '[');
    for (uint32_t i = 0; i < graph->portal_count; i++) {
        ug_json_open(json, NULL, '{');
        put_bounds(json, graph->portals[i].bounds);
        ug_json_open(json, "cells", '[');
        ug_json_integer(json, NULL, graph->portals[i].cells[0]);
        ug_json_integer(json, NULL, graph->portals[i].cells[1]);
        ug_json_close(json, ']');
        ug_json_close(json, '}');
    }
    ug_json_close(json, ']');
    ug_json_close(json, '}');
}

const char *ug_actor_extras(ug_build *build, const ug_result *result, bool with_visibility)
{
    const ug_sky *sky = ug_result_sky(result);
    const ug_visibility *graph = with_visibility ? result->visibility : NULL;
    if (!sky && !graph && result->link_count == 0) {
        return NULL;
    }
    ug_json_text collector;
    ug_json *json = ug_json_text_begin(build, &collector);
    if (sky) {
        put_sky(json, sky);
    }
    if (result->link_count > 0) {
        put_links(json, result);
    }
    if (graph) {
        put_visibility(json, graph);
    }
    return ug_json_text_end(&collector);
}

const char *ug_component_extras(ug_build *build, uint32_t component)
{
    ug_json_text collector;
    ug_json_integer(ug_json_text_begin(build, &collector), "component", component);
    return ug_json_text_end(&collector);
}

const char *ug_marker_extras(ug_build *build, const ug_result *result, uint32_t marker)
{
    const ug_marker *own = &result->markers[marker];
    ug_json_text collector;
    ug_json *json = ug_json_text_begin(build, &collector);
    ug_json_string(json, "kind", own->kind);
    /* The name is repeated here, because importers number nodes of the same name. */
    ug_json_string(json, "name", own->name[0] ? own->name : own->kind);
    ug_json_integer(json, "index", marker);
    ug_json_marker_data(json, result, marker);
    return ug_json_text_end(&collector);
}

const char *ug_light_extras(ug_build *build, const ug_light *light)
{
    ug_json_text collector;
    ug_json *json = ug_json_text_begin(build, &collector);
    ug_json_float(json, "flicker", light->flicker);
    ug_json_bool(json, "casts_shadows", light->casts_shadows);
    return ug_json_text_end(&collector);
}

const char *ug_lod_extras(ug_build *build, const ug_mesh *mesh, uint32_t first, uint32_t level)
{
    ug_json_text collector;
    ug_json *json = ug_json_text_begin(build, &collector);
    ug_json_integer(json, "lod", level - first);
    if (level > first) {
        ug_json_float(json, "from_distance", mesh->lods[level].distance);
    }
    if (level + 1 < mesh->lod_count) {
        ug_json_float(json, "to_distance", mesh->lods[level + 1].distance);
    }
    put_bounds(json, mesh->bounds);
    ug_json_float(json, "radius", ug_distance(mesh->bounds.min, mesh->bounds.max) / 2);
    return ug_json_text_end(&collector);
}

const char *ug_collider_extras(ug_build *build, const ug_collision_shape *shape)
{
    static const char *const kinds[] = {"mesh", "convex", "capsule"};
    ug_json_text collector;
    ug_json *json = ug_json_text_begin(build, &collector);
    ug_json_string(json, "collision", kinds[shape->kind]);
    if (shape->kind == UG_SHAPE_CAPSULE) {
        ug_json_vector(json, "from", shape->capsule.from);
        ug_json_vector(json, "to", shape->capsule.to);
        ug_json_float(json, "radius", shape->capsule.radius);
    }
    return ug_json_text_end(&collector);
}

const char *ug_material_extras(ug_build *build, const ug_shading *shading)
{
    static const char *const models[] = {"standard", "foliage", "impostor", "terrain",
                                         "crystal",  "flame",   "water"};
    ug_json_text collector;
    ug_json *json = ug_json_text_begin(build, &collector);
    ug_json_string(json, "key", shading->key);
    ug_json_string(json, "shading", models[shading->model]);
    ug_json_bool(json, "wind", shading->material.flags & UG_MATERIAL_WIND);
    if (ug_dot(shading->translucency, shading->translucency) > 0) {
        ug_json_vector(json, "translucency", shading->translucency);
    }
    return ug_json_text_end(&collector);
}
