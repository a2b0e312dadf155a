/* The level that is being edited, its commands, and undo. It needs no window and builds nothing.
 * Strings and lists of settings are never changed or freed before the document is, so a step of
 * undo is a plain copy of the actors. */
#pragma once

#include <undergrowth/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ed_pose {
    ug_vec3 position, angles, scale;
} ed_pose;

typedef struct ed_actor {
    uint32_t id; /* never used again in this document */
    const char *name;
    const char *script; /* absolute */
    uint64_t seed;
    const ug_setting *settings; /* sorted by name */
    uint32_t setting_count;
    ed_pose pose;
    bool is_hidden, is_selected;
} ed_actor;

typedef struct ed_level {
    ed_actor *actors;
    uint32_t count;
    uint32_t version;  /* equal for equal levels, whatever is selected */
    const char *label; /* of the command that led here */
} ed_level;

typedef struct ed_document {
    ed_level *history; /* oldest first */
    uint32_t history_count, present;
    const char *gesture; /* commands with this key, in a row, are one step of undo */
    const char *drag;    /* the label of the drag that is going on, or NULL */
    const char *path;    /* absolute; NULL until it is saved */
    uint32_t saved_version, last_version, last_id;
    bool was_written_by_hand; /* so saving loses its comments and its code */
    const char *warnings;     /* of that code, one a line; NULL for none */
    void **kept;
    size_t kept_count;
} ed_document;

/* A document starts zeroed, and then this makes it an empty level. */
void ed_document_reset(ed_document *document);
void ed_document_free(ed_document *document);

/* The editor cannot go on without memory: these say so and exit, leaving the recovery file. */
void *ed_resize(void *memory, size_t count, size_t item_size);
const char *ed_keep_text(ed_document *document, const char *text);

static inline ed_level *ed_present(const ed_document *document)
{
    return &document->history[document->present];
}

static inline bool ed_is_modified(const ed_document *document)
{
    return ed_present(document)->version != document->saved_version;
}

/* NULL if there is none. Pointers to actors last until the next command. */
ed_actor *ed_find(const ed_document *document, uint32_t id);
ed_actor *ed_first_selected(const ed_document *document);
const char *ed_setting_of(const ed_actor *actor, const char *name);
ug_transform ed_transform_of(ed_pose pose);

/* Selecting is no step of undo. Without `toggles`, all else is deselected; id 0 is nothing. */
void ed_select(ed_document *document, uint32_t id, bool toggles);

/* Ends a drag or a run of typing, so that the next command is a step of its own. */
void ed_end_gesture(ed_document *document);

/* ---- Commands. Each is a step of undo, unless it changes nothing or goes on with a gesture. ----
 */

/* Selects the new actor, and returns its id. */
uint32_t ed_place(ed_document *document, const char *script, uint64_t seed, ug_vec3 position);
void ed_rename(ed_document *document, uint32_t id, const char *name);
void ed_set_script(ed_document *document, uint32_t id, const char *script);
void ed_set_seed(ed_document *document, uint32_t id, uint64_t seed);
void ed_set_hidden(ed_document *document, uint32_t id, bool is_hidden);
void ed_set_pose(ed_document *document, uint32_t id, ed_pose pose);
/* A NULL value gives the setting back to the script. */
void ed_set(ed_document *document, uint32_t id, const char *name, const char *value);
void ed_duplicate_selected(ed_document *document, ug_vec3 offset);
void ed_delete_selected(ed_document *document);

/* While a gizmo is held, all commands are one step with this label. End it as any gesture. */
void ed_begin_drag(ed_document *document, const char *label);

/* False if there is nothing to undo or redo. */
bool ed_undo(ed_document *document);
bool ed_redo(ed_document *document);

/* For loading: adds a copy of an actor to the present level, outside of undo. */
void ed_adopt(ed_document *document, ed_actor actor);

#ifdef __cplusplus
}
#endif
