#include "disk.h"

#include <errno.h>
#include <sys/stat.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

typedef struct wide_text {
    wchar_t text[1024];
} wide_text;

/* Empty, and so naming no file, if it does not fit. */
static wide_text widen(const char *text)
{
    wide_text wide;
    if (!MultiByteToWideChar(CP_UTF8, 0, text, -1, wide.text, ARRAYSIZE(wide.text))) {
        wide.text[0] = 0;
    }
    return wide;
}

typedef struct _stat64 file_status;

static bool read_status(const char *path, file_status *status)
{
    return _wstat64(widen(path).text, status) == 0;
}

FILE *ug_disk_open(const char *path, const char *mode)
{
    return _wfopen(widen(path).text, widen(mode).text);
}

bool ug_disk_replace(const char *from, const char *to)
{
    errno = EACCES;
    return MoveFileExW(widen(from).text, widen(to).text, MOVEFILE_REPLACE_EXISTING);
}

void ug_disk_remove(const char *path)
{
    _wremove(widen(path).text);
}
#else

typedef struct stat file_status;

static bool read_status(const char *path, file_status *status)
{
    return stat(path, status) == 0;
}

FILE *ug_disk_open(const char *path, const char *mode)
{
    return fopen(path, mode);
}

bool ug_disk_replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

void ug_disk_remove(const char *path)
{
    remove(path);
}
#endif

static int64_t file_size(void *user, const char *path)
{
    (void)user;
    file_status status;
    if (!read_status(path, &status)) {
        return -1;
    }
    if ((status.st_mode & S_IFMT) != S_IFREG) {
        errno = (status.st_mode & S_IFMT) == S_IFDIR ? EISDIR : EINVAL;
        return -1;
    }
    return status.st_size;
}

static bool read_file(void *user, const char *path, void *buffer, size_t size)
{
    (void)user;
    FILE *stream = ug_disk_open(path, "rb");
    if (!stream) {
        return false;
    }
    setvbuf(stream, NULL, _IONBF, 0); /* one read needs no buffer, nor the call that sizes it */
    bool whole = fread(buffer, 1, size, stream) == size;
    fclose(stream);
    return whole;
}

ug_file_reader ug_disk_reader(void)
{
    return (ug_file_reader){.size = file_size, .read = read_file};
}
