/* The editor without its window. */
#include "editor/cell_marks.h"
#include "editor/gizmo.h"
#include "editor/level_file.h"
#include "editor/paths.h"
#include "editor/volumes.h"
#include "support/scripts.h"

#include <stdio.h>

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define SHRUB "scripts/trees/shrub.lua"
#define LEVEL UG_TEST_OUTPUT "/edited level.lua"

typedef struct desk {
    ug_runtime *runtime;
    ed_document document;
    ed_live_level live;
} desk;

static desk *open_desk(void)
{
    setenv("XDG_STATE_HOME", UG_TEST_OUTPUT "/state", true);
    desk *self = calloc(1, sizeof *self);
    require(self);
    self->runtime = ug_runtime_create(&(ug_runtime_options){.size = sizeof(ug_runtime_options),
                                                            .folders = (const char *[]){".", NULL}},
                                      NULL);
    self->live.world = ug_world_create(
        self->runtime, &(ug_world_options){.size = sizeof(ug_world_options), .describes = true},
        NULL);
    ed_document_reset(&self->document);
    return self;
}

static void close_desk(desk *self)
{
    ed_live_free(&self->live);
    ed_document_free(&self->document);
    ug_runtime_destroy(self->runtime);
    free(self);
}

static uint64_t shown_hash(desk *self)
{
    ed_live_sync(&self->live, ed_present(&self->document));
    ug_world_build(self->live.world, NULL);
    return ug_world_hash(self->live.world);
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
    assert_int_equal(ed_live_info(&self->live, lost)->state, UG_ACTOR_FAILED);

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

/* A cap on the size of files stands in for a full disk, and its signal for a kill in mid-write. */
static int write_under_a_cap(desk *self, const char *path, bool kills)
{
    pid_t child = fork();
    if (child == 0) {
        const ug_result *tree = script_generate("return ug.lsystem_tree { foliage = false }");
        ug_export_options options = {sizeof options, path,
                                     &(ug_export_node){.name = "a", .result = tree}, 1, .lod = 0};
        signal(SIGXFSZ, kills ? SIG_DFL : SIG_IGN);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){20, 20});
        ug_error error;
        bool written = strstr(path, ".lua") ? ed_save(&self->document, path, &error)
                                            : ug_export(self->runtime, &options, &error);
        _exit(!written && strstr(error.message, "cannot write") ? 0 : 1);
    }
    int status = -1;
    waitpid(child, &status, 0);
    return status;
}

