/* malloc and free, with a small free list of large blocks in front of them. */
#include "core/allocator.h"

#include "core/compiler.h"
#include "core/thread.h"

#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

/* malloc gives a tree's blocks back to the system, and mapping them again takes as long as
 * growing the next tree does. So the latest blocks are kept as spares, unless the sanitizer is
 * to watch them. */
#define SMALLEST_SPARE ((size_t)16 << 10)
#ifdef __SANITIZE_ADDRESS__
#define LARGEST_SPARE ((size_t)0)
#else
#define LARGEST_SPARE ((size_t)4 << 20)
#endif
#define MAX_SPARES 64
#define MAX_SPARE_BYTES ((size_t)12 << 20)

typedef struct spare {
    void *memory;
    size_t size;
} spare;

typedef struct store {
    ug_atomic users; /* This counts the blocks that are in use. */
    ug_mutex mutex;
    spare spares[MAX_SPARES]; /* The oldest comes first. */
    size_t count, bytes;
} store;

static void *allocate_fresh(size_t size)
{
#ifdef MADV_HUGEPAGE
    /* Touching fresh small pages costs more than filling a mesh does. */
    const size_t huge_page = (size_t)2 << 20;
    if (size >= huge_page) {
        void *memory;
        if (posix_memalign(&memory, huge_page, size) != 0) {
            return NULL;
        }
        madvise(memory, size, MADV_HUGEPAGE);
        return memory;
    }
#endif
    char *memory = malloc(size);
#ifdef MADV_POPULATE_WRITE
    /* One call that maps a block's pages costs far less than a fault for each. */
    const size_t page = 4096;
    if (memory && size >= 32 * page) {
        size_t skipped = page - (uintptr_t)memory % page;
        size_t length = (size - skipped) / page * page;
        /* Memory that malloc hands out again is mapped already, as its middle shows. */
        unsigned char mapped = 0;
        mincore(memory + skipped + length / page / 2 * page, page, &mapped);
        if (!(mapped & 1)) {
            madvise(memory + skipped, length, MADV_POPULATE_WRITE);
        }
    }
#endif
    return memory;
}

/* Returns the size class of a block that may be kept as a spare: its size rounded up by at most
 * a quarter, so that later requests fit it. Returns 0 for a block that is too small or too
 * large. */
static size_t spare_size(size_t size)
{
    if (size < SMALLEST_SPARE || size > LARGEST_SPARE) {
        return 0;
    }
    size_t step = (size_t)1 << (ug_highest_bit(size) - 2);
    return (size + step - 1) / step * step;
}

static void *take_spare(store *self, size_t index)
{
    spare taken = self->spares[index];
    self->count--;
    self->bytes -= taken.size;
    memmove(&self->spares[index], &self->spares[index + 1], (self->count - index) * sizeof taken);
    return taken.memory;
}

static void *allocate(void *user, size_t size)
{
    store *self = user;
    size_t rounded = spare_size(size);
    void *memory = NULL;
    if (rounded > 0) {
        ug_mutex_lock(&self->mutex);
        for (size_t i = self->count; !memory && i-- > 0;) {
            memory = self->spares[i].size == rounded ? take_spare(self, i) : NULL;
        }
        ug_mutex_unlock(&self->mutex);
    }
    memory = memory ? memory : allocate_fresh(rounded > 0 ? rounded : size);
    ug_atomic_add(&self->users, memory != NULL);
    return memory;
}

static void release(void *user, void *memory, size_t size)
{
    store *self = user;
    size_t rounded = spare_size(size);
    if (rounded > 0) {
        ug_mutex_lock(&self->mutex);
        while (self->count == MAX_SPARES || self->bytes + rounded > MAX_SPARE_BYTES) {
            free(take_spare(self, 0));
        }
        self->spares[self->count++] = (spare){memory, rounded};
        self->bytes += rounded;
        ug_mutex_unlock(&self->mutex);
    } else {
        free(memory);
    }
    if (ug_atomic_add(&self->users, -1) == 1) {
        for (size_t i = 0; i < self->count; i++) {
            free(self->spares[i].memory);
        }
        ug_mutex_destroy(&self->mutex);
        free(self);
    }
}

void *ug_default_allocator_open(size_t size, ug_allocator *allocator)
{
    size_t rounded = spare_size(size);
    store *self = calloc(1, sizeof *self);
    void *first = self ? allocate_fresh(rounded > 0 ? rounded : size) : NULL;
    if (!first) {
        free(self);
        return NULL;
    }
    self->users.value = 1;
    ug_mutex_init(&self->mutex);
    *allocator = (ug_allocator){.allocate = allocate, .release = release, .user = self};
    return first;
}
