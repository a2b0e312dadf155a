/* Lua reads, writes and compares text by the host's locale, which would change results. So it
 * runs in the "C" locale, between these two calls. */
#pragma once

typedef struct ug_saved_locale {
    void *earlier; /* This is the system's handle, or on Windows the locale's name. */
    int mode;
} ug_saved_locale;

/* Both affect the calling thread only. */
ug_saved_locale ug_enter_c_locale(void);
void ug_leave_c_locale(ug_saved_locale saved);
