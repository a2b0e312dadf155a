add_library(ug_plugin_headers INTERFACE)
target_include_directories(ug_plugin_headers INTERFACE include)
target_link_libraries(ug_plugin_headers INTERFACE ug_runtime_headers)

add_subdirectory(actor)

if(UG_BUILD_TOOLS)
    enable_language(CXX) # for the editor's panels
    add_subdirectory(host)
    add_subdirectory(render)
    add_subdirectory(editor)
    add_subdirectory(cli)
endif()
