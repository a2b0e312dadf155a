find_package(PkgConfig REQUIRED)
pkg_check_modules(cglm REQUIRED cglm)

add_library(ug_tools_common STATIC host_files.c)
target_include_directories(ug_tools_common PUBLIC ..)
target_include_directories(ug_tools_common SYSTEM PUBLIC ${cglm_INCLUDE_DIRS})
