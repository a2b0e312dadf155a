/* Threads, locks, atomics and the clock, over POSIX or Win32. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef _WIN32
/* These stand for an SRWLOCK, a CONDITION_VARIABLE and a HANDLE, so that windows.h need not be
 * included everywhere. */
typedef struct ug_mutex {
    void *native;
} ug_mutex;
typedef struct ug_condition {
    void *native;
} ug_condition;
typedef void *ug_native_thread;
#else
#include <pthread.h>
typedef pthread_mutex_t ug_mutex;
typedef pthread_cond_t ug_condition;
typedef pthread_t ug_native_thread;
#endif

typedef struct ug_thread {
    ug_native_thread native;
    void (*run)(void *context);
    void *context;
} ug_thread;

void ug_mutex_init(ug_mutex *mutex);
void ug_mutex_destroy(ug_mutex *mutex);
void ug_mutex_lock(ug_mutex *mutex);
void ug_mutex_unlock(ug_mutex *mutex);

void ug_condition_init(ug_condition *condition);
void ug_condition_destroy(ug_condition *condition);
void ug_condition_wait(ug_condition *condition, ug_mutex *mutex);
void ug_condition_wake_one(ug_condition *condition);
void ug_condition_wake_all(ug_condition *condition);

/* `thread` must stay where it is until it has been joined. */
bool ug_thread_start(ug_thread *thread, void (*run)(void *context), void *context);
void ug_thread_join(ug_thread *thread);

/* Lets another thread have the core, if one is waiting for it. */
void ug_thread_yield(void);

/* Lets the game's own threads go first from now on, where the system allows that. */
void ug_thread_lower_priority(void);

uint32_t ug_core_count(void);

/* Returns the time of a monotonic clock, from an arbitrary start. */
double ug_seconds(void);

typedef struct ug_atomic {
    int64_t value;
} ug_atomic;

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>

static inline int64_t ug_atomic_add(ug_atomic *atomic, int64_t amount)
{
    return _InterlockedExchangeAdd64(&atomic->value, amount);
}

static inline int64_t ug_atomic_load(const ug_atomic *atomic)
{
    return _InterlockedOr64((volatile int64_t *)&atomic->value, 0);
}

static inline void ug_atomic_store(ug_atomic *atomic, int64_t value)
{
    _InterlockedExchange64(&atomic->value, value);
}
#else

/* Returns the value before the addition. */
static inline int64_t ug_atomic_add(ug_atomic *atomic, int64_t amount)
{
    return __atomic_fetch_add(&atomic->value, amount, __ATOMIC_ACQ_REL);
}

static inline int64_t ug_atomic_load(const ug_atomic *atomic)
{
    return __atomic_load_n(&atomic->value, __ATOMIC_ACQUIRE);
}

static inline void ug_atomic_store(ug_atomic *atomic, int64_t value)
{
    __atomic_store_n(&atomic->value, value, __ATOMIC_RELEASE);
}
#endif
