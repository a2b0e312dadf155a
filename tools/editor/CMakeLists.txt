# The document and its tools are C, and need no window.
add_library(ug_document STATIC
    cell_marks.c document.c gizmo.c level_file.c live_level.c paths.c pick.c view.c volumes.c)
target_link_libraries(ug_document PUBLIC ug_render)

find_package(PkgConfig REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
add_library(ug_editor STATIC
    cells_panel.cpp details.cpp dialogs.cpp editor.cpp fields.cpp files.cpp input.cpp menus.cpp
    outliner.cpp overlay.cpp palette.cpp script_panel.cpp style.cpp thumbnails.cpp viewport.cpp)
target_link_libraries(ug_editor PUBLIC ug_document PRIVATE ug_window PkgConfig::imgui)
