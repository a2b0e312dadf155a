add_library(ug_tools_common STATIC host_files.c)
target_include_directories(ug_tools_common PUBLIC ..)
