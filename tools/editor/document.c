/* The document's commands, and its history as an array of whole copies of the level. */
#include "editor/document.h"

#include "editor/paths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_UNDO_STEPS 500

void ed_exit_out_of_memory(void)
{
    fputs("undergrowth: out of memory; the next start will offer to recover the level\n", stderr);
    exit(EXIT_FAILURE);
}

void *ed_resize(void *memory, size_t count, size_t item_size)
{
    /* The extra byte keeps realloc from returning NULL for an empty array. */
    void *resized = realloc(memory, count * item_size + 1);
    if (!resized) {
        ed_exit_out_of_memory();
    }
    return resized;
}

/* Allocates memory that is freed with the document. The list of it grows by 1024 at a time. */
static void *keep(ed_document *document, size_t size)
{
    document->kept = ed_resize(document->kept, (document->kept_count | 1023) + 1, sizeof(void *));
    return document->kept[document->kept_count++] = ed_resize(NULL, size, 1);
}

const char *ed_keep_text(ed_document *document, const char *text)
{
    return memcpy(keep(document, strlen(text) + 1), text, strlen(text) + 1);
}

void ed_document_free(ed_document *document)
{
    for (uint32_t i = 0; i < document->history_count; i++) {
        free(document->history[i].actors);
    }
    for (size_t i = 0; i < document->kept_count; i++) {
        free(document->kept[i]);
    }
    free(document->history);
    free(document->kept);
    *document = (ed_document){.last_id = document->last_id, .last_version = document->last_version};
}

void ed_document_reset(ed_document *document)
{
    ed_document_free(document);
    document->history = ed_resize(NULL, MAX_UNDO_STEPS + 1, sizeof(ed_level));
    document->saved_version = ++document->last_version;
    document->history[document->history_count++] =
        (ed_level){ed_resize(NULL, 0, 0), 0, document->saved_version, ""};
}

ed_actor *ed_find(const ed_document *document, uint32_t id)
{
    const ed_level *level = ed_present(document);
    for (uint32_t i = 0; i < level->count; i++) {
        if (level->actors[i].id == id) {
            return &level->actors[i];
        }
    }
    return NULL;
}

ed_actor *ed_first_selected(const ed_document *document)
{
    const ed_level *level = ed_present(document);
    for (uint32_t i = 0; i < level->count; i++) {
        if (level->actors[i].is_selected) {
            return &level->actors[i];
        }
    }
    return NULL;
}

const char *ed_setting_of(const ed_actor *actor, const char *name)
{
    for (uint32_t i = 0; i < actor->setting_count; i++) {
        if (strcmp(actor->settings[i].name, name) == 0) {
            return actor->settings[i].value;
        }
    }
    return NULL;
}

ug_transform ed_transform_of(ed_pose pose)
{
    return (ug_transform){pose.position, ug_rotation_from_angles(pose.angles), pose.scale};
}

void ed_select(ed_document *document, uint32_t id, bool toggles)
{
    const ed_level *level = ed_present(document);
    for (uint32_t i = 0; i < level->count; i++) {
        ed_actor *actor = &level->actors[i];
        actor->is_selected = toggles ? actor->is_selected != (actor->id == id) : actor->id == id;
    }
    ed_end_gesture(document);
}

void ed_end_gesture(ed_document *document)
{
    document->gesture = document->drag = NULL;
}

void ed_begin_drag(ed_document *document, const char *label)
{
    document->gesture = NULL;
    document->drag = label;
}

/* Returns a level that a command may change. That is a new copy at the end of the history, unless
 * the command continues the last one's `gesture` or a drag. */
