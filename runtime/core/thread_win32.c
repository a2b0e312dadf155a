#include "core/thread.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

void ug_mutex_init(ug_mutex *mutex)
{
    InitializeSRWLock((SRWLOCK *)mutex);
}

void ug_mutex_destroy(ug_mutex *mutex)
{
    (void)mutex;
}

void ug_mutex_lock(ug_mutex *mutex)
{
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void ug_mutex_unlock(ug_mutex *mutex)
{
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

void ug_condition_init(ug_condition *condition)
{
    InitializeConditionVariable((CONDITION_VARIABLE *)condition);
}

void ug_condition_destroy(ug_condition *condition)
{
    (void)condition;
}

void ug_condition_wait(ug_condition *condition, ug_mutex *mutex)
{
    SleepConditionVariableSRW((CONDITION_VARIABLE *)condition, (SRWLOCK *)mutex, INFINITE, 0);
}

void ug_condition_wake_one(ug_condition *condition)
{
    WakeConditionVariable((CONDITION_VARIABLE *)condition);
}

void ug_condition_wake_all(ug_condition *condition)
{
    WakeAllConditionVariable((CONDITION_VARIABLE *)condition);
}

static DWORD WINAPI enter_thread(void *argument)
{
    ug_thread *thread = argument;
    thread->run(thread->context);
    return 0;
}

bool ug_thread_start(ug_thread *thread, void (*run)(void *context), void *context)
{
    thread->run = run;
    thread->context = context;
    thread->native = CreateThread(NULL, 0, enter_thread, thread, 0, NULL);
    return thread->native != NULL;
}

void ug_thread_join(ug_thread *thread)
{
    WaitForSingleObject(thread->native, INFINITE);
    CloseHandle(thread->native);
}

void ug_thread_yield(void)
{
    SwitchToThread();
}

void ug_thread_lower_priority(void)
{
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

uint32_t ug_core_count(void)
{
    SYSTEM_INFO info;
    GetSystemInfo(&info);
    return info.dwNumberOfProcessors;
}

double ug_seconds(void)
{
    LARGE_INTEGER now;
    LARGE_INTEGER frequency;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&frequency);
    return (double)now.QuadPart / (double)frequency.QuadPart;
}

#endif
