ug_add_layer(core
    SOURCES allocator.c arena.c build.c c_locale.c cache.c parallel.c pool.c property.c queue.c random.c scalar.c
            services.c text.c thread_posix.c thread_win32.c vec.c
    USES ug_runtime_headers Threads::Threads ${UG_MATH_LIBRARY})
target_compile_definitions(ug_core PRIVATE UG_VERSION="${PROJECT_VERSION}")
