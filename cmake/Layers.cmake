# Adds a folder as one layer of the library. LINKS names the outside libraries that it needs.
# Includes name their layer, and tests/check_layers.py holds them to docs/architecture.md.
function(ug_add_layer name)
    cmake_parse_arguments(LAYER "" "" "SOURCES;LINKS" ${ARGN})
    add_library(ug_${name} OBJECT ${LAYER_SOURCES})
    target_include_directories(ug_${name} PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
    target_link_libraries(ug_${name} PUBLIC ug_runtime_headers ${LAYER_LINKS})
    set_property(GLOBAL APPEND PROPERTY UG_LAYERS ug_${name})
endfunction()

# Lets the compiler vectorize the loops of these files. SIMD lanes cannot branch, so they compute both
# sides of a choice, which changes no result.
function(ug_vectorize)
    if(NOT MSVC)
        set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -fno-trapping-math -O3)
    endif()
endfunction()

# Joins the layers into one plain archive for this project's own programs, which see the public
# headers only. Libraries.cmake makes the libraries for everyone else.
function(ug_add_library)
    get_property(layers GLOBAL PROPERTY UG_LAYERS)
    add_library(undergrowth STATIC)
    set_target_properties(undergrowth PROPERTIES OUTPUT_NAME ug_layers)
    target_link_libraries(undergrowth PRIVATE ${layers} PUBLIC ug_plugin_headers)

    # For tests, which may look inside.
    add_library(ug_internals INTERFACE)
    target_link_libraries(ug_internals INTERFACE undergrowth ug_lua)
    target_include_directories(ug_internals INTERFACE
        ${PROJECT_SOURCE_DIR}/runtime ${PROJECT_SOURCE_DIR}/plugin)
endfunction()
