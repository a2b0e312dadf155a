set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(MSVC)
    add_compile_options(/W3 /fp:precise /utf-8)
    add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
else()
    # Fused multiply-adds round differently, which would change results between CPUs.
    add_compile_options(-ffp-contract=off -fno-math-errno)
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wvla -Wformat=2 -Wundef
        $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes> $<$<COMPILE_LANGUAGE:C>:-Wmissing-prototypes>)
    add_compile_definitions(_DEFAULT_SOURCE)
endif()

# A game's own settings reach a sub-project. Fast maths would change results; link-time
# optimisation and unity builds would mix our inner names with others.
if(NOT PROJECT_IS_TOP_LEVEL)
    set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
    set(CMAKE_UNITY_BUILD OFF)
    if(NOT MSVC)
        add_compile_options(-fno-fast-math -fno-lto "SHELL:-ffp-contract=off -fno-math-errno")
    endif()
endif()

if(UG_WARNINGS_AS_ERRORS)
    add_compile_options($<IF:$<BOOL:${MSVC}>,/WX,-Werror>)
endif()

if(UG_SANITIZE)
    add_compile_options(-fsanitize=${UG_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${UG_SANITIZE})
endif()

# See runtime/core/assert.h. A build that names no configuration counts as a release.
if(UG_SANITIZE)
    add_compile_definitions(UG_ASSERTIONS)
else()
    add_compile_definitions($<$<CONFIG:Debug>:UG_ASSERTIONS>)
endif()
