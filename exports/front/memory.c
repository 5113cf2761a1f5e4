/* Memory under the budget. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "bodies.h"

static size_t limit, used;

/* The frees that cancelled calls have left running. Whoever would otherwise notice them waits. */
static int discards;

void memory_count_discards(int change) { __atomic_fetch_add(&discards, change, __ATOMIC_RELEASE); }
void memory_forget_discards(void) { discards = 0; }

int memory_settle(void) {
    int cancellation;
    if (LIKELY(!LOAD(discards))) return 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    while (LOAD(discards)) usleep(1000);
    pthread_setcancelstate(cancellation, NULL);
    return 1;
}

static int charge(size_t bytes, char *why) {
    size_t cap = LOAD(limit), before = LOAD(used);
    do {
        if (cap && (before > cap || bytes > cap - before)) {
            snprintf(why, MESSAGE_SIZE, "%zu bytes more would pass the memory limit of %zu, of which %zu are in use", bytes, cap, before);
            return 0;
        }
    } while (!__atomic_compare_exchange_n(&used, &before, before + bytes, 1, __ATOMIC_RELAXED, __ATOMIC_RELAXED));
    return 1;
}

int memory_charge(size_t bytes, char *why) { return charge(bytes, why) || (memory_settle(), charge(bytes, why)); }

void memory_refund(size_t bytes) { __atomic_fetch_sub(&used, bytes, __ATOMIC_RELAXED); }

int memory_describe_limit(char text[LIMIT_TEXT], int resource) {
    struct rlimit cap;
    *text = 0;
    if (getrlimit(resource, &cap) || cap.rlim_cur == RLIM_INFINITY) return 0;
    snprintf(text, LIMIT_TEXT, "; the limit on %s is %llu MiB in all",
             resource == RLIMIT_AS ? "address space (ulimit -v, RLIMIT_AS)" : "data (ulimit -d, RLIMIT_DATA)", (unsigned long long)cap.rlim_cur >> 20);
    return 1;
}

void *memory_refused(size_t bytes, char *why) {
    char space[LIMIT_TEXT], data[LIMIT_TEXT];
    memory_describe_limit(space, RLIMIT_AS);
    memory_describe_limit(data, RLIMIT_DATA);
    memory_refund(bytes);
    snprintf(why, MESSAGE_SIZE, "the system refused %zu bytes of memory%s%s", bytes, space, data);
    return NULL;
}

enum { PAGE = 4096, HUGE_PAGE = 2 << 20, LARGE = 2 * HUGE_PAGE, SHARE = 1024 };

/* Gives advice on the huge pages that lie within a block, so many bytes at a time. */
static void advise(void *block, size_t bytes, size_t piece, int advice) {
    uintptr_t at = ((uintptr_t)block + HUGE_PAGE - 1) & -(uintptr_t)HUGE_PAGE, end = ((uintptr_t)block + bytes) & -(uintptr_t)HUGE_PAGE;
    for (; at < end; at += piece) madvise((void *)at, end - at < piece ? end - at : piece, advice);
}

/* A large block is mostly fresh from the kernel. In huge pages it faults less often, and is freed 15 times as fast.
 *
 * But the advice costs two of the 65,530 mappings that a process may have. So only a block that is at least 1/SHARE of
 * all in use gets it. Taken in the order of their allocation, each such block that still lives then raises their total
 * by that share or more: there are at most SHARE (1 + ln(total / (SHARE LARGE))) of them, or 9,600 in 16 TB. */
static void *obtain(void *(*source)(size_t), size_t bytes, char *why) {
    if (!memory_charge(bytes, why)) return NULL;
    void *block = source(bytes);
    if (!block && memory_settle()) block = source(bytes);
    if (!block) return memory_refused(bytes, why);
    if (bytes >= LARGE && bytes >= LOAD(used) / SHARE) advise(block, bytes, bytes, MADV_HUGEPAGE);
    return block;
}

static void *zeros(size_t bytes) { return calloc(1, bytes); }

/* The C library reuses small blocks, if they are whole pages. */
static void *aligned(size_t bytes) {
    void *block;
    return posix_memalign(&block, bytes >= LARGE ? HUGE_PAGE : 64, (bytes + PAGE - 1) & -(size_t)PAGE) ? NULL : block;
}

void *memory_allocate(size_t bytes, char *why) { return obtain(malloc, bytes, why); }
void *memory_allocate_aligned(size_t bytes, char *why) { return obtain(aligned, bytes, why); }
void *memory_allocate_zeros(size_t bytes, char *why) { return obtain(zeros, bytes, why); }

/* While the kernel takes pages back, no other thread can map memory. So a vast block is emptied in pieces. */
void memory_release(void *block, size_t bytes) {
    const size_t piece = 64 << 20;
    if (bytes > piece) advise(block, bytes, piece, MADV_DONTNEED);
    free(block);
    memory_refund(bytes);
}

lmb_status front_memory_set_limit(size_t bytes) {
    STORE(limit, bytes);
    return LMB_OK;
}

lmb_status front_memory_get_limit(size_t *bytes) {
    *bytes = LOAD(limit);
    return LMB_OK;
}

lmb_status front_memory_get_used(size_t *bytes) {
    memory_settle();
    *bytes = LOAD(used);
    return LMB_OK;
}
