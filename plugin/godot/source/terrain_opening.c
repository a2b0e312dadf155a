/* Opens a terrain's script off the frame, and notices when it must be opened again. */
#include "files.h"
#include "parameters.h"
#include "terrain.h"

#define RELOAD_SECONDS 0.5

static gd_terrain *used;

static bool goes_on(void *user, const char *stage, float fraction)
{
    (void)stage;
    (void)fraction;
    return !atomic_load(&((gd_opening *)user)->is_cancelled);
}

static void run_opening(void *user)
{
    gd_opening *opening = user;
    const gd_scope scope = gd_open_scope();
    ug_request request = {.size = sizeof request,
                          .script = gd_to_text(&opening->script),
                          .seed = opening->seed,
                          .progress = goes_on,
                          .progress_user = opening,
                          .read = gd_note_file,
                          .read_user = &opening->files};
    request.settings = gd_settings_of(&opening->parameters, &request.setting_count);
    opening->terrain = ug_terrain_open(host.runtime, &request, &opening->error);
    gd_close_scope(scope);
}

void gd_begin_opening(gd_terrain *terrain)
{
    if (!terrain->is_listed) {
        terrain->is_listed = true;
        terrain->next_used = used;
        used = terrain;
    }
    const gd_node *node = &terrain->node;
    gd_opening *opening = terrain->opening = gd_alloc(sizeof *opening);
    opening->seed = (uint64_t)gd_to_int(&node->values[GD_SEED]);
    gd_keep(&opening->script, &node->values[GD_SCRIPT_PATH]);
    gd_keep(&opening->parameters, GD_CALL(&node->parameters, "duplicate", gd_bool(true)));
    gd_keep(&opening->files, gd_empty(GD_TYPE(PACKED_STRING_ARRAY)));
    opening->task = gd_start_task(run_opening, opening);
}

static gd_value digest_of(gd_value files)
{
    const gd_value digest = gd_empty(GD_TYPE(ARRAY));
    for (int64_t i = 0; host.reloads && i < gd_size(files); i++) {
        gd_append(digest, GD_STATIC("FileAccess", "get_md5", gd_at(files, i)));
    }
    return digest;
}

bool gd_end_opening(gd_terrain *terrain, bool waits)
{
    gd_opening *opening = terrain->opening;
    if (!gd_end_task(opening->task, waits)) {
        return false;
    }
    gd_keep(&terrain->files, GD_MAKE(ARRAY, &opening->files));
    gd_keep(&terrain->digest, digest_of(&terrain->files));
    gd_keep(&terrain->failure, opening->terrain ? gd_nil : gd_text(opening->error.message));
    if (opening->terrain) {
        ug_terrain_close(terrain->stream);
        terrain->stream = opening->terrain;
    }
    gd_keep(&opening->script, gd_nil);
    gd_keep(&opening->parameters, gd_nil);
    gd_keep(&opening->files, gd_nil);
    gd_free(opening);
    terrain->opening = NULL;
    return true;
}

bool gd_files_have_changed(gd_terrain *terrain)
{
    if (!host.reloads || gd_is_nil(&terrain->files) || gd_seconds() < terrain->next_reload) {
        return false;
    }
    terrain->next_reload = gd_seconds() + RELOAD_SECONDS;
    return !gd_equal(digest_of(&terrain->files), &terrain->digest);
}

void gd_close_stream(gd_terrain *terrain)
{
    if (terrain->opening) {
        atomic_store(&terrain->opening->is_cancelled, true);
        gd_end_opening(terrain, true);
    }
    ug_terrain_close(terrain->stream);
    terrain->stream = NULL;
    gd_keep(&terrain->files, gd_nil);
    gd_keep(&terrain->digest, gd_nil);
    gd_keep(&terrain->failure, gd_nil);
    gd_terrain **link = &used;
    while (terrain->is_listed && *link != terrain) {
        link = &(*link)->next_used;
    }
    if (terrain->is_listed) {
        *link = terrain->next_used;
        terrain->is_listed = false;
    }
}

void gd_close_terrains(void)
{
    while (used) {
        gd_close_stream(used);
    }
}
