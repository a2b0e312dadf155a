/* Lua reads, writes and compares text by the host's locale, so it runs between these two. */
#pragma once

typedef struct ug_saved_locale {
    void *earlier; /* the system's handle, or on Windows the locale's name */
    int mode;
} ug_saved_locale;

/* Both affect the calling thread only. */
ug_saved_locale ug_enter_c_locale(void);
void ug_leave_c_locale(ug_saved_locale saved);