TEST(a_full_disk_or_a_kill_leaves_the_earlier_file_whole)
{
    const char *const paths[] = {UG_TEST_OUTPUT "/capped.lua", UG_TEST_OUTPUT "/capped.glb"};
    desk *self = open_desk();
    ed_place(&self->document, SHRUB, 3, (ug_vec3){0});
    for (size_t i = 0; i < 2 * UG_COUNT(paths); i++) {
        assert_true(ed_write_file(paths[i / 2], "earlier", 7, NULL));
        int status = write_under_a_cap(self, paths[i / 2], i % 2);
        assert_true(i % 2 ? WIFSIGNALED(status) && WTERMSIG(status) == SIGXFSZ : status == 0);
        char *text = ed_read_file(paths[i / 2], NULL);
        assert_string_equal(text, "earlier");
        free(text);
    }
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

TEST(a_level_keeps_its_warnings_until_its_code_is_gone)
{
    desk *self = open_desk();
    const char text[] = "print('first')\nprint('second')\nreturn ug.level {}";
    assert_true(ed_write_file(LEVEL, text, strlen(text), NULL));
    assert_true(ed_open(&self->document, self->runtime, LEVEL, NULL));
    assert_contains(self->document.warnings, "level.lua:1: first\n");
    assert_contains(self->document.warnings, "level.lua:2: second");
    assert_true(ed_save(&self->document, LEVEL, NULL));
    assert_null(self->document.warnings);
    assert_true(ed_open(&self->document, self->runtime, LEVEL, NULL));
    assert_null(self->document.warnings);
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
    assert_true(ed_has_recovery(LEVEL) && ed_recover(&self->document, LEVEL, NULL));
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
    assert_int_equal(ed_live_pick(&self->live, ed_view_ray(&view, pixel_of(3, 0.8F, 0)), &distance),
                     id);
    assert_int_equal(
        ed_live_pick(&self->live, ed_view_ray(&view, pixel_of(-3, 0.8F, 0)), &distance), 0);

    ed_volume volumes[8];
    assert_int_equal(ed_volumes_of(&self->live, ed_find(&self->document, id), volumes, 8), 4);
    ed_begin_drag(&self->document, "Move volume");
    ed_volume_set(
        &self->document, &self->live, id, &volumes[0],
        (ed_pose){{0, 3, 0}, {0, 0, 0}, {0.5F, volumes[0].pose.scale.y, volumes[0].pose.scale.z}});
    shown_hash(self);
    assert_string_equal(ed_live_property(&self->live, id, "volumes.1.radius")->value, "0.5");
    assert_near(ed_live_info(&self->live, id)->result->bounds.max.y, 3.6, 0.3);
    assert_true(ed_undo(&self->document) && shown_hash(self) == before);
    close_desk(self);
}

/* Marks one rectangle of a slice, and checks that it is one step of undo. */
static const ug_result *mark(desk *self, uint32_t id, ed_marking marking, ed_slice slice,
                             ed_rect rect, int32_t value)
{
    const ed_mark box = ed_slice_mark(slice, rect, marking == ED_REGROW, value);
    const uint64_t before = shown_hash(self);
    ed_add_marks(&self->document, &self->live, id, marking, &box, 1);
    const uint64_t after = shown_hash(self);
    assert_null(ed_live_info(&self->live, id)->error);
    assert_true(after != before);
    assert_true(ed_undo(&self->document) && shown_hash(self) == before);
    assert_true(ed_redo(&self->document) && shown_hash(self) == after);
    return ed_live_info(&self->live, id)->result;
}

TEST(cells_are_pinned_regrown_and_painted_with_undo_and_saved)
{
    desk *self = open_desk();
    ed_document *document = &self->document;
    const uint32_t cave = ed_place(document, "scripts/cells/cave_3d.lua", 1, (ug_vec3){0});
    ed_set(document, cave, "size", "20, 10, 20");
    ed_set(document, cave, "tunnels", "false");
    ed_set(document, cave, "surface", "blocks");
    const uint32_t hall = ed_place(document, "scripts/cells/hall.lua", 1, (ug_vec3){0});
    ed_set(document, hall, "width", "16");
    shown_hash(self);
    assert_null(ed_marks_setting(&self->live, cave, ED_PAINT));

    /* From the front, the picture's top row is the highest layer. */
    const ug_result *shown = ed_live_info(&self->live, cave)->result;
    shown = mark(self, cave, ED_PIN, (ed_slice){shown->cells, 2, 0}, (ed_rect){3, 1, -5, 0}, 0);
    assert_int_equal(shown->cells->kinds[9 * 20 + 3], 0);
    assert_int_equal(ed_slice_kind((ed_slice){shown->cells, 0, 3}, 0, 0), 0);

    const ug_result *pinned = ug_result_retain(shown);
    for (int again = 0; again < 2; again++) {
        shown =
            mark(self, cave, ED_REGROW, (ed_slice){shown->cells, 1, 5}, (ed_rect){0, 0, 19, 9}, 0);
        assert_memory_equal(shown->cells->kinds + 2000, pinned->cells->kinds + 2000, 2000);
        assert_int_equal(shown->cells->kinds[9 * 20 + 3], 0);
    }
    ug_result_release(pinned);

    shown = ed_live_info(&self->live, hall)->result;
    shown = mark(self, hall, ED_PAINT, (ed_slice){shown->sample, 1, 0}, (ed_rect){0, 0, 11, 11}, 3);
    shown = mark(self, hall, ED_PAINT, (ed_slice){shown->sample, 1, 0}, (ed_rect){0, 0, 11, 11}, 5);
    assert_int_equal(shown->cells->kinds[0], 5);
    assert_string_equal(ed_setting_of(ed_find(document, hall), "painted"), "{ 0,0,0,11,0,11,5 }");

    const uint64_t hash = shown_hash(self);
    assert_true(ed_save(document, LEVEL, NULL));
    assert_int_equal(hash_in_a_game(self), hash);
    assert_true(ed_open(document, self->runtime, LEVEL, NULL));
    assert_int_equal(shown_hash(self), hash);
    close_desk(self);
}

static size_t exported_size(desk *self)
{
    const char *path = UG_TEST_OUTPUT "/edited.glb";
    size_t size = 0;
    const ug_export_options options = {.size = sizeof options, .path = path};
    assert_true(ed_live_export(&self->live, self->runtime, ed_present(&self->document), false,
                               options, NULL));
    free(ed_read_file(path, &size));
    return size;
}

TEST(previews_are_shown_but_neither_hashed_nor_exported)
{
    desk *self = open_desk();
    const uint32_t id = ed_place(&self->document, "scripts/cells/cave_2d.lua", 1, (ug_vec3){0});
    ed_set(&self->document, id, "surface", "blocks");
    const uint64_t plain = shown_hash(self);
    const size_t size = exported_size(self);
    self->live.preview_id = id;
    self->live.version = 0;
    strcpy(self->live.preview_name, "generations");
    strcpy(self->live.preview_value, "1");
    const uint64_t previewed = shown_hash(self);
    assert_int_not_equal(previewed, plain);
    assert_int_equal(ed_live_hash(&self->live, ed_present(&self->document)), plain);
    assert_int_equal(exported_size(self), size);
    assert_int_equal(ug_world_hash(self->live.world), previewed);
    close_desk(self);
}

RUN_TESTS(cmocka_unit_test(cells_are_pinned_regrown_and_painted_with_undo_and_saved),
          cmocka_unit_test(previews_are_shown_but_neither_hashed_nor_exported),
          cmocka_unit_test(every_command_undoes_and_redoes),
          cmocka_unit_test(a_saved_level_is_what_was_shown_and_loses_nothing),
          cmocka_unit_test(a_full_disk_or_a_kill_leaves_the_earlier_file_whole),
          cmocka_unit_test(a_level_written_by_hand_is_backed_up_and_a_bad_one_changes_nothing),
          cmocka_unit_test(a_level_keeps_its_warnings_until_its_code_is_gone),
          cmocka_unit_test(unsaved_changes_survive_a_crash),
          cmocka_unit_test(gizmos_follow_the_pointer_and_snap),
          cmocka_unit_test(actors_are_picked_and_volumes_dragged))
