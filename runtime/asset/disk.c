/* Implements disk.h with the wide-character calls of Windows, or else with those of POSIX. */
#include "asset/disk.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

typedef struct wide_text {
    wchar_t text[1024];
} wide_text;

/* Converts UTF-8 to UTF-16. A text that does not fit becomes empty, and so names no file. */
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

bool ug_disk_real_path(const char *path, ug_disk_path *real)
{
    HANDLE file = CreateFileW(widen(path).text, 0, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL,
                              OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (file == INVALID_HANDLE_VALUE) {
        DWORD reason = GetLastError();
        errno = reason == ERROR_FILE_NOT_FOUND || reason == ERROR_PATH_NOT_FOUND ? ENOENT : EACCES;
        return false;
    }
    wide_text wide;
    DWORD length = GetFinalPathNameByHandleW(file, wide.text, ARRAYSIZE(wide.text), 0);
    CloseHandle(file);
    errno = ENAMETOOLONG;
    if (length < 4 || length >= ARRAYSIZE(wide.text)) {
        return false;
    }
    /* The four characters of the long-path prefix are skipped, so that the drive's letter comes
     * first. */
    const wchar_t *plain = wide.text + 4;
    return WideCharToMultiByte(CP_UTF8, 0, plain, -1, real->text, sizeof real->text, NULL, NULL);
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

bool ug_disk_real_path(const char *path, ug_disk_path *real)
{
    char *found = realpath(path, NULL);
    if (!found) {
        return false;
    }
    bool fits = snprintf(real->text, sizeof real->text, "%s", found) < (int)sizeof real->text;
    free(found);
    errno = ENAMETOOLONG;
    return fits;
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
