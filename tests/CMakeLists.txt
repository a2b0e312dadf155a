find_package(PkgConfig REQUIRED)
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c oracle/*.c)
add_library(ug_test_support STATIC ${support_sources})
target_include_directories(ug_test_support PUBLIC support oracle)
target_link_libraries(ug_test_support PUBLIC ug_internals PkgConfig::cmocka)

# Each file is one program. Tests run in the project's root, so that they find scripts/.
file(GLOB test_sources CONFIGURE_DEPENDS unit/*.c integration/*.c)
foreach(source ${test_sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE ug_test_support)
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()
