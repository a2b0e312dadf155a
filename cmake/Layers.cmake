# One target a folder. A layer sees the headers of the layers that it USES and no others, so an
# include that points the wrong way does not compile.
function(ug_add_layer name)
    cmake_parse_arguments(LAYER "" "" "SOURCES;USES" ${ARGN})
    add_library(ug_${name} OBJECT ${LAYER_SOURCES})
    target_include_directories(ug_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
    target_link_libraries(ug_${name} PUBLIC ${LAYER_USES})
    set_property(GLOBAL APPEND PROPERTY UG_LAYERS ug_${name})
endfunction()

# For files whose loops the compiler is to spread over vector lanes. Lanes cannot branch, so they
# work out both sides of a choice, which changes no result.
function(ug_spread_over_lanes)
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
    foreach(layer ${layers})
        target_include_directories(ug_internals INTERFACE $<TARGET_PROPERTY:${layer},SOURCE_DIR>)
    endforeach()
endfunction()
