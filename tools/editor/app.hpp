/* What the panels share. Each panel is a file, and draws itself into the window it is given. */
#pragma once

#include "editor/cell_marks.h"
#include "editor/gizmo.h"
#include "editor/level_file.h"
#include "editor/paths.h"
#include "editor/volumes.h"

extern "C" {
#include "render/render.h"
}

#include <functional>
#include <imgui.h>
#include <map>
#include <string>
#include <vector>

inline const ImVec4 accent_color(1.0F, 0.67F, 0.2F, 1.0F);
inline const ImVec4 error_color(1.0F, 0.45F, 0.4F, 1.0F);

/* A texture that the renderer draws into. */
struct Canvas {
    uint32_t texture = 0, framebuffer = 0;
    int width = 0, height = 0;

    Canvas() = default;
    Canvas(const Canvas &) = delete;
    Canvas &operator=(const Canvas &) = delete;
    ~Canvas();
    void resize(int new_width, int new_height);
    ImTextureID id() const;
};

/* Small pictures of scripts: built in the background, drawn one a frame, and kept on disk. */
class Thumbnails
{
  public:
    Thumbnails(ug_runtime *runtime, ug_error *error);
    Thumbnails(const Thumbnails &) = delete;
    Thumbnails &operator=(const Thumbnails &) = delete;
    ~Thumbnails();

    /* NULL until it is ready; asking is what has it made. */
    const Canvas *get(const ed_actor &actor, bool is_urgent = false);
    /* Whether there is more to do. It draws nothing unless `may_draw`. */
    bool work(bool may_draw);
    void forget_sources();

  private:
    struct Picture {
        Canvas canvas;
        bool is_done = false;
    };
    void finish();
    ug_world *world;
    ug_renderer *renderer;
    std::map<uint64_t, Picture> pictures;
    std::map<std::string, uint64_t> source_hashes;
    ug_actor sitter = {};
    uint64_t sitter_key = 0;
    bool sitter_is_urgent = false;
};

struct Viewport {
    ed_view view = {{0, 0, 0}, 0.5F, 0.35F, 50, {0, 0}, {800, 600}};
    ug_view_mode mode = UG_VIEW_LIT;
    bool cuts_away = true, has_wind = false, shows_volumes = true, snaps = true;
    float snap_steps[3] = {0.5F, 15, 0.1F}; /* by tool */
    float fly_speed = 12;
    ed_tool tool = ED_MOVE;

    Canvas canvas;
    ed_view drawn_view = {};
    bool is_dirty = true, is_coarse = false, must_frame = true, is_steering = false;
    double draw_seconds = 0, changed_at = 0;

    int held = ED_NO_HANDLE;
    ed_gizmo held_gizmo = {};
    ug_vec2 grabbed_at = {};
    std::map<uint32_t, ed_pose> held_poses;
    ed_volume held_volume = {};
    std::string volume; /* the path of the selected one, or empty */
};

struct ScriptPanel {
    bool is_open = false;
    std::string path, text, saved_text;
    double checked_at = 0;
    int goto_line = 0;

    bool is_modified() const
    {
        return text != saved_text;
    }
};

struct CellsPanel {
    bool is_open = false, draws_boxes = false, shows_result = false;
    bool goes_through[3] = {false, true, false}; /* by tool */
    ed_marking tool = ED_PIN;
    int kind = 1, axis = 1;
    int layers[2][3] = {{-1, -1, -1}, {-1, -1, -1}}; /* of the result and the sample; -1 at first */
    float zoom = 1;
    ImVec2 pan;
    std::vector<ed_mark> stroke; /* while a button is held */
    int anchor[2] = {};
};

struct Chooser {
    std::string title, folder, name;
    std::vector<std::string> endings;
    bool saves = false, must_open = false, is_confirming = false;
    std::function<void(const std::string &)> then;
};

struct Question {
    std::string text;
    std::vector<std::pair<std::string, std::function<void()>>> answers; /* Escape picks the last */
};

struct Script {
    std::string group, name, path, summary;
};

struct App {
    ug_runtime *runtime = nullptr;
    ug_renderer *renderer = nullptr;
    Thumbnails *thumbnails = nullptr;
    ImFont *code_font = nullptr;
    std::string library;

    ed_document document = {};
    ed_stage stage = {};
    uint32_t pending = 0, recovered_version = 0;
    uint64_t hash = 0;
    bool hash_is_stale = true, quits = false;

    Viewport viewport;
    ScriptPanel script;
    CellsPanel cells;
    Chooser chooser;
    Question question;
    std::vector<Script> scripts;
    uint32_t renaming = 0;
    std::string status;
    bool status_is_error = false;

    ed_level &level() const
    {
        return *ed_present(&document);
    }
    /* Shows an error in the status bar, and returns `succeeded`. */
    bool report(bool succeeded, const ug_error &error, const std::string &success = "");
};

/* Sizes go by the font, which follows the display's scale. */
inline float em(float count)
{
    return count * ImGui::GetFontSize();
}

uint64_t fresh_seed();
void tooltip(const std::string &text);

/* style.cpp */
void set_up_style(App &app, float scale);

/* menus.cpp */
void draw_menus(App &app);
void obey_shortcuts(App &app);
void draw_status(App &app);
void frame_selection(App &app);

/* files.cpp */
bool open_level(App &app, const char *path, ug_error *error);
void save_level(App &app, bool asks_where, const std::function<void()> &then = {});
void export_level(App &app, bool selected_only);
void choose_level(App &app);
void unless_changes_are_lost(App &app, const std::function<void()> &then);

/* dialogs.cpp */
void choose_file(App &app, const Chooser &request);
void draw_dialogs(App &app);

/* palette.cpp */
void find_scripts(App &app);
void draw_palette(App &app);

/* viewport.cpp, overlay.cpp */
void draw_toolbar(App &app);
void draw_viewport(App &app);
void draw_overlay(App &app, bool is_hovered);

/* outliner.cpp, details.cpp, fields.cpp, script_panel.cpp, cells_panel.cpp */
void draw_outliner(App &app);
void draw_details(App &app);
void draw_property(App &app, uint32_t id, const ug_property_info &property,
                   const std::string &label);
void begin_row(const std::string &label, bool is_changed, const std::string &help);
void draw_cells(App &app);
void draw_script(App &app);
bool save_script(App &app);