static ed_level *begin_step(ed_document *document, const char *label, const char *gesture)
{
    if (document->drag) {
        gesture = document->drag;
    }
    if (!gesture || !document->gesture || strcmp(gesture, document->gesture) != 0) {
        while (document->history_count > document->present + 1) {
            free(document->history[--document->history_count].actors);
        }
        if (document->history_count > MAX_UNDO_STEPS) {
            free(document->history[0].actors);
            memmove(document->history, document->history + 1,
                    --document->history_count * sizeof(ed_level));
        }
        ed_level copy = document->history[document->history_count - 1];
        copy.actors = memcpy(ed_resize(NULL, copy.count, sizeof(ed_actor)), copy.actors,
                             copy.count * sizeof(ed_actor));
        copy.label = document->drag ? document->drag : label;
        document->present = document->history_count;
        document->history[document->history_count++] = copy;
        document->gesture = gesture ? ed_keep_text(document, gesture) : NULL;
    }
    ed_present(document)->version = ++document->last_version;
    return ed_present(document);
}

static ed_actor *change(ed_document *document, uint32_t id, const char *label, const char *gesture)
{
    begin_step(document, label, gesture);
    return ed_find(document, id);
}

static bool name_is_taken(const ed_level *level, const char *name)
{
    for (uint32_t i = 0; i < level->count; i++) {
        if (strcmp(level->actors[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* Returns the first name that no actor has, of "oak", "oak 2", "oak 3" and so on. */
static const char *unique_name(ed_document *document, const char *wanted)
{
    size_t length = strlen(wanted);
    while (length > 1 && strchr("0123456789 ", wanted[length - 1])) {
        length--;
    }
    char name[300];
    snprintf(name, sizeof name, "%s", wanted);
    for (uint32_t number = 2; name_is_taken(ed_present(document), name); number++) {
        snprintf(name, sizeof name, "%.*s %u", (int)(length < 250 ? length : 250), wanted, number);
    }
    return ed_keep_text(document, name);
}

static uint32_t append(ed_document *document, ed_actor actor)
{
    ed_level *level = ed_present(document);
    level->actors = ed_resize(level->actors, level->count + 1, sizeof actor);
    actor.id = ++document->last_id;
    level->actors[level->count++] = actor;
    return actor.id;
}

void ed_adopt(ed_document *document, ed_actor actor)
{
    ug_setting *settings = keep(document, actor.setting_count * sizeof *settings);
    for (uint32_t i = 0; i < actor.setting_count; i++) {
        settings[i].name = ed_keep_text(document, actor.settings[i].name);
        settings[i].value = ed_keep_text(document, actor.settings[i].value);
    }
    actor.settings = settings;
    actor.script = ed_keep_text(document, ed_path_absolute(actor.script).text);
    actor.name =
        ed_keep_text(document, actor.name[0] ? actor.name : ed_path_stem(actor.script).text);
    append(document, actor);
}

uint32_t ed_place(ed_document *document, const char *script, uint64_t seed, ug_vec3 position)
{
    ed_end_gesture(document);
    begin_step(document, "Place", NULL);
    ed_adopt(document, (ed_actor){.name = unique_name(document, ed_path_stem(script).text),
                                  .script = script,
                                  .seed = seed,
                                  .pose = {position, {0, 0, 0}, {1, 1, 1}}});
    ed_select(document, document->last_id, false);
    return document->last_id;
}

void ed_rename(ed_document *document, uint32_t id, const char *name)
{
    const ed_actor *actor = ed_find(document, id);
    if (actor && name[0] && strcmp(actor->name, name) != 0) {
        change(document, id, "Rename", NULL)->name = ed_keep_text(document, name);
    }
}

void ed_set_script(ed_document *document, uint32_t id, const char *script)
{
    if (ed_find(document, id)) {
        change(document, id, "Change script", NULL)->script =
            ed_keep_text(document, ed_path_absolute(script).text);
    }
}

void ed_set_seed(ed_document *document, uint32_t id, uint64_t seed)
{
    const ed_actor *actor = ed_find(document, id);
    seed &= INT64_MAX; /* A level holds seeds as Lua's signed integers. */
    if (actor && actor->seed != seed) {
        change(document, id, "Change seed", "=seed")->seed = seed;
    }
}

void ed_set_hidden(ed_document *document, uint32_t id, bool is_hidden)
{
    const ed_actor *actor = ed_find(document, id);
    if (actor && actor->is_hidden != is_hidden) {
        change(document, id, is_hidden ? "Hide" : "Show", "=hidden")->is_hidden = is_hidden;
    }
}

/* Clamps a value, and rounds it to four decimals so that the saved file stays readable. */
static float clamp_and_round(float value, float low, float high)
{
    double bounded = value > high ? high : value > low ? value : low;
    return (float)((double)(int64_t)(bounded * 1e4 + (bounded < 0 ? -0.5 : 0.5)) / 1e4);
}

static ug_vec3 clamp_and_round_vector(ug_vec3 v, float low, float high)
{
    return (ug_vec3){clamp_and_round(v.x, low, high), clamp_and_round(v.y, low, high),
                     clamp_and_round(v.z, low, high)};
}

static bool same_vector(ug_vec3 a, ug_vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

void ed_set_pose(ed_document *document, uint32_t id, ed_pose pose)
{
    const ed_actor *actor = ed_find(document, id);
    pose = (ed_pose){clamp_and_round_vector(pose.position, -1e7F, 1e7F),
                     clamp_and_round_vector(pose.angles, -3600, 3600),
                     clamp_and_round_vector(pose.scale, 0.001F, 1000)};
    if (actor
        && !(same_vector(pose.position, actor->pose.position)
             && same_vector(pose.angles, actor->pose.angles)
             && same_vector(pose.scale, actor->pose.scale))) {
        change(document, id, "Transform", "=pose")->pose = pose;
    }
}

void ed_set(ed_document *document, uint32_t id, const char *name, const char *value)
{
    ed_actor *actor = ed_find(document, id);
    const char *before = actor ? ed_setting_of(actor, name) : NULL;
    if (!actor || (before && value ? strcmp(before, value) == 0 : before == value)) {
        return;
    }
    actor = change(document, id, value ? "Change property" : "Reset property", name);
    /* Earlier steps of undo share the old list, so the change goes into a sorted copy. */
    ug_setting *settings = keep(document, (actor->setting_count + 1) * sizeof *settings);
    uint32_t count = 0;
    for (uint32_t i = 0; i <= actor->setting_count; i++) {
        int order = i < actor->setting_count ? strcmp(actor->settings[i].name, name) : 1;
        if (order >= 0 && value) {
            settings[count++] =
                (ug_setting){ed_keep_text(document, name), ed_keep_text(document, value)};
            value = NULL;
        }
        if (order != 0 && i < actor->setting_count) {
            settings[count++] = actor->settings[i];
        }
    }
    actor->settings = settings;
    actor->setting_count = count;
}

void ed_duplicate_selected(ed_document *document, ug_vec3 offset)
{
    if (!ed_first_selected(document)) {
        return;
    }
    ed_level *level = begin_step(document, "Duplicate", NULL);
    for (uint32_t i = 0, count = level->count; i < count; i++) {
        ed_actor copy = level->actors[i];
        level->actors[i].is_selected = false;
        if (copy.is_selected) {
            ug_vec3 from = copy.pose.position;
            copy.pose.position = clamp_and_round_vector(
                (ug_vec3){from.x + offset.x, from.y + offset.y, from.z + offset.z}, -1e7F, 1e7F);
            copy.name = unique_name(document, copy.name);
            append(document, copy);
        }
    }
}

void ed_delete_selected(ed_document *document)
{
    if (!ed_first_selected(document)) {
        return;
    }
    ed_level *level = begin_step(document, "Delete", NULL);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < level->count; i++) {
        if (!level->actors[i].is_selected) {
            level->actors[kept++] = level->actors[i];
        }
    }
    level->count = kept;
}

bool ed_undo(ed_document *document)
{
    ed_end_gesture(document);
    if (document->present == 0) {
        return false;
    }
    document->present--;
    return true;
}

bool ed_redo(ed_document *document)
{
    ed_end_gesture(document);
    if (document->present + 1 >= document->history_count) {
        return false;
    }
    document->present++;
    return true;
}
