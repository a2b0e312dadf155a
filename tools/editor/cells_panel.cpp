/* The cells panel shows a slice of the selected actor's cells or of its sample, and has the tools
 * that mark them. */
#include "editor/app.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>

namespace
{

const ImU32 empty_color = IM_COL32(16, 18, 24, 255);
const ImU32 open_pin_color = IM_COL32(70, 170, 255, 255);

/* Where a slice lies on the screen. */
struct Board {
    ed_slice slice;
    ImVec2 corner;
    float side; /* The side of a cell, in pixels. */

    ImVec2 at(int column, int row) const
    {
        return {std::floor(corner.x + float(column) * side),
                std::floor(corner.y + float(row) * side)};
    }
    ImVec2 cell_under(ImVec2 point) const
    {
        return {std::clamp((point.x - corner.x) / side, -1.0F, float(ed_slice_columns(slice))),
                std::clamp((point.y - corner.y) / side, -1.0F, float(ed_slice_rows(slice)))};
    }
    /* Palettes pack their colours as ImGui does. */
    ImU32 color_of(int kind) const
    {
        return kind > 0 && kind < 256 ? slice.cells->palette[kind] | IM_COL32_A_MASK : empty_color;
    }
};

std::vector<ed_mark> marks_of(const App &app, uint32_t id, ed_marking marking)
{
    uint32_t count;
    ed_mark *marks = ed_marks_of(&app.document, &app.live, id, marking, &count);
    std::vector<ed_mark> list(marks, marks + count);
    free(marks);
    return list;
}

void choose_tool(App &app, uint32_t id)
{
    const char *const tools[][2] = {
        {"Pin", "Hold cells as they are drawn here; the right button frees them"},
        {"Regrow", "Drag a box to grow it anew while the rest stays"},
        {"Sample",
         "Paint the sample that wave function collapse learns from; the right button erases"}};
    CellsPanel &panel = app.cells;
    for (ed_marking tool : {ED_PIN, ED_REGROW, ED_PAINT}) {
        if (!ed_marks_setting(&app.live, id, panel.tool)) {
            panel.tool = tool;
        }
    }
    for (ed_marking tool : {ED_PIN, ED_REGROW, ED_PAINT}) {
        ImGui::BeginDisabled(!ed_marks_setting(&app.live, id, tool));
        if (ImGui::RadioButton(tools[tool][0], panel.tool == tool)) {
            panel.tool = tool;
        }
        tooltip(tools[tool][1]);
        ImGui::EndDisabled();
        ImGui::SameLine();
    }
    ImGui::NewLine();
}

ed_slice choose_slice(CellsPanel &panel, const ug_cells *cells, bool is_sample)
{
    if (cells->flat) {
        return {cells, 2, 0};
    }
    for (auto [axis, label] : {std::pair(1, "Top"), std::pair(2, "Front"), std::pair(0, "Side")}) {
        ImGui::RadioButton(label, &panel.axis, axis);
        ImGui::SameLine();
    }
    ImGui::NewLine();
    int count = int(cells->size[panel.axis]), &layer = panel.layers[is_sample][panel.axis];
    if (layer < 0) {
        layer = is_sample ? 1 : count / 2;
    }
    layer = std::clamp(layer, 0, count - 1);
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::SliderInt("##layer", &layer, 0, count - 1, "Slice %d", ImGuiSliderFlags_AlwaysClamp);
    return {cells, panel.axis, layer};
}

void choose_kind(CellsPanel &panel, const Board &board, int max_kind)
{
    panel.kind = std::min(panel.kind, max_kind);
    for (int kind = 0; kind <= max_kind; kind++) {
        if (kind > 0 && !board.slice.cells->palette[kind]) {
            continue;
        }
        if (ImGui::GetContentRegionAvail().x < em(1.8F)) {
            ImGui::NewLine();
        }
        std::string name = kind == 0     ? "Empty"
                         : max_kind == 1 ? "Rock"
                                         : "Kind " + std::to_string(kind);
        ImVec4 color = ImGui::ColorConvertU32ToFloat4(board.color_of(kind));
        if (ImGui::ColorButton(name.c_str(), color, ImGuiColorEditFlags_NoTooltip)) {
            panel.kind = kind;
        }
        tooltip(name);
        if (kind == panel.kind) {
            ImGui::GetWindowDrawList()->AddRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
                                                ImGui::GetColorU32(accent_color), 2, 0, 3);
        }
        ImGui::SameLine();
    }
    ImGui::NewLine();
}

