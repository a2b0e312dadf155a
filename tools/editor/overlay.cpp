/* Draws the selection, the volumes and the gizmo over the viewport, and lets the user take hold of
 * them. */
#include "editor/app.hpp"

#include <cmath>
#include <cstring>

namespace
{

constexpr ImU32 selection_color = IM_COL32(255, 171, 51, 255);
constexpr ImU32 handle_colors[] = {IM_COL32(235, 70, 60, 255), IM_COL32(110, 215, 50, 255),
                                   IM_COL32(60, 130, 255, 255), IM_COL32_WHITE};

ImVec2 to_screen(ug_vec2 pixel)
{
    return {pixel.x, pixel.y};
}

void draw_line(const ed_view &view, ug_vec3 from, ug_vec3 to, ImU32 color)
{
    ug_vec2 ends[2];
    if (ed_view_project(&view, from, &ends[0]) && ed_view_project(&view, to, &ends[1])) {
        ImGui::GetWindowDrawList()->AddLine(to_screen(ends[0]), to_screen(ends[1]), color,
                                            em(0.1F));
    }
}

/* Draws only the corners of a box, which hide less than its edges would. */
void draw_brackets(const ed_view &view, ug_transform transform, ug_bounds box)
{
    for (int i = 0; i < 24; i++) {
        auto place = [&](float inward) {
            auto part = [&](int axis, float low, float high) {
                float share = i % 3 == axis ? inward : 0;
                return (i / 3 >> axis & 1) ? high + (low - high) * share
                                           : low + (high - low) * share;
            };
            return ed_to_world(transform,
                               {part(0, box.min.x, box.max.x), part(1, box.min.y, box.max.y),
                                part(2, box.min.z, box.max.z)});
        };
        draw_line(view, place(0), place(0.12F), selection_color);
    }
}

/* Draws a dot that can be clicked, and returns whether the pointer is on it. */
bool draw_dot(const ed_view &view, ug_vec3 place, ImU32 color, const char *label)
{
    ug_vec2 pixel;
    if (!ed_view_project(&view, place, &pixel)) {
        return false;
    }
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddCircleFilled(to_screen(pixel), em(0.42F), IM_COL32_BLACK);
    list->AddCircleFilled(to_screen(pixel), em(0.32F), color);
    list->AddText({pixel.x + em(0.7F) + 1, pixel.y - em(0.5F) + 1}, IM_COL32_BLACK, label);
    list->AddText({pixel.x + em(0.7F), pixel.y - em(0.5F)}, color, label);
    return std::hypot(pixel.x - ImGui::GetMousePos().x, pixel.y - ImGui::GetMousePos().y)
         < em(0.7F);
}

/* Draws brackets around selected actors, and a dot for each actor that has an error or no mesh.
 * Returns the id of the actor whose dot is under the pointer, or 0. */
uint32_t draw_actors(const App &app)
{
    uint32_t hovered = 0;
    for (uint32_t i = 0; i < app.level().count; i++) {
        const ed_actor &actor = app.level().actors[i];
        const ug_actor_info *info = ed_live_info(&app.live, actor.id);
        bool has_mesh = info && info->result && info->result->component_count > 0;
        if (has_mesh && actor.is_selected) {
            draw_brackets(app.viewport.view, ed_transform_of(actor.pose), info->result->bounds);
        }
        if (info && (info->error || !has_mesh)) {
            std::string label = std::string(actor.name) + (info->error ? " has an error" : "");
            if (draw_dot(app.viewport.view, actor.pose.position,
                         ImGui::GetColorU32(info->error ? error_color : accent_color),
                         label.c_str())) {
                hovered = actor.id;
            }
        }
    }
    return hovered;
}

/* Draws an actor's volumes and attractors. Returns the volume under the pointer, or null. */
const ed_volume *draw_volumes(const App &app, const ed_actor &actor,
                              const std::vector<ed_volume> &volumes)
{
    const ed_view &view = app.viewport.view;
    ug_transform transform = ed_transform_of(actor.pose);
    const ed_volume *hovered = nullptr;
    for (const ed_volume &volume : volumes) {
        ImU32 color = app.viewport.volume == volume.path ? selection_color
                    : volume.keeps_out                   ? IM_COL32(255, 110, 110, 220)
                                                         : IM_COL32(130, 230, 255, 220);
        ug_vec3 lines[ED_MAX_VOLUME_LINES][2];
        for (uint32_t i = 0, count = ed_volume_lines(&volume, lines); i < count; i++) {
            draw_line(view, ed_to_world(transform, lines[i][0]),
                      ed_to_world(transform, lines[i][1]), color);
        }
        if (draw_dot(view, ed_to_world(transform, volume.pose.position), color, "")) {
            hovered = &volume;
        }
    }
    const ug_actor_info *info = ed_live_info(&app.live, actor.id);
    for (uint32_t i = 0; info && info->result && i < info->result->marker_count && i < 5000; i++) {
        const ug_marker &marker = info->result->markers[i];
        ug_vec2 pixel;
        if (strcmp(marker.kind, "attractor") == 0
            && ed_view_project(&view, ed_to_world(transform, marker.transform.position), &pixel)) {
            ImGui::GetWindowDrawList()->AddCircleFilled(to_screen(pixel), em(0.17F),
                                                        IM_COL32(255, 70, 220, 255), 6);
        }
    }
    return hovered;
}

void draw_gizmo(const ed_gizmo &gizmo, const ed_view &view, int lit)
{
    ImDrawList *list = ImGui::GetWindowDrawList();
    for (int handle = 0; handle <= ED_CENTER_HANDLE; handle++) {
        ug_vec2 points[ED_HANDLE_POINTS];
        int count = ed_gizmo_handle(&gizmo, &view, handle, points);
        ImU32 color = handle == lit ? IM_COL32(255, 235, 60, 255) : handle_colors[handle];
        for (int i = 0; i < count; i++) {
            list->PathLineTo(to_screen(points[i]));
        }
        list->PathStroke(color, 0, em(0.2F));
        if (count == 0 || gizmo.tool == ED_ROTATE) {
            continue;
        }
        ug_vec2 tip = points[count - 1];
        float length = std::hypot(tip.x - points[0].x, tip.y - points[0].y), half = em(0.38F);
        if (gizmo.tool == ED_MOVE && length > 1) {
            float x = (tip.x - points[0].x) / length * half,
                  y = (tip.y - points[0].y) / length * half;
            list->AddTriangleFilled({tip.x + 1.5F * x, tip.y + 1.5F * y},
                                    {tip.x - x - y, tip.y - y + x}, {tip.x - x + y, tip.y - y - x},
                                    color);
        } else {
            list->AddRectFilled({tip.x - half, tip.y - half}, {tip.x + half, tip.y + half}, color,
                                gizmo.tool == ED_MOVE ? half : 0);
        }
    }
}

void grab(App &app, const ed_gizmo &gizmo, int handle, const ed_volume *volume)
{
    Viewport &viewport = app.viewport;
    viewport.held = handle;
    viewport.held_gizmo = gizmo;
    viewport.held_volume = volume ? *volume : ed_volume{};
    viewport.grabbed_at = {ImGui::GetMousePos().x, ImGui::GetMousePos().y};
    viewport.held_poses.clear();
    for (uint32_t i = 0; i < app.level().count; i++) {
        if (app.level().actors[i].is_selected) {
            viewport.held_poses[app.level().actors[i].id] = app.level().actors[i].pose;
        }
    }
    ed_begin_drag(&app.document, gizmo.tool == ED_MOVE     ? "Move"
                                 : gizmo.tool == ED_ROTATE ? "Rotate"
                                                           : "Scale");
}

void drag(App &app)
{
    Viewport &viewport = app.viewport;
    ug_vec2 mouse = {ImGui::GetMousePos().x, ImGui::GetMousePos().y};
    auto dragged = [&](ed_pose pose) {
        return ed_gizmo_drag(&viewport.held_gizmo, &viewport.view, viewport.held,
                             viewport.grabbed_at, mouse, pose);
    };
    bool has_moved = app.document.gesture || mouse.x != viewport.grabbed_at.x
                  || mouse.y != viewport.grabbed_at.y;
    for (const auto &[id, pose] : viewport.held_poses) {
        if (has_moved && viewport.held_volume.path[0]) {
            ed_volume_set(
                &app.document, &app.live, id, &viewport.held_volume,
                ed_pose_to_local(pose, dragged(ed_pose_to_world(pose, viewport.held_volume.pose))));
            break;
        }
        if (has_moved) {
            ed_set_pose(&app.document, id, dragged(pose));
        }
    }
    viewport.held = ImGui::IsMouseDown(ImGuiMouseButton_Left) ? viewport.held : ED_NO_HANDLE;
}

} // namespace

