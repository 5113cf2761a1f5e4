/* The front's own parts. The front owns handles and storage, and does no arithmetic. */
#ifndef LIMBIC_FRONT_H
#define LIMBIC_FRONT_H

#include "engine.h"

#define LIKELY(x) __builtin_expect(!!(x), 1)
#define UNLIKELY(x) __builtin_expect(!!(x), 0)
#define LOAD(x) __atomic_load_n(&(x), __ATOMIC_ACQUIRE)
#define STORE(x, value) __atomic_store_n(&(x), value, __ATOMIC_RELEASE)

/* ---- thread.c ---- */

enum { SCRATCH_WORDS = 8192 };

struct thread {
    _Alignas(64) uint64_t scratch[SCRATCH_WORDS];
    struct monitor *monitor;
    unsigned engine_met; /* the load of the engine that this thread last called */
    char message[MESSAGE_SIZE];
};

/* This thread's state, made on first use. Null if memory has run out, which is then the thread's last error. */
struct thread *this_thread(void);
/* Sets this thread's message, and returns status. */
lmb_status fail(lmb_status status, const char *format, ...) __attribute__((cold, format(printf, 2, 3)));

/* ---- memory.c: blocks under the budget. A failure returns null and writes its cause into `why`. ---- */

void *memory_allocate(size_t bytes, char *why);
void *memory_allocate_aligned(size_t bytes, char *why);
void *memory_allocate_zeros(size_t bytes, char *why);
void memory_release(void *block, size_t bytes);
/* The budget alone, for memory that comes from elsewhere. memory_charge returns 0 if it refuses. */
int memory_charge(size_t bytes, char *why);
void memory_refund(size_t bytes);
/* A cancelled call may leave a thread to free its scratch. memory_settle waits for all such, and says whether there were any. */
void memory_count_discards(int change);
int memory_settle(void);
void memory_forget_discards(void); /* in a child of fork */
/* Undoes a charge for which the system had no memory, and returns null. */
void *memory_refused(size_t bytes, char *why);
/* Writes the clause of a message that names RLIMIT_AS or RLIMIT_DATA. If that limit is not set, writes "" and returns 0. */
enum { LIMIT_TEXT = 100 };
int memory_describe_limit(char text[LIMIT_TEXT], int resource);

/* ---- handles.c ----
 *
 * A handle is generation << 40 | kind << 32 | index. Slots are never unmapped, so any 64 bits can be looked up.
 */

/* Two cache lines, so that threads which work on their own numbers share none. Short numbers lie in the slot. */
struct slot {
    _Alignas(128) uint64_t id; /* the live handle; a free slot keeps its generation, with an index that is not its own */
    union {
        uint32_t next_free;
        struct { struct integer head; uint64_t limbs[11]; } integer; /* a divisor or a formula too: the engine packs it into limbs */
        struct rational rational;
        struct { struct real head; uint64_t limbs[11]; } real;
        struct { struct ball head; uint64_t limbs[9]; } ball;
        struct { struct array head; struct storage *storage; struct axis axes[3]; } array;
        struct { struct rns head; uint64_t *block; } rns;
        struct monitor *monitor;
    } as;
};

/* Each kind has its own chunks of slots. A directory entry is a chunk's distance from no_chunk, whose slots match no
 * handle; so one comparison checks the index, the kind and the generation. */
enum { CHUNK_BITS = 16 };
extern uintptr_t directory[HANDLE_KINDS][1 << (32 - CHUNK_BITS)] __attribute__((visibility("hidden")));
extern struct slot no_chunk[1 << CHUNK_BITS] __attribute__((visibility("hidden")));
extern struct slot first_chunk[HANDLE_KINDS][1 << CHUNK_BITS] __attribute__((visibility("hidden")));

static inline struct slot *slot_at(uint32_t index, enum handle_kind kind) {
    return (struct slot *)((uintptr_t)&no_chunk[index % (1 << CHUNK_BITS)] + LOAD(directory[kind][(size_t)index >> CHUNK_BITS]));
}

static inline void *slot_object(struct slot *slot, uint64_t id) {
    return LIKELY(__atomic_load_n(&slot->id, __ATOMIC_RELAXED) == id) ? &slot->as : NULL;
}

/* The object of a live handle of the given kind, or null. */
static inline void *handle_find(uint64_t id, enum handle_kind kind) { return slot_object(slot_at((uint32_t)id, kind), id); }

/* The same for the first chunk alone, in half the instructions. */
static inline void *handle_find_near(uint64_t id, enum handle_kind kind) {
    return slot_object(&first_chunk[kind][id % (1 << CHUNK_BITS)], id);
}

static inline struct slot *slot_of(void *object) {
    return (struct slot *)((char *)object - offsetof(struct slot, as));
}

/* A new slot, whose id is its handle and whose object is not yet set; or null, with the cause in `why`. */
struct slot *handle_new(enum handle_kind kind, char *why);
void handle_free(void *object);
size_t handles_find(enum handle_kind kind, void **found, const uint64_t *ids, size_t count);
/* Says why handle_find failed. */
lmb_status handle_failure(const char *function, const char *parameter, uint64_t id, enum handle_kind kind) __attribute__((cold));

/* ---- objects ---- */

/* Gives all of the integers their room and keeps their values, or changes none and returns 0. */
int integers_grow(struct growth *growths, size_t count, char *why);
void integer_release(struct integer *x);
/* Copies `count` items of `width` bytes out to a caller's buffer of `size` items, by the header's rule for text. */
lmb_status copy_out(const char *function, void *buffer, size_t size, size_t *length, const void *items, size_t count, size_t width);
/* Makes a copy of model that shares the storage of owner or, with none, has so many zero words of its own. */
uint64_t array_make(const struct array *model, struct array *owner, size_t words, char *why);
/* Makes a copy of model with zero words of its own. */
uint64_t rns_make(const struct rns *model, char *why);
void monitor_drop(struct monitor *m);

/* ---- guest.c: keeping the host's state from the Go runtime, and the runtime's from the host ---- */

void guest_check_signals(void);
/* Runs what starts a Go runtime. */
lmb_status guest_start(lmb_status (*start)(char *why), char *why);
/* Runs an engine call. `first` says that this thread has not called this engine before. */
void guest_call(void (*entry)(struct call *), struct call *call, int first);

/* ---- interrupts.c ---- */

extern uint32_t interrupts __attribute__((visibility("hidden")));
void interrupts_watch(void);
void interrupts_unwatch(void);
/* Held while the front changes a signal's handler, and across fork. It comes after the loader's lock. */
void handlers_lock(void);
void handlers_unlock(void);
/* Ends every watch, in a child of fork, under that lock. */
void interrupts_forget(void);

/* ---- loader.c ---- */

enum { DECLINED = 3 }; /* what a leaf or a body in the front returns to pass its call on to the engine */
extern uintptr_t leaves[] __attribute__((visibility("hidden"))); /* never null: one that is missing declines */

/* Runs an operation in the engine, loading it if need be. The caller has set the arguments alone. */
lmb_status engine_call(const char *function, int32_t operation, struct call *call);

#endif
