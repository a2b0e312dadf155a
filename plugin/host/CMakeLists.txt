add_library(ug_host STATIC host_files.c)
target_include_directories(ug_host PUBLIC .)
