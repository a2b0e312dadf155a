/* The file chooser, and questions with buttons. */
#include "editor/app.hpp"

#include <algorithm>
#include <filesystem>
#include <imgui_stdlib.h>

namespace fs = std::filesystem;

namespace
{

bool has_ending(const Chooser &chooser, const fs::path &path)
{
    std::string ending = path.extension().string();
    std::transform(ending.begin(), ending.end(), ending.begin(),
                   [](unsigned char c) { return char(tolower(c)); });
    return std::count(chooser.endings.begin(), chooser.endings.end(), ending) > 0;
}

bool escapes()
{
    return ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape), false);
}

/* Returns whether a file was double-clicked. */
bool draw_folder(Chooser &chooser)
{
    std::vector<std::pair<bool, std::string>> entries = {{false, ".."}}; /* folders sort first */
    std::error_code error;
    for (fs::directory_iterator at(chooser.folder, error), end; !error && at != end;
         at.increment(error)) {
        std::error_code ignored;
        bool is_file = !at->is_directory(ignored);
        if (at->path().filename().string()[0] != '.'
            && (!is_file || has_ending(chooser, at->path()))) {
            entries.emplace_back(is_file, at->path().filename().string());
        }
    }
    std::sort(entries.begin() + 1, entries.end());
    bool is_picked = false;
    ImGui::BeginChild("files", {0, -2.2F * ImGui::GetFrameHeightWithSpacing()}, true);
    for (const auto &[is_file, name] : entries) {
        if (!ImGui::Selectable((is_file ? name : name + "/").c_str(), name == chooser.name,
                               ImGuiSelectableFlags_AllowDoubleClick
                                   | ImGuiSelectableFlags_DontClosePopups)) {
            continue;
        }
        if (is_file) {
            chooser.name = name;
            is_picked = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        } else if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
            chooser.folder = ed_path_absolute((chooser.folder + "/" + name).c_str()).text;
        }
    }
    ImGui::EndChild();
    return is_picked;
}

/* The chosen path, or nothing while the chooser should stay. */
std::string accept(Chooser &chooser)
{
    std::error_code ignored;
    std::string path = ed_path_absolute((fs::path(chooser.folder) / chooser.name).c_str()).text;
    if (fs::is_directory(path, ignored)) {
        chooser.folder = path;
        chooser.name.clear();
        return "";
    }
    path += chooser.saves && !has_ending(chooser, path) ? chooser.endings[0] : "";
    bool exists = fs::exists(path, ignored);
    chooser.is_confirming = chooser.saves ? exists && !chooser.is_confirming : !exists;
    return chooser.is_confirming ? "" : path;
}

void draw_chooser(Chooser &chooser)
{
    std::string title = chooser.title + "###chooser";
    if (chooser.must_open) {
        ImGui::OpenPopup(title.c_str());
    }
    ImGui::SetNextWindowSize({em(38), em(26)}, ImGuiCond_Appearing);
    if (!ImGui::BeginPopupModal(title.c_str())) {
        return;
    }
    ImGui::TextDisabled("%s", chooser.folder.c_str());
    bool accepts = draw_folder(chooser);
    ImGui::SetNextItemWidth(-1);
    if (chooser.must_open
        || (chooser.is_confirming && !ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown())) {
        ImGui::SetKeyboardFocusHere();
    }
    chooser.must_open = false;
    accepts |= ImGui::InputTextWithHint("##name", "A name, or a whole path", &chooser.name,
                                        ImGuiInputTextFlags_EnterReturnsTrue
                                            | ImGuiInputTextFlags_AutoSelectAll);
    chooser.is_confirming = chooser.is_confirming && (accepts || !ImGui::IsItemEdited());
    accepts |= ImGui::Button(!chooser.saves          ? "Open"
                             : chooser.is_confirming ? "Replace"
                                                     : "Save",
                             {em(6), 0});
    ImGui::SameLine();
    bool cancels = ImGui::Button("Cancel", {em(6), 0}) || escapes();
    if (chooser.is_confirming) {
        ImGui::SameLine();
        ImGui::TextColored(accent_color, "%s",
                           chooser.saves ? "That file exists already." : "There is no such file.");
    }
    std::string path = accepts ? accept(chooser) : "";
    if (cancels || !path.empty()) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
    if (!path.empty()) {
        std::function<void(const std::string &)>(chooser.then)(path);
    }
}

void draw_question(Question &question)
{
    if (!question.text.empty()) {
        ImGui::OpenPopup("Undergrowth");
    }
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    if (!ImGui::BeginPopupModal("Undergrowth", nullptr, ImGuiWindowFlags_AlwaysAutoResize)) {
        return;
    }
    ImGui::PushTextWrapPos(em(36));
    ImGui::TextUnformatted(question.text.c_str());
    ImGui::PopTextWrapPos();
    ImGui::Spacing();
    std::function<void()> answer;
    for (size_t i = 0; i < question.answers.size(); i++) {
        if (ImGui::Button(question.answers[i].first.c_str(), {em(8), 0})
            || (i + 1 == question.answers.size() && escapes())) {
            answer = question.answers[i].second;
            question = {};
            ImGui::CloseCurrentPopup();
        }
        ImGui::SameLine();
    }
    ImGui::EndPopup();
    if (answer) {
        answer();
    }
}

} // namespace

void choose_file(App &app, const Chooser &request)
{
    app.chooser = request;
    app.chooser.must_open = true;
}

void draw_dialogs(App &app)
{
    draw_chooser(app.chooser);
    draw_question(app.question);
}
