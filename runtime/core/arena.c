#include "arena.h"

#include "compiler.h"

#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

typedef struct ug_block {
    _Alignas(16) struct ug_block *next;
    struct ug_block *previous;
    size_t size; /* this header included */
} ug_block;

static void *default_allocate(void *user, size_t size)
{
    (void)user;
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
        madvise(memory + skipped, (size - skipped) / page * page, MADV_POPULATE_WRITE);
    }
#endif
    return memory;
}

static void default_release(void *user, void *memory, size_t size)
{
    (void)user;
    (void)size;
    free(memory);
}

ug_allocator ug_default_allocator(void)
{
    return (ug_allocator){.allocate = default_allocate, .release = default_release};
}

static bool take_from(ug_budget *budget, size_t size)
{
    if (!budget) {
        return true;
    }
    ug_mutex_lock(&budget->mutex);
    bool fits = size <= budget->limit - budget->used;
    if (fits) {
        budget->used += size;
        budget->peak = UG_MAX(budget->peak, budget->used);
    } else {
        budget->exceeded = true;
    }
    ug_mutex_unlock(&budget->mutex);
    return fits;
}

static void give_back(ug_budget *budget, size_t size)
{
    if (budget) {
        ug_mutex_lock(&budget->mutex);
        budget->used -= size;
        ug_mutex_unlock(&budget->mutex);
    }
}

static void link_block(ug_arena *arena, ug_block *block)
{
    ug_mutex_lock(&arena->mutex);
    block->previous = NULL;
    block->next = arena->blocks;
    if (block->next) {
        block->next->previous = block;
    }
    arena->blocks = block;
    ug_mutex_unlock(&arena->mutex);
}

static void release_block(ug_arena *arena, ug_block *block)
{
    give_back(arena->budget, block->size);
    arena->allocator.release(arena->allocator.user, block, block->size);
}

void ug_arena_init(ug_arena *arena, ug_allocator allocator, ug_budget *budget)
{
    *arena = (ug_arena){.allocator = allocator, .budget = budget};
    ug_mutex_init(&arena->mutex);
}

void ug_arena_destroy(ug_arena *arena)
{
    while (arena->blocks) {
        ug_block *block = arena->blocks;
        arena->blocks = block->next;
        release_block(arena, block);
    }
    ug_mutex_destroy(&arena->mutex);
}

void *ug_arena_alloc(ug_arena *arena, size_t size)
{
    size = UG_MIN(size, SIZE_MAX / 2) + sizeof(ug_block);
    if (!take_from(arena->budget, size)) {
        return NULL;
    }
    ug_block *block = arena->allocator.allocate(arena->allocator.user, size);
    if (!block) {
        give_back(arena->budget, size);
        return NULL;
    }
    block->size = size;
    link_block(arena, block);
    return block + 1;
}

void *ug_arena_resize(ug_arena *arena, void *memory, size_t size)
{
    void *resized = ug_arena_alloc(arena, size);
    if (resized && memory) {
        size_t old_size = ((ug_block *)memory - 1)->size - sizeof(ug_block);
        memcpy(resized, memory, UG_MIN(size, old_size));
        ug_arena_free(arena, memory);
    }
    return resized;
}

void ug_arena_free(ug_arena *arena, void *memory)
{
    if (!memory) {
        return;
    }
    ug_block *block = (ug_block *)memory - 1;
    ug_mutex_lock(&arena->mutex);
    *(block->previous ? &block->previous->next : &arena->blocks) = block->next;
    if (block->next) {
        block->next->previous = block->previous;
    }
    ug_mutex_unlock(&arena->mutex);
    release_block(arena, block);
}

size_t ug_arena_move(ug_arena *to, ug_arena *from)
{
    size_t size = 0;
    while (from->blocks) {
        ug_block *block = from->blocks;
        from->blocks = block->next;
        link_block(to, block);
        size += block->size;
    }
    return size;
}
