/* What a built world amounts to, as a line of text or as the --json object. */
#include "cli/cli.h"
#include "render/survey.h"

#include <inttypes.h>
#include <string.h>

#define MAX_FIGURES 256

typedef struct figures {
    ug_figure items[MAX_FIGURES];
    size_t count;
} figures;

typedef struct totals {
    const char *class_name;
    uint64_t vertices, triangles; /* as drawn: each instance counts */
    figures stats, stages;
} totals;

static void add_figures(figures *sum, const ug_figure *items, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        size_t slot = 0;
        while (slot < sum->count && strcmp(sum->items[slot].name, items[i].name) != 0) {
            slot++;
        }
        if (slot < MAX_FIGURES) {
            sum->items[slot].name = items[i].name;
            sum->items[slot].value += items[i].value;
            sum->count += slot == sum->count;
        }
    }
}

static void add_result(totals *sum, const ug_result *result, uint32_t lod)
{
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_component *component = &result->components[i];
        const ug_mesh *mesh = &component->mesh;
        const ug_lod *level = &mesh->lods[lod < mesh->lod_count ? lod : mesh->lod_count - 1];
        uint64_t copies = component->kind == UG_COMPONENT_MESH ? 1 : component->instance_count;
        for (uint32_t j = 0; j < level->section_count; j++) {
            sum->vertices += copies * level->sections[j].vertex_count;
            sum->triangles += copies * (level->sections[j].index_count / 3);
        }
    }
    add_figures(&sum->stats, result->stats, result->stat_count);
    add_figures(&sum->stages, result->stages, result->stage_count);
}

static void print_figures(const char *key, const figures *list, int precision)
{
    printf(", \"%s\": {", key);
    for (size_t i = 0; i < list->count; i++) {
        fputs(i ? ", " : "", stdout);
        json_text(list->items[i].name);
        fputs(": ", stdout);
        json_number(list->items[i].value, precision);
    }
    putchar('}');
}

static void print_markers(const cli_call *call)
{
    const char *separator = "";
    const ug_actor_info *info;
    fputs(", \"markers\": [", stdout);
    for (ug_actor actor = {0}; (info = ug_next_built(call->world, &actor));) {
        for (uint32_t i = 0; i < info->result->marker_count; i++, separator = ", ") {
            const ug_marker *marker = &info->result->markers[i];
            printf("%s{\"kind\": ", separator);
            json_text(marker->kind);
            fputs(", \"name\": ", stdout);
            json_text(marker->name);
            fputs(", \"position\": ", stdout);
            json_vector(
                ug_from_glm(ug_place(ug_matrix_of(info->transform), marker->transform.position)));
            putchar('}');
        }
    }
    putchar(']');
}

/* The room graph, by indices into the markers that were printed. */
static void print_links(const cli_call *call)
{
    const char *separator = "";
    const ug_actor_info *info;
    int32_t first_marker = 0;
    fputs(", \"links\": [", stdout);
    for (ug_actor actor = {0}; (info = ug_next_built(call->world, &actor));) {
        for (uint32_t i = 0; i < info->result->link_count; i++, separator = ", ") {
            const ug_link *link = &info->result->links[i];
            int32_t markers[] = {link->from, link->to, link->door, link->key};
            for (int j = 0; j < 4; j++) {
                markers[j] += markers[j] < 0 ? 0 : first_marker;
            }
            printf("%s{\"from\": %d, \"to\": %d, \"door\": %d, \"key\": %d, \"length\": %.2f}",
                   separator, markers[0], markers[1], markers[2], markers[3], link->length);
        }
        first_marker += (int32_t)info->result->marker_count;
    }
    putchar(']');
}

static void list_warnings(const ug_result *result, const char **separator)
{
    for (uint32_t i = 0; result && i < result->warning_count; i++, *separator = ", ") {
        fputs(*separator, stdout);
        json_text(result->warnings[i]);
    }
}

static void print_warnings(const cli_call *call)
{
    const char *separator = "";
    const ug_actor_info *info;
    fputs(", \"warnings\": [", stdout);
    list_warnings(call->level, &separator);
    for (ug_actor actor = {0}; (info = ug_next_built(call->world, &actor));) {
        list_warnings(info->result, &separator);
    }
    putchar(']');
}

static void print_json(const cli_call *call, const totals *sum, ug_bounds bounds)
{
    fputs("{\"class\": ", stdout);
    json_text(sum->class_name);
    printf(", \"seed\": %" PRIu64 ", \"hash\": \"%016" PRIx64 "\", \"vertices\": %" PRIu64
           ", \"triangles\": %" PRIu64 ", \"bounds\": {\"min\": ",
           call->seed, ug_world_hash(call->world), sum->vertices, sum->triangles);
    json_vector(bounds.min);
    fputs(", \"max\": ", stdout);
    json_vector(bounds.max);
    printf("}, \"generate_ms\": %.3f", call->generate_ms);
    print_figures("stages_ms", &sum->stages, 5);
    print_figures("stats", &sum->stats, 15);
    print_markers(call);
    print_links(call);
    print_warnings(call);
    puts("}");
}

void cli_print_summary(const cli_call *call)
{
    totals sum = {
        .class_name = "level",
        .stats = {{{"symbols", 0}, {"open_voxels", 0}, {"rooms", 0}, {"corridors", 0}}, 4},
    };
    const ug_actor_info *info;
    for (ug_actor actor = {0}; (info = ug_next_built(call->world, &actor));) {
        add_result(&sum, info->result, call->lod);
        sum.class_name = call->level ? "level" : info->result->class_name;
    }
    ug_bounds bounds = ug_world_bounds(call->world);
    if (bounds.min.x > bounds.max.x) {
        bounds = (ug_bounds){0};
    }
    if (call->given & CLI_JSON) {
        print_json(call, &sum, bounds);
        return;
    }
    printf("%s: %s, seed %" PRIu64 ", %" PRIu64 " triangles, %.1f x %.1f x %.1f m, %.1f ms%s%s\n",
           call->subject, sum.class_name, call->seed, sum.triangles, bounds.max.x - bounds.min.x,
           bounds.max.y - bounds.min.y, bounds.max.z - bounds.min.z, call->generate_ms,
           call->output ? " -> " : "", call->output ? call->output : "");
}
