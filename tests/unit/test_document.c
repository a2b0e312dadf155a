/* The editor without its window. */
#include "gizmo.h"
#include "level_file.h"
#include "paths.h"
#include "testing.h"
#include "volumes.h"

#include <stdio.h>

#define SHRUB "scripts/trees/shrub.lua"
#define LEVEL UG_TEST_OUTPUT "/edited level.lua"

typedef struct desk {
    ug_runtime *runtime;
    ed_document document;
    ed_stage stage;
} desk;

static desk *open_desk(void)
{
    setenv("XDG_STATE_HOME", UG_TEST_OUTPUT "/state", true);
    desk *self = calloc(1, sizeof *self);
    require(self);
    self->runtime = ug_runtime_create(NULL, NULL);
    self->stage.world = ug_world_create(
        self->runtime, &(ug_world_options){.size = sizeof(ug_world_options), .describes = true},
        NULL);
    ed_document_reset(&self->document);
    return self;
}

static void close_desk(desk *self)
{
    ed_stage_free(&self->stage);
    ed_document_free(&self->document);
    ug_runtime_destroy(self->runtime);
    free(self);
}

static uint64_t shown_hash(desk *self)
{
    ed_stage_sync(&self->stage, ed_present(&self->document));
    ug_world_build(self->stage.world, NULL);
    return ug_world_hash(self->stage.world);
}

static uint64_t hash_in_a_game(desk *self)
{
    ug_world *world = ug_world_create(self->runtime, NULL, NULL);
    assert_true(ug_world_open(
        world, &(ug_actor_options){.size = sizeof(ug_actor_options), .script = LEVEL, .seed = 5},
        NULL));
    ug_world_build(world, NULL);
    uint64_t hash = ug_world_hash(world);
    ug_world_destroy(world);
    return hash;
}

TEST(every_command_undoes_and_redoes)
{
    desk *self = open_desk();
    ed_document *document = &self->document;
    char *texts[10];
    uint32_t id = 0;
    for (int step = 0; step < 10; step++) {
        texts[step] = ed_level_text(ed_present(document), "/level.lua");
        assert_true(step == 0 || strcmp(texts[step], texts[step - 1]) != 0);
        switch (step) {
        case 0: id = ed_place(document, SHRUB, 1, (ug_vec3){1, 2, 3}); break;
        case 1: ed_rename(document, id, "hedge"); break;
        case 2: ed_set_seed(document, id, 7); break;
        case 3:
            ed_set(document, id, "height", "2");
            ed_set(document, id, "height", "3");
            break;
        case 4: ed_set_pose(document, id, (ed_pose){{4, 0, 0}, {0, 30, 0}, {2, 2, 2}}); break;
        case 5: ed_set(document, id, "height", NULL); break;
        case 6: ed_set_hidden(document, id, true); break;
        case 7: ed_duplicate_selected(document, (ug_vec3){1, 0, 0}); break;
        case 8:
            ed_select(document, id, false);
            ed_delete_selected(document);
            break;
        default: assert_string_equal(ed_present(document)->actors[0].name, "hedge 2");
        }
        ed_end_gesture(document);
    }
    for (int step = 8; step >= -9; step--) {
        assert_true(step >= 0 ? ed_undo(document) : ed_redo(document));
        char *text = ed_level_text(ed_present(document), "/level.lua");
        assert_string_equal(text, texts[abs(step)]);
        assert_true(ed_is_modified(document) == (step != 0));
        free(text);
    }
    assert_false(ed_redo(document));
    for (int step = 0; step < 10; step++) {
        free(texts[step]);
    }
    close_desk(self);
}

TEST(a_saved_level_is_what_was_shown_and_loses_nothing)
{
    desk *self = open_desk();
    ed_document *document = &self->document;
    uint32_t id = ed_place(document, SHRUB, 3, (ug_vec3){0.1F, 0, -7});
    ed_set_pose(document, id, (ed_pose){{0.1F, 0, -7}, {10, -33.3F, 0}, {1, 1.5F, 1}});
    ed_set(document, id, "height", "1.25");
    ed_set(document, id, "color", "#336622");
    ed_set(document, id, "foliage.accent", "{ 0.5, 0.25, 0.1 }");
    ed_rename(document, id, "a \"bush\"\n]] os.exit() --");
    uint32_t lost = ed_place(document, "no such folder/gone.lua", 9, (ug_vec3){0});
    ed_set(document, lost, "end", "1.0");
    ed_set_hidden(document, ed_place(document, "scripts/trees/fern.lua", 1, (ug_vec3){0}), true);
    uint64_t shown = shown_hash(self);
    assert_int_equal(ed_stage_info(&self->stage, lost)->state, UG_ACTOR_FAILED);

    assert_true(ed_save(document, LEVEL, NULL) && !ed_is_modified(document));
    assert_true(shown != 0 && hash_in_a_game(self) == shown);
    char *first = ed_read_file(LEVEL, NULL);
    assert_contains(first, "        height = 1.25,\n");
    assert_null(strstr(first, "script = \"/"));
    assert_true(ed_open(document, self->runtime, LEVEL, NULL) && !document->was_written_by_hand);
    assert_true(shown_hash(self) == shown && ed_save(document, LEVEL, NULL));
    char *second = ed_read_file(LEVEL, NULL);
    assert_string_equal(first, second);
    free(first);
    free(second);
    close_desk(self);
}

