ug_add_layer(export
    SOURCES export.c extras.c fbx.c fbx_geometry.c fbx_records.c flatten.c glb.c gltf_material.c
        godot.c losses.c material_files.c obj.c ply.c scene.c scene_images.c scene_meshes.c
        scene_names.c unity.c unreal.c)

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
