ug_add_layer(export
    SOURCES export.c extras.c glb.c gltf_material.c godot.c losses.c scene.c scene_images.c
        scene_meshes.c unity.c unreal.c)

# Each import script becomes an array of bytes, named after its file.
file(GLOB import_scripts CONFIGURE_DEPENDS import_scripts/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${import_scripts})
foreach(script ${import_scripts})
    get_filename_component(name ${script} NAME)
    string(MAKE_C_IDENTIFIER ${name} array)
    file(READ ${script} bytes HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    file(CONFIGURE OUTPUT embedded/${name}.inc
        CONTENT "static const unsigned char ${array}[] = {${bytes}};\n")
endforeach()
target_include_directories(ug_export PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

get_target_property(asset_definitions ug_asset INTERFACE_COMPILE_DEFINITIONS)
if(UG_HAS_ASSIMP IN_LIST asset_definitions)
    target_sources(ug_export PRIVATE assimp_export.c assimp_save.c fbx_repair.c)
    target_compile_definitions(ug_export PRIVATE UG_HAS_ASSIMP)
    target_include_directories(ug_export SYSTEM PRIVATE ${UG_ASSIMP_INCLUDE_DIR})
endif()