TEST(a_level_written_by_hand_is_backed_up_and_a_bad_one_changes_nothing)
{
    desk *self = open_desk();
    const char text[] = "-- notes\nreturn ug.level { actors = { { script = 'x.lua' } } }";
    assert_true(ed_write_file(LEVEL, text, strlen(text), NULL));
    assert_true(ed_open(&self->document, self->runtime, LEVEL, NULL)
                && ed_save(&self->document, LEVEL, NULL));
    char *backup = ed_read_file(LEVEL ".bak", NULL);
    assert_string_equal(backup, text);
    free(backup);
    ug_error error;
    assert_false(ed_open(&self->document, self->runtime, "README.md", &error));
    assert_false(ed_save(&self->document, "/no/such/folder.lua", &error));
    assert_contains(error.message, "cannot write");
    assert_true(ed_present(&self->document)->count == 1
                && strstr(self->document.path, "edited level"));
    close_desk(self);
}

TEST(unsaved_changes_survive_a_crash)
{
    desk *self = open_desk();
    assert_true(ed_save(&self->document, LEVEL, NULL));
    ed_place(&self->document, SHRUB, 3, (ug_vec3){1, 0, 0});
    ed_update_recovery(&self->document);
    uint64_t shown = shown_hash(self);
    close_desk(self);

    self = open_desk();
    assert_true(ed_has_recovery(LEVEL) && ed_recover(&self->document, self->runtime, LEVEL, NULL));
    assert_true(shown_hash(self) == shown && ed_is_modified(&self->document));
    assert_true(ed_save(&self->document, self->document.path, NULL) && !ed_has_recovery(LEVEL));
    close_desk(self);
}

static const ed_view view = {
    .yaw = 0.5F, .pitch = 0.4F, .distance = 20, .corner = {100, 50}, .size = {800, 600}};

static ug_vec2 pixel_of(float x, float y, float z)
{
    ug_vec2 pixel;
    assert_true(ed_view_project(&view, (ug_vec3){x, y, z}, &pixel));
    return pixel;
}

TEST(gizmos_follow_the_pointer_and_snap)
{
    const ed_pose pose = {{0, 0, 0}, {0, 0, 0}, {1, 1, 1}};
    ed_gizmo gizmo = {ED_MOVE, {0, 0, 0}, {0, 0, 0, 1}, 90, 0};
    assert_int_equal(ed_gizmo_hit(&gizmo, &view, pixel_of(2, 0, 0)), 0);
    assert_int_equal(ed_gizmo_hit(&gizmo, &view, pixel_of(9, 9, 0)), ED_NO_HANDLE);
    assert_near(
        ed_gizmo_drag(&gizmo, &view, 0, pixel_of(2, 0, 0), pixel_of(5.3F, 0, 0), pose).position.x,
        3.3, 1e-3);
    gizmo.snap = 1;
    ug_vec3 slid = ed_gizmo_drag(&gizmo, &view, ED_CENTER_HANDLE, pixel_of(0, 0, 0),
                                 pixel_of(2.2F, 0, -3.9F), pose)
                       .position;
    assert_true(slid.x == 2 && slid.y == 0 && slid.z == -4);
    gizmo = (ed_gizmo){ED_ROTATE, {0, 0, 0}, {0, 0, 0, 1}, 90, 15};
    assert_near(
        ed_gizmo_drag(&gizmo, &view, 1, pixel_of(0, 0, 2), pixel_of(2, 0, 1.9F), pose).angles.y, 45,
        1e-3);
    ed_pose tilted = {{1, 2, 3}, {20, 130, -50}, {1, 1, 1}};
    ed_pose again = ed_pose_to_local(tilted, ed_pose_to_world(tilted, tilted));
    assert_near(fabsf(again.angles.x - 20) + fabsf(again.angles.y - 130)
                    + fabsf(again.angles.z + 50),
                0, 0.05);
}

TEST(actors_are_picked_and_volumes_dragged)
{
    desk *self = open_desk();
    uint32_t id = ed_place(&self->document, SHRUB, 1, (ug_vec3){3, 0, 0});
    uint64_t before = shown_hash(self);
    float distance;
    assert_int_equal(
        ed_stage_pick(&self->stage, ed_view_ray(&view, pixel_of(3, 0.8F, 0)), &distance), id);
    assert_int_equal(
        ed_stage_pick(&self->stage, ed_view_ray(&view, pixel_of(-3, 0.8F, 0)), &distance), 0);

    ed_volume volumes[8];
    assert_int_equal(ed_volumes_of(&self->stage, ed_find(&self->document, id), volumes, 8), 4);
    ed_begin_drag(&self->document, "Move volume");
    ed_volume_set(
        &self->document, &self->stage, id, &volumes[0],
        (ed_pose){{0, 3, 0}, {0, 0, 0}, {0.5F, volumes[0].pose.scale.y, volumes[0].pose.scale.z}});
    shown_hash(self);
    assert_string_equal(ed_stage_property(&self->stage, id, "volumes.1.radius")->value, "0.5");
    assert_near(ed_stage_info(&self->stage, id)->result->bounds.max.y, 3.6, 0.3);
    assert_true(ed_undo(&self->document) && shown_hash(self) == before);
    close_desk(self);
}

RUN_TESTS(cmocka_unit_test(every_command_undoes_and_redoes),
          cmocka_unit_test(a_saved_level_is_what_was_shown_and_loses_nothing),
          cmocka_unit_test(a_level_written_by_hand_is_backed_up_and_a_bad_one_changes_nothing),
          cmocka_unit_test(unsaved_changes_survive_a_crash),
          cmocka_unit_test(gizmos_follow_the_pointer_and_snap),
          cmocka_unit_test(actors_are_picked_and_volumes_dragged))
