/* Loading the engine on first use, again after a fork, and calling it. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

#include "bodies.h"
#include "private.h"

static lmb_status no_leaf(void) { return DECLINED; }

uintptr_t leaves[OPERATIONS] = {[0 ... OPERATIONS - 1] = (uintptr_t)no_leaf};

static char path[PATH_MAX + 32];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static void *library;                /* this process's own copy of the engine, or null */
static unsigned loads;               /* copies loaded here and in the processes that this one was forked from */
static void (*entry)(struct call *); /* set once that copy has started */
static char tier[sizeof((struct start *)0)->tier];

static void lock_loader(void) { pthread_mutex_lock(&lock); }
static void unlock_loader(void) { pthread_mutex_unlock(&lock); }

static void before_fork(void) {
    memory_settle(); /* a child would lack the thread that is freeing, and hold the memory for good */
    lock_loader();
    handlers_lock();
}

static void after_fork(void) {
    handlers_unlock();
    unlock_loader();
}

/* A child has none of the runtime's threads, so it must not enter that runtime. Leaves need none. */
static void forget_engine(void) {
    library = NULL;
    entry = NULL;
    memory_forget_discards();
    interrupts_forget();
    after_fork();
}

/* The path is settled now, before the host can change its directory. */
__attribute__((constructor)) static void locate_engine(void) {
    Dl_info front;
    if (!dladdr(path, &front) || !realpath(front.dli_fname, path)) strcpy(path, "./");
    strcpy(strrchr(path, '/'), "/liblimbic-engine.so");
    pthread_atfork(before_fork, after_fork, forget_engine);
}

static void *open_library(const char *name, char *why) {
    void *opened = dlopen(name, RTLD_NOW | RTLD_LOCAL);
    if (!opened) snprintf(why, MESSAGE_SIZE, "cannot load the engine: %s", dlerror());
    return opened;
}

/* The dynamic linker hands back a library that it knows by file or by name. So the copy is a new file, and its name
 * has one more slash for each load before it. */
static void *open_copy(char *why) {
    void *opened = NULL;
    int file = open(path, O_RDONLY | O_CLOEXEC), copy = file < 0 ? -1 : memfd_create("liblimbic-engine", MFD_CLOEXEC);
    ssize_t sent = copy;
    while (sent >= 0 && (sent = sendfile(copy, file, NULL, 1 << 30)) > 0) continue;
    if (sent < 0) {
        snprintf(why, MESSAGE_SIZE, "cannot copy the engine, %.250s, after fork: %s", path, strerror(errno));
    } else {
        char name[320] = "/proc/self/fd";
        size_t stem = strlen(name), slashes = loads % 256 + 1;
        memset(name + stem, '/', slashes);
        snprintf(name + stem + slashes, sizeof name - stem - slashes, "%d", copy);
        opened = open_library(name, why);
    }
    if (copy >= 0) close(copy);
    if (file >= 0) close(file);
    return opened;
}

static lmb_status start_engine(char *why) {
    if (!library) {
        if (!(library = loads ? open_copy(why) : open_library(path, why))) return LMB_ERR_ENGINE;
        loads++;
    }
    /* This one function keeps its name and its type in every build. */
    int (*matches)(const char *) = (int (*)(const char *))dlsym(library, "limbic_engine_matches");
    if (!matches || !matches(LIMBIC_BUILD_ID)) {
        snprintf(why, MESSAGE_SIZE, "the engine, %.250s, is not from the same build as liblimbic.so", path);
        return LMB_ERR_ENGINE;
    }
    static uintptr_t found[OPERATIONS]; /* under the lock, and too much for a small stack */
    struct start start = {
        .services = {memory_allocate_aligned, memory_release, memory_count_discards, integers_grow, handles_find, array_make,
                     rns_make, lmb_array_free, guest_check_signals, interrupts_watch, &interrupts},
        .cpu = getenv("LIMBIC_CPU"),
        .threads = getenv("LIMBIC_THREADS"),
        .openmp_threads = getenv("OMP_NUM_THREADS"),
        .leaves = found,
        .message = why,
    };
    lmb_status status = ((lmb_status(*)(struct start *))dlsym(library, "limbic_engine_start"))(&start);
    if (status != LMB_OK) return status;
    memcpy(tier, start.tier, sizeof tier);
    for (int i = 0; i < OPERATIONS; i++) STORE(leaves[i], found[i] ? found[i] : (uintptr_t)no_leaf);
    STORE(entry, (void (*)(struct call *))dlsym(library, "limbic_engine_call"));
    return LMB_OK;
}

__attribute__((cold, noinline)) static lmb_status load(const char *function) {
    char why[MESSAGE_SIZE];
    int cancellation;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    lock_loader();
    lmb_status status = entry ? LMB_OK : guest_start(start_engine, why);
    unlock_loader();
    pthread_setcancelstate(cancellation, NULL);
    return status == LMB_OK ? LMB_OK : fail(status, "%s: %s", function, why);
}

static inline lmb_status call_engine(const char *function, int32_t operation, struct call *call, int monitored) {
    char why[MESSAGE_SIZE];
    struct thread *t = this_thread();
    if (!t) return LMB_ERR_MEMORY;
    if (UNLIKELY(!LOAD(entry))) {
        lmb_status status = load(function);
        if (status != LMB_OK) return status;
    }
    call->operation = operation;
    call->scratch = t->scratch;
    call->scratch_words = SCRATCH_WORDS;
    call->monitor = monitored ? t->monitor : NULL;
    call->message = why;
    call->watching = 0;
    int first = t->engine_met != loads;
    t->engine_met = loads;
    guest_call(entry, call, first);
    if (UNLIKELY(call->watching)) interrupts_unwatch();
    return LMB_FAILED(call->status) ? fail(call->status, "%s: %s", function, why) : call->status;
}

lmb_status engine_call(const char *function, int32_t operation, struct call *call) { return call_engine(function, operation, call, 1); }

/* MPFR's interface has no way to report a cancel, and its limbs are not the engine's to replace. */
lmb_status limbic_private_call(const char *function, int32_t operation, struct call *call) { return call_engine(function, operation, call, 0); }

const char limbic_private_build[] = LIMBIC_BUILD_ID;
extern __typeof__(leaves) limbic_private_leaves __attribute__((alias("leaves")));

const char *lmb_cpu_tier(void) { return LOAD(entry) || load("lmb_cpu_tier") == LMB_OK ? tier : "none"; }

const char *lmb_version(void) { return LMB_VERSION; }
