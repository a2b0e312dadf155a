# cmake -D LIBRARY=... -D FOLDER=... -D HEADERS=... -P FillBundle.cmake
#
# Fills FOLDER with an ELF library, the shared libraries that it needs, and their licences.
# HEADERS names a file of each header-only library that was compiled in.
cmake_minimum_required(VERSION 3.21)
find_program(DPKG_QUERY dpkg-query)

# Copies the copyright file of the package that owns a file, and the full texts that it refers to.
function(copy_licence path)
    # A package may list its file under /lib, though that is a link to /usr/lib.
    file(REAL_PATH ${path} path)
    string(REGEX REPLACE "^/usr/" "*/" pattern ${path})
    if(DPKG_QUERY)
        execute_process(COMMAND ${DPKG_QUERY} --search ${pattern} OUTPUT_VARIABLE owner ERROR_QUIET)
    endif()
    string(REGEX MATCH "^[^:]+:" package "${owner}")
    string(REPLACE ":" "" package "${package}")
    set(copyright /usr/share/doc/${package}/copyright)
    if(NOT package OR NOT EXISTS ${copyright})
        message(WARNING "No licence was found for ${path}; add it before you share ${FOLDER}.")
        return()
    endif()
    file(COPY_FILE ${copyright} ${FOLDER}/licenses/${package}.txt)
    file(READ ${copyright} text)
    string(REGEX MATCHALL "/usr/share/common-licenses/[-.A-Za-z0-9]*[A-Za-z0-9]" cited "${text}")
    foreach(licence ${cited})
        cmake_path(GET licence FILENAME name)
        if(EXISTS ${licence})
            file(COPY_FILE ${licence} ${FOLDER}/licenses/${name}.txt)
        endif()
    endforeach()
endfunction()

file(REMOVE_RECURSE ${FOLDER})
file(MAKE_DIRECTORY ${FOLDER}/licenses)
file(COPY_FILE ${CMAKE_CURRENT_LIST_DIR}/../LICENSE ${FOLDER}/licenses/undergrowth.txt)

# The C and C++ runtimes stay behind. Every Linux has them, and a process loads only one of each, so
# an older copy of ours would break the graphics driver that the host loads after it.
file(GET_RUNTIME_DEPENDENCIES LIBRARIES ${LIBRARY} RESOLVED_DEPENDENCIES_VAR needed
    PRE_EXCLUDE_REGEXES "^ld-" "^lib(c|m|dl|pthread|rt|gcc_s|stdc\\+\\+)\\.so")
foreach(path ${needed})
    # The copy has the name that the loader asks for, because a zip holds no links.
    cmake_path(GET path FILENAME name)
    file(COPY_FILE ${path} ${FOLDER}/${name})
endforeach()
foreach(path ${needed} ${HEADERS})
    copy_licence(${path})
endforeach()

# The build takes this file as the sign that the folder is whole, so it comes last.
cmake_path(GET LIBRARY FILENAME name)
file(COPY_FILE ${LIBRARY} ${FOLDER}/${name})
