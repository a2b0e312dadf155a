#include "core/thread.h"

#ifndef _WIN32
#include "core/compiler.h"

#include <sched.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

void ug_mutex_init(ug_mutex *mutex)
{
    pthread_mutex_init(mutex, NULL);
}

void ug_mutex_destroy(ug_mutex *mutex)
{
    pthread_mutex_destroy(mutex);
}

void ug_mutex_lock(ug_mutex *mutex)
{
    pthread_mutex_lock(mutex);
}

void ug_mutex_unlock(ug_mutex *mutex)
{
    pthread_mutex_unlock(mutex);
}

void ug_condition_init(ug_condition *condition)
{
    pthread_cond_init(condition, NULL);
}

void ug_condition_destroy(ug_condition *condition)
{
    pthread_cond_destroy(condition);
}

void ug_condition_wait(ug_condition *condition, ug_mutex *mutex)
{
    pthread_cond_wait(condition, mutex);
}

void ug_condition_wake_one(ug_condition *condition)
{
    pthread_cond_signal(condition);
}

void ug_condition_wake_all(ug_condition *condition)
{
    pthread_cond_broadcast(condition);
}

static void *enter_thread(void *argument)
{
    ug_thread *thread = argument;
    thread->run(thread->context);
    return NULL;
}

bool ug_thread_start(ug_thread *thread, void (*run)(void *context), void *context)
{
    thread->run = run;
    thread->context = context;
    return pthread_create(&thread->native, NULL, enter_thread, thread) == 0;
}

void ug_thread_join(ug_thread *thread)
{
    pthread_join(thread->native, NULL);
}

void ug_thread_yield(void)
{
    sched_yield();
}

void ug_thread_lower_priority(void)
{
#ifdef __linux__
    /* Only on Linux does this call affect the thread rather than the whole process. */
    setpriority(PRIO_PROCESS, 0, UG_MIN(getpriority(PRIO_PROCESS, 0) + 10, 19));
#endif
}

uint32_t ug_core_count(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (uint32_t)count : 1;
}

double ug_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

#endif