void draw_options(App &app, uint32_t id, const ug_result &result, const Board &board)
{
    CellsPanel &panel = app.cells;
    const char *setting = ed_marks_setting(&app.live, id, panel.tool);
    if (panel.tool != ED_REGROW) {
        bool is_rock = panel.tool == ED_PIN && strcmp(result.class_name, "wfc") != 0;
        choose_kind(panel, board, is_rock ? 1 : 254);
        ImGui::Checkbox("Draw boxes", &panel.draws_boxes);
    }
    if (!board.slice.cells->flat) {
        ImGui::Checkbox("Through all slices", &panel.goes_through[panel.tool]);
    }
    ImGui::BeginDisabled(!ed_setting_of(ed_find(&app.document, id), setting));
    if (ImGui::Button("Clear")) {
        ed_end_gesture(&app.document);
        ed_set(&app.document, id, setting, nullptr);
    }
    tooltip("Remove all that this tool has marked on the actor");
    ImGui::EndDisabled();
}

/* Equal cells in a row are one rectangle, and cells finer than the eye can tell are skipped. */
void draw_grid(const Board &board, ImVec2 low, ImVec2 high)
{
    ImDrawList *list = ImGui::GetWindowDrawList();
    ImVec2 first = board.cell_under(low), last = board.cell_under(high);
    int step = int(std::ceil(2 / board.side)), left = std::max(int(first.x), 0);
    int columns = std::min(ed_slice_columns(board.slice), int(last.x) + 1);
    int rows = std::min(ed_slice_rows(board.slice), int(last.y) + 1);
    for (int row = std::max(int(first.y), 0); row < rows; row += step) {
        for (int column = left, end = left; column < columns; column = end) {
            uint8_t kind = ed_slice_kind(board.slice, column, row);
            while (end < columns && ed_slice_kind(board.slice, end, row) == kind) {
                end += step;
            }
            list->AddRectFilled(board.at(column, row), board.at(end, row + step),
                                board.color_of(kind));
        }
    }
}

void draw_lines(const Board &board)
{
    ImDrawList *list = ImGui::GetWindowDrawList();
    int columns = ed_slice_columns(board.slice), rows = ed_slice_rows(board.slice);
    const ImU32 color = IM_COL32(110, 110, 120, 60);
    for (int i = 0; board.side >= 8 && i <= std::max(columns, rows); i++) {
        if (i <= columns) {
            list->AddLine(board.at(i, 0), board.at(i, rows), color);
        }
        if (i <= rows) {
            list->AddLine(board.at(0, i), board.at(columns, i), color);
        }
    }
}

void draw_marks(const Board &board, ed_marking marking, const std::vector<ed_mark> &marks)
{
    ImDrawList *list = ImGui::GetWindowDrawList();
    for (const ed_mark &mark : marks) {
        ed_rect rect;
        if (!ed_slice_rect(board.slice, &mark, &rect)) {
            continue;
        }
        ImVec2 low = board.at(rect.left, rect.top);
        ImVec2 high = board.at(rect.right + 1, rect.bottom + 1);
        if (marking == ED_REGROW) {
            list->AddRect(low, high, IM_COL32(90, 220, 120, 255), 0, 0, 2);
        } else if (mark.value == ED_UNPINNED) {
            draw_grid(board, low, {high.x - 1, high.y - 1});
        } else {
            list->AddRectFilled(low, high, board.color_of(mark.value));
        }
        if (marking == ED_PIN && mark.value != ED_UNPINNED) {
            list->AddRect(low, high,
                          mark.value ? ImGui::GetColorU32(accent_color) : open_pin_color);
        }
    }
}

/* The wheel zooms about the pointer, and the middle button pans. */
void place_board(CellsPanel &panel, Board &board, ImVec2 corner, ImVec2 size)
{
    const ImGuiIO &io = ImGui::GetIO();
    float columns = float(ed_slice_columns(board.slice)), rows = float(ed_slice_rows(board.slice));
    ImVec2 middle = {corner.x + size.x / 2, corner.y + size.y / 2};
    float wheel = ImGui::IsItemHovered() ? io.MouseWheel : 0;
    float zoom = std::clamp(panel.zoom * std::pow(1.25F, wheel), 1.0F, 200.0F);
    if (zoom != panel.zoom) {
        ImVec2 from = {io.MousePos.x - middle.x, io.MousePos.y - middle.y};
        panel.pan = {from.x + (panel.pan.x - from.x) * zoom / panel.zoom,
                     from.y + (panel.pan.y - from.y) * zoom / panel.zoom};
    }
    if (ImGui::IsItemActive() && ImGui::IsMouseDown(ImGuiMouseButton_Middle)) {
        panel.pan = {panel.pan.x + io.MouseDelta.x, panel.pan.y + io.MouseDelta.y};
    }
    panel.zoom = zoom;
    board.side = zoom * std::min(size.x / columns, size.y / rows);
    ImVec2 slack = {std::max(columns * board.side - size.x, 0.0F) / 2,
                    std::max(rows * board.side - size.y, 0.0F) / 2};
    panel.pan = {std::clamp(panel.pan.x, -slack.x, slack.x),
                 std::clamp(panel.pan.y, -slack.y, slack.y)};
    board.corner = {middle.x + panel.pan.x - columns * board.side / 2,
                    middle.y + panel.pan.y - rows * board.side / 2};
}

