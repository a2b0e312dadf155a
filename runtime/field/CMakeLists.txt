ug_add_layer(field
    SOURCES compile.c dual.c field_bounds.c field_input.c kernels_portable.c node_noises.c
            node_operations.c node_shapes.c sampler.c smooth.c)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$" AND NOT CMAKE_OSX_ARCHITECTURES MATCHES arm)
    target_sources(ug_field PRIVATE kernels_avx2.c)
    target_compile_definitions(ug_field PRIVATE UG_HAS_AVX2)
    set_property(SOURCE kernels_avx2.c PROPERTY COMPILE_OPTIONS $<IF:$<BOOL:${MSVC}>,/arch:AVX2,-mavx2>)
    if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
        # There GCC spills vectors to a stack that it has not aligned for them.
        set_property(SOURCE kernels_avx2.c APPEND PROPERTY COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move)
    endif()
endif()

ug_vectorize(kernels_avx2.c kernels_portable.c)
