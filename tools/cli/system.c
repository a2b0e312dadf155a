/* The program's calls to the operating system, to work with folders and to find its own path. */
#include "cli/cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <direct.h>
#include <windows.h>
#define mkdir(path, mode) _mkdir(path)
#else
#include <dirent.h>
#include <unistd.h>
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

size_t cli_folder_length(const char *path)
{
    size_t length = strlen(path);
    while (length > 0 && path[length - 1] != '/' && path[length - 1] != '\\') {
        length--;
    }
    return length;
}

static bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && (status.st_mode & S_IFMT) == S_IFDIR;
}

bool cli_make_folders(const char *folder)
{
    host_path path;
    if (!host_format_path(&path, "%s/", folder)) {
        return false;
    }
    for (char *slash = path.text; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (!is_folder(path.text) && mkdir(path.text, 0777) != 0 && errno != EEXIST) {
            return false;
        }
        *slash = '/';
    }
    errno = ENOTDIR;
    return is_folder(folder);
}

#ifdef _WIN32
void cli_list_folder(const char *folder, cli_visit_fn *visit, void *user)
{
    host_path pattern;
    host_format_path(&pattern, "%s/*", folder);
    WIN32_FIND_DATAA entry;
    HANDLE listing = FindFirstFileA(pattern.text, &entry);
    if (listing != INVALID_HANDLE_VALUE) {
        do {
            visit(user, entry.cFileName);
        } while (FindNextFileA(listing, &entry));
        FindClose(listing);
    }
}
#else
void cli_list_folder(const char *folder, cli_visit_fn *visit, void *user)
{
    DIR *listing = opendir(folder);
    if (listing) {
        for (const struct dirent *entry; (entry = readdir(listing));) {
            visit(user, entry->d_name);
        }
        closedir(listing);
    }
}
#endif

static bool find_program(host_path *path)
{
    *path = (host_path){0};
    uint32_t capacity = sizeof path->text - 1;
#if defined(_WIN32)
    return GetModuleFileNameA(NULL, path->text, capacity) > 0;
#elif defined(__APPLE__)
    host_path link;
    return _NSGetExecutablePath(link.text, &capacity) == 0 && realpath(link.text, path->text);
#else
    return readlink("/proc/self/exe", path->text, capacity) > 0;
#endif
}

bool cli_library_folder(host_path *folder)
{
    /* The first is where an installation has the scripts, and the second where the build tree
     * has. */
    const char *const candidates[] = {CLI_SCRIPTS_FROM_PROGRAM, "../share/undergrowth/scripts"};
    host_path program;
    if (!find_program(&program)) {
        return false;
    }
    int length = (int)cli_folder_length(program.text);
    for (size_t i = 0; i < CLI_COUNT(candidates); i++) {
        if (host_format_path(folder, "%.*s%s", length, program.text, candidates[i])
            && is_folder(folder->text)) {
            return true;
        }
    }
    return false;
}

const char *cli_find_script(const char *script, host_path *buffer)
{
    struct stat status;
    host_path library;
    bool shipped = stat(script, &status) != 0 && script[0] != '/' && script[0] != '.'
                && cli_library_folder(&library)
                && host_format_path(buffer, "%s/%s", library.text, script)
                && stat(buffer->text, &status) == 0 && !is_folder(buffer->text);
    return shipped ? buffer->text : script;
}
