/* The editor's paths and files, on POSIX systems. */
#include "editor/paths.h"

#include "editor/document.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

host_path ed_path_absolute(const char *path)
{
    char folder[2048] = "";
    host_path whole;
    snprintf(whole.text, sizeof whole.text, "%s/%.2040s",
             path[0] != '/' && getcwd(folder, sizeof folder) ? folder : "", path);
    host_path normalized = {"/"};
    size_t length = 0;
    for (const char *part = whole.text; *part; part += strspn(part, "/")) {
        size_t size = strcspn(part, "/");
        if (size == 2 && strncmp(part, "..", 2) == 0) {
            while (length > 0 && normalized.text[--length] != '/') {
            }
        } else if (size > 1 || (size == 1 && part[0] != '.')) {
            normalized.text[length] = '/';
            memcpy(normalized.text + length + 1, part, size);
            length += size + 1;
        }
        part += size;
    }
    normalized.text[length > 0 ? length : 1] = '\0';
    return normalized;
}

host_path ed_path_relative(const char *path, const char *from_file)
{
    size_t shared = 0;
    for (size_t i = 0; path[i] && path[i] == from_file[i]; i++) {
        if (path[i] == '/') {
            shared = i + 1;
        }
    }
    host_path relative;
    size_t length = 0;
    for (const char *c = from_file + shared; *c && length < sizeof relative.text / 2; c++) {
        if (*c == '/') {
            length += (size_t)snprintf(relative.text + length, 4, "../");
        }
    }
    snprintf(relative.text + length, sizeof relative.text - length, "%s", path + shared);
    return relative;
}

host_path ed_path_stem(const char *path)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *ending = strrchr(name, '.');
    host_path stem;
    snprintf(stem.text, sizeof stem.text, "%.*s",
             ending && ending > name ? (int)(ending - name) : (int)strlen(name), name);
    return stem;
}

host_path ed_state_file(const char *kind, uint64_t key, const char *ending)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    bool has_state = state && state[0];
    host_path path;
    snprintf(path.text, sizeof path.text, "%.3000s%s/undergrowth/%s/%016" PRIx64 "%s",
             has_state ? state
             : home    ? home
                       : ".",
             has_state ? "" : "/.local/state", kind, key, ending);
    for (char *slash = strchr(path.text + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path.text, 0700);
        *slash = '/';
    }
    return path;
}

uint64_t ed_hash_text(uint64_t hash, const char *text)
{
    return host_hash(hash ^ HOST_HASH_START, text, strlen(text));
}

char *ed_read_file(const char *path, size_t *size)
{
    struct stat status;
    FILE *stream = stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size < 1 << 28
                     ? fopen(path, "rb")
                     : NULL;
    if (!stream) {
        return NULL;
    }
    char *bytes = ed_resize(NULL, (size_t)status.st_size + 1, 1);
    size_t count = fread(bytes, 1, (size_t)status.st_size, stream);
    fclose(stream);
    bytes[count] = '\0';
    if (size) {
        *size = count;
    }
    return bytes;
}

bool ed_write_file(const char *path, const void *bytes, size_t size, ug_error *error)
{
    host_writer writer;
    bool written = host_begin_file(&writer, path)
                && host_end_file(&writer, fwrite(bytes, 1, size, writer.stream) == size);
    if (!written && error) {
        *error = (ug_error){.status = UG_ERROR_FILE};
        snprintf(error->message, sizeof error->message,
                 "%.700s: cannot write the file: %s; check that its folder may be written to and "
                 "has room",
                 path, strerror(errno));
    }
    return written;
}