void draw_overlay(App &app, bool is_hovered)
{
    Viewport &viewport = app.viewport;
    const ImGuiIO &io = ImGui::GetIO();
    if (viewport.held != ED_NO_HANDLE) {
        drag(app);
    }
    uint32_t marked = draw_actors(app);
    const ed_actor *actor = ed_first_selected(&app.document);
    std::vector<ed_volume> volumes(32);
    volumes.resize(actor && viewport.shows_volumes
                       ? ed_volumes_of(&app.live, actor, volumes.data(), uint32_t(volumes.size()))
                       : 0);
    const ed_volume *hovered_volume = actor ? draw_volumes(app, *actor, volumes) : nullptr;
    const ed_volume *volume = nullptr;
    for (const ed_volume &each : volumes) {
        if (viewport.volume == each.path) {
            volume = &each;
        }
    }
    ed_gizmo gizmo = {};
    int handle = viewport.held;
    if (actor && !actor->is_hidden) {
        ed_pose pose = volume ? ed_pose_to_world(actor->pose, volume->pose) : actor->pose;
        gizmo = {viewport.tool, pose.position, ed_transform_of(pose).rotation, em(5.5F),
                 viewport.snaps ? viewport.snap_steps[viewport.tool] : 0};
        bool is_free =
            is_hovered && handle == ED_NO_HANDLE && (!hovered_volume || hovered_volume == volume);
        if (is_free) {
            handle = ed_gizmo_hit(&gizmo, &viewport.view, {io.MousePos.x, io.MousePos.y});
        }
        draw_gizmo(gizmo, viewport.view, handle);
    }
    if (!is_hovered || !ImGui::IsMouseClicked(ImGuiMouseButton_Left) || viewport.is_steering) {
        return;
    }
    if (handle != ED_NO_HANDLE) {
        grab(app, gizmo, handle, volume);
    } else if (hovered_volume) {
        viewport.volume = hovered_volume->path;
        ed_select(&app.document, actor->id, false);
    } else {
        float distance;
        viewport.volume.clear();
        ed_select(&app.document,
                  marked ? marked
                         : ed_live_pick(&app.live,
                                        ed_view_ray(&viewport.view, {io.MousePos.x, io.MousePos.y}),
                                        &distance),
                  io.KeyCtrl || io.KeyShift);
    }
}