void extend_stroke(CellsPanel &panel, const Board &board, int column, int row)
{
    bool through = panel.goes_through[panel.tool];
    int erased = panel.tool == ED_PIN ? ED_UNPINNED : 0;
    int value = ImGui::IsMouseDown(ImGuiMouseButton_Right) ? erased : panel.kind;
    auto add = [&](ed_rect rect) {
        panel.stroke.push_back(ed_slice_mark(board.slice, rect, through, value));
    };
    int &x = panel.anchor[0], &y = panel.anchor[1];
    if (panel.stroke.empty()) {
        x = column;
        y = row;
        add({x, y, x, y});
    }
    if (panel.draws_boxes || panel.tool == ED_REGROW) {
        panel.stroke.clear();
        add({x, y, column, row});
        return;
    }
    /* The line steps along one axis at a time, so that a pinned path is connected by its faces. */
    int width = std::abs(column - x), height = std::abs(row - y);
    while (x != column || y != row) {
        if (y == row || std::abs(column - x) * height > std::abs(row - y) * width) {
            x += column > x ? 1 : -1;
        } else {
            y += row > y ? 1 : -1;
        }
        add({x, y, x, y});
    }
}

void follow_pointer(App &app, uint32_t id, const Board &board)
{
    CellsPanel &panel = app.cells;
    ImVec2 cell = board.cell_under(ImGui::GetMousePos());
    int column = int(std::floor(cell.x)), row = int(std::floor(cell.y));
    bool is_over = ImGui::IsItemHovered() && column >= 0 && row >= 0
                && column < ed_slice_columns(board.slice) && row < ed_slice_rows(board.slice);
    bool is_down = ImGui::IsItemActive()
                && (ImGui::IsMouseDown(ImGuiMouseButton_Left)
                    || ImGui::IsMouseDown(ImGuiMouseButton_Right));
    if (is_down && (is_over || !panel.stroke.empty())) {
        extend_stroke(panel, board, column, row);
    } else if (!is_down) {
        ed_add_marks(&app.document, &app.live, id, panel.tool, panel.stroke.data(),
                     uint32_t(panel.stroke.size()));
        panel.stroke.clear();
    }
    if (is_over) {
        ImGui::GetWindowDrawList()->AddRect(board.at(column, row), board.at(column + 1, row + 1),
                                            IM_COL32_WHITE);
    }
}

} // namespace

void draw_cells(App &app)
{
    CellsPanel &panel = app.cells;
    const ed_actor *selected = ed_first_selected(&app.document);
    uint32_t id = selected ? selected->id : 0;
    const ug_actor_info *info = ed_live_info(&app.live, id);
    if (!info || !info->result || !info->result->cells) {
        ImGui::TextDisabled("CELLS");
        ImGui::TextWrapped("Select an automaton, a collapse or a furnished cave to see its cells.");
        panel.stroke.clear();
        return;
    }
    const ug_result &result = *info->result;
    ImGui::BeginChild("tools", {em(15), 0});
    choose_tool(app, id);
    bool is_sample = panel.tool == ED_PAINT && result.sample;
    if (is_sample) {
        ImGui::Checkbox("Show the result instead", &panel.shows_result);
        is_sample = !panel.shows_result;
    }
    bool can_mark =
        ed_marks_setting(&app.live, id, panel.tool) && (is_sample || panel.tool != ED_PAINT);
    Board board = {choose_slice(panel, is_sample ? result.sample : result.cells, is_sample), {}, 1};
    if (can_mark) {
        draw_options(app, id, result, board);
    }
    ImGui::EndChild();
    ImGui::SameLine();

    ImVec2 corner = ImGui::GetCursorScreenPos(), size = ImGui::GetContentRegionAvail();
    size = {std::max(size.x, 8.0F), std::max(size.y, 8.0F)};
    ImGui::InvisibleButton("slice", size,
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight
                               | ImGuiButtonFlags_MouseButtonMiddle);
    place_board(panel, board, corner, size);
    ImGui::GetWindowDrawList()->PushClipRect(corner, ImGui::GetItemRectMax(), true);
    draw_grid(board, corner, ImGui::GetItemRectMax());
    for (ed_marking marking : {ED_PIN, ED_REGROW, ED_PAINT}) {
        if ((marking == ED_PAINT) == is_sample) {
            draw_marks(board, marking, marks_of(app, id, marking));
        }
    }
    draw_marks(board, panel.tool, panel.stroke);
    draw_lines(board);
    if (can_mark) {
        follow_pointer(app, id, board);
    }
    ImGui::GetWindowDrawList()->PopClipRect();
}
