ug_add_layer(mesh
    SOURCES audit.c columns.c memo.c model.c result.c result_hash.c tube.c topology.c trim.c weld.c
            impostor.c looks.c paint_bark.c paint_leaves.c box_map.c stone.c texture.c tile.c
            collapse.c portals.c reduce.c sight.c
    USES ug_core)

option(UG_WITH_MESHOPTIMIZER "Offer quadric levels of detail, if meshoptimizer is found" ON)
if(UG_WITH_MESHOPTIMIZER)
    find_path(UG_MESHOPTIMIZER_INCLUDE_DIR meshoptimizer.h)
    find_library(UG_MESHOPTIMIZER_LIBRARY meshoptimizer)
endif()
if(UG_WITH_MESHOPTIMIZER AND UG_MESHOPTIMIZER_INCLUDE_DIR AND UG_MESHOPTIMIZER_LIBRARY)
    target_compile_definitions(ug_mesh PRIVATE UG_HAS_MESHOPTIMIZER)
    target_include_directories(ug_mesh SYSTEM PRIVATE ${UG_MESHOPTIMIZER_INCLUDE_DIR})
    target_link_libraries(ug_mesh PUBLIC ${UG_MESHOPTIMIZER_LIBRARY})
endif()
