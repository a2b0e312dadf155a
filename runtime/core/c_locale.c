#include "core/c_locale.h"

#include <locale.h>

#ifdef _WIN32
#include <stdlib.h>
#include <string.h>

ug_saved_locale ug_enter_c_locale(void)
{
    const char *name = setlocale(LC_ALL, NULL);
    ug_saved_locale saved = {name && strcmp(name, "C") != 0 ? _strdup(name) : NULL, 0};
    if (saved.earlier) {
        saved.mode = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
        setlocale(LC_ALL, "C");
    }
    return saved;
}

void ug_leave_c_locale(ug_saved_locale saved)
{
    if (saved.earlier) {
        setlocale(LC_ALL, saved.earlier);
        _configthreadlocale(saved.mode);
        free(saved.earlier);
    }
}
#else
#ifdef __APPLE__
#include <xlocale.h>
#endif

ug_saved_locale ug_enter_c_locale(void)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    return (ug_saved_locale){plain ? uselocale(plain) : NULL, 0};
}

void ug_leave_c_locale(ug_saved_locale saved)
{
    if (saved.earlier) {
        freelocale(uselocale(saved.earlier));
    }
}
#endif
