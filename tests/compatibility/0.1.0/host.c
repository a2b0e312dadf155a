/* A program as a user of version 0.1.0 wrote it. It is compiled against that version's headers and
 * linked with today's library.
 *
 *     host SCRIPT SEED
 *
 * It prints digests of what the release promises to keep: geometry, collision and markers. They are
 * computed here, because the library's own hash may change between releases. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <undergrowth/plugin.h>

/* An option struct is followed by junk, and its padding holds junk too. A library that reads past
 * the released size, or puts a new option into the padding, gets nonsense and fails the test. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses. */
#define JUNK_FILLED(type, name) \
    struct { \
        type options; \
        unsigned char junk[256]; \
    } name##_block; \
    memset(&name##_block, 0xa5, sizeof name##_block); \
    type *const name = &name##_block.options; \
    name->size = sizeof(type)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct digests {
    uint64_t geometry, collision, markers;
} digests;

static ug_error error;

static void check(bool succeeded, const char *what)
{
    if (!succeeded) {
        fprintf(stderr, "%s failed: %s\n", what, error.message);
        exit(1);
    }
}

/* FNV-1a. */
static void add(uint64_t *digest, const void *bytes, size_t size)
{
    for (size_t i = 0; bytes && i < size; i++) {
        *digest = (*digest ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3U;
    }
}

#define ADD_ARRAY(digest, array, count) add(digest, array, (count) * sizeof *(array))

static void add_mesh(digests *sum, const ug_mesh *mesh)
{
    for (const ug_lod *lod = mesh->lods; lod < mesh->lods + mesh->lod_count; lod++) {
        ADD_ARRAY(&sum->geometry, &lod->distance, 1);
        for (uint32_t i = 0; i < lod->section_count; i++) {
            const ug_section *section = &lod->sections[i];
            ADD_ARRAY(&sum->geometry, section->indices, section->index_count);
            ADD_ARRAY(&sum->geometry, section->positions, section->vertex_count);
            ADD_ARRAY(&sum->geometry, section->normals, section->vertex_count);
            ADD_ARRAY(&sum->geometry, section->tangents, section->vertex_count);
            ADD_ARRAY(&sum->geometry, section->uv0, section->vertex_count);
            ADD_ARRAY(&sum->geometry, section->uv1, section->vertex_count);
            ADD_ARRAY(&sum->geometry, section->colors, section->vertex_count);
        }
    }
    ADD_ARRAY(&sum->collision, mesh->capsules, mesh->capsule_count);
    ADD_ARRAY(&sum->collision, mesh->collision.positions, mesh->collision.vertex_count);
    ADD_ARRAY(&sum->collision, mesh->collision.indices, mesh->collision.index_count);
}

static void add_result(digests *sum, const ug_result *result)
{
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_component *component = &result->components[i];
        ADD_ARRAY(&sum->geometry, component->name, strlen(component->name));
        ADD_ARRAY(&sum->geometry, component->instances, component->instance_count);
        add_mesh(sum, &component->mesh);
    }
    for (const ug_marker *marker = result->markers; marker < result->markers + result->marker_count;
         marker++) {
        ADD_ARRAY(&sum->markers, marker->kind, strlen(marker->kind));
        ADD_ARRAY(&sum->markers, marker->name, strlen(marker->name));
        ADD_ARRAY(&sum->markers, &marker->transform, 1);
    }
    ADD_ARRAY(&sum->markers, result->links, result->link_count);
}

static ug_runtime *create_runtime(void)
{
    JUNK_FILLED(ug_runtime_options, options);
    options->threads = 2;
    options->allocator = (ug_allocator){0};
    options->jobs = (ug_job_system){0};
    options->files = (ug_file_reader){0};
    options->folders = NULL;
    options->limits = (ug_limits){.script_seconds = 60};
    return ug_runtime_create(options, &error);
}

static ug_world *open_world(ug_runtime *runtime, const char *script, uint64_t seed)
{
    JUNK_FILLED(ug_world_options, options);
    options->progress = NULL;
    options->event = NULL;
    options->progress_user = options->event_user = NULL;
    options->builds = options->build_threads = 0;
    options->cache_bytes = 0;
    options->reload_seconds = 0;
    options->describes = false;
    ug_world *world = ug_world_create(runtime, options, &error);

    JUNK_FILLED(ug_actor_options, actor);
    actor->name = NULL;
    actor->script = script;
    actor->seed = seed;
    actor->settings = NULL;
    actor->setting_count = 0;
    actor->transform = (ug_transform){0};
    actor->priority = 0;
    check(world && ug_world_open(world, actor, &error) && ug_world_build(world, &error), script);
    return world;
}

static void fill_request(ug_request *request, const char *source)
{
    request->script = "inline.lua";
    request->source = source;
    request->seed = 1;
    request->settings = NULL;
    request->setting_count = request->threads = 0;
    request->progress = NULL;
    request->read = NULL;
    request->progress_user = request->read_user = NULL;
    request->describes = request->keeps_stages = false;
    request->previous = NULL;
}

static void use_generate_and_export(ug_runtime *runtime, const char *path)
{
    JUNK_FILLED(ug_request, request);
    fill_request(request, "return ug.automaton { size = { 4, 2, 4 }, generations = 0 }");
    const ug_result *result = ug_generate(runtime, request, &error);
    check(result && result->component_count == 1, "ug_generate");

    const ug_export_node node = {.name = "blocks", .result = result};
    JUNK_FILLED(ug_export_options, options);
    options->path = path;
    options->nodes = &node;
    options->node_count = 1;
    options->lod = 0;
    check(ug_export(runtime, options, &error) && remove(path) == 0, "ug_export");
    ug_result_release(result);
}

static void use_terrain(ug_runtime *runtime)
{
    JUNK_FILLED(ug_request, request);
    fill_request(request, "return ug.terrain { field = ug.field.plane { }, levels = 2 }");
    ug_terrain *terrain = ug_terrain_open(runtime, request, &error);
    check(terrain != NULL, "ug_terrain_open");

    JUNK_FILLED(ug_terrain_brush, brush);
    brush->from = brush->to = (ug_point){0, 0, 0};
    brush->radius = 4;
    brush->adds = false;
    brush->seconds = 0;
    check(ug_terrain_edit(terrain, brush, &error), "ug_terrain_edit");
    check(ug_terrain_density(terrain, (ug_point){0, -2, 0}, NULL) < 0, "carving");

    JUNK_FILLED(ug_viewer, viewer);
    viewer->position = (ug_point){0, 5, 0};
    viewer->heading = (ug_vec3){0, 0, 0};
    viewer->seconds = 0;
    viewer->most_arrivals = 0;
    viewer->waits = true;
    const ug_terrain_view *view = ug_terrain_tick(terrain, viewer, &error);
    check(view && view->is_settled && view->chunk_count > 0, "ug_terrain_tick");
    ug_terrain_close(terrain);
}

static void use_conversion(void)
{
    ug_vec3 position = {1, 2, 3};
    JUNK_FILLED(ug_conversion, conversion);
    conversion->space = (ug_space){{1, 3, 2}, 100, false, true};
    conversion->back = false;
    conversion->positions = &position;
    conversion->normals = NULL;
    conversion->tangents = NULL;
    conversion->indices = NULL;
    conversion->transforms = NULL;
    conversion->vertex_count = 1;
    conversion->index_count = conversion->transform_count = 0;
    check(ug_convert(conversion, &error) && position.y == 300, "ug_convert");
}

/* Prints a line for each parameter, since the shipped scripts promise to keep theirs. */
static void print_parameters(ug_runtime *runtime, const char *script)
{
    const ug_request request = {.size = sizeof request, .script = script};
    const ug_result *result = ug_describe(runtime, &request, &error);
    check(result != NULL, script);
    for (uint32_t i = 0; i < result->property_count; i++) {
        const ug_property_info *row = &result->properties[i];
        if (row->is_parameter) {
            printf("%s %s %s\n", script, row->name, row->type);
        }
    }
    ug_result_release(result);
}

static void print_digests(ug_runtime *runtime, const char *script, const char *seed)
{
    ug_world *world = open_world(runtime, script, strtoull(seed, NULL, 10));
    digests sum = {1, 1, 1};
    const ug_actor_info *info;
    for (ug_actor actor = {0}; (info = ug_actor_get(world, actor = ug_world_next(world, actor)));) {
        ADD_ARRAY(&sum.geometry, &info->transform, 1);
        add_result(&sum, info->result);
    }
    printf("%s %s geometry %016" PRIx64 " collision %016" PRIx64 " markers %016" PRIx64 "\n",
           script, seed, sum.geometry, sum.collision, sum.markers);
    ug_world_destroy(world);
}

int main(int count, char **arguments)
{
    check(count == 3, "reading SCRIPT SEED, --parameters SCRIPT or --options FILE.glb");
    ug_runtime *runtime = create_runtime();
    check(runtime != NULL, "ug_runtime_create");
    if (strcmp(arguments[1], "--options") == 0) {
        use_generate_and_export(runtime, arguments[2]);
        use_terrain(runtime);
        use_conversion();
    } else if (strcmp(arguments[1], "--parameters") == 0) {
        print_parameters(runtime, arguments[2]);
    } else {
        print_digests(runtime, arguments[1], arguments[2]);
    }
    ug_runtime_destroy(runtime);
    return 0;
}
