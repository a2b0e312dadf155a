add_library(ug_runtime_headers INTERFACE)
target_include_directories(ug_runtime_headers INTERFACE include)

add_subdirectory(core)
add_subdirectory(mesh)
add_subdirectory(grammar)
add_subdirectory(voxel)
add_subdirectory(field)
add_subdirectory(dungeon)
add_subdirectory(tree)
add_subdirectory(scatter)

add_subdirectory(asset)
add_subdirectory(script)
