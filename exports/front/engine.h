/* What the front and the engine share. It is private: the build id keeps the two in step. */
#ifndef LIMBIC_ENGINE_H
#define LIMBIC_ENGINE_H

#include <stddef.h>
#include <stdint.h>

#include "limbic.h"

/* The objects. Each has a Go twin, whose layout the engine checks as it compiles. */

struct integer {
    uint64_t *limbs; /* just after this struct, or a block of its own, or null with no capacity */
    size_t length; /* the top limb is not zero */
    size_t capacity;
    uint64_t negative; /* 0 or 1; 0 for zero */
};

/* Each term is followed by room for a short value. */
struct rational {
    struct { struct integer head; uint64_t limbs[3]; } num, den;
};

#define EXP_ZERO (INT64_MIN + 1)
#define EXP_NAN (INT64_MIN + 2)
#define EXP_INF (INT64_MIN + 3)

struct real {
    int64_t prec;
    int32_t sign;
    int64_t exp;
    uint64_t *limbs;
};

struct ball {
    struct real mid;
    uint64_t rad_man;
    int64_t rad_exp;
};

struct rns {
    int64_t prec;
    uint64_t *words; /* RNS_HEAD words, and then the residues, which start at a cache line */
    size_t count;
    uint64_t for_leaves[3];
};
enum { RNS_HEAD = 3 };

struct axis {
    size_t extent;
    ptrdiff_t step; /* in words */
};

struct array {
    lmb_kind kind;
    lmb_round rounding;
    int64_t prec;
    uint64_t *data;
    size_t plane, count;
    struct axis *axes;
    size_t ndim, capacity; /* equal: with `axes` they make a Go slice */
};

enum handle_kind { HANDLE_INT, HANDLE_DIVISOR, HANDLE_RAT, HANDLE_FLOAT, HANDLE_BALL, HANDLE_ARRAY, HANDLE_FORMULA, HANDLE_MONITOR, HANDLE_RNS, HANDLE_KINDS };

/* All fields are accessed atomically. */
struct monitor {
    uint32_t cancelled;
    uint32_t interruptible;
    uint32_t references;
    double progress;
};

enum { MESSAGE_SIZE = 400, MAX_ARGUMENTS = 10 };

/* The front cannot be cancelled, so it leaves to the engine a copy or a search of this length. */
enum { LONG_LIMBS = 1 << 20, LONG_TEXT = 1 << 20 };

/* Text takes two arguments: its address and its length, up to LONG_TEXT. */
union argument {
    const void *pointer;
    uint64_t integer;
    double real;
};

struct call {
    union argument arguments[MAX_ARGUMENTS];
    int32_t operation;
    lmb_status status;
    uint64_t *scratch;
    size_t scratch_words;
    struct monitor *monitor; /* or null */
    char *message;           /* MESSAGE_SIZE bytes, for the cause of a failure */
    _Bool watching;          /* out: the call has used watch_interrupts, which the front must undo */
};

/* An integer that needs more limbs than it has room for. */
struct growth {
    struct integer *z;
    size_t limbs;
    uint64_t *block; /* the front's own */
};

/* What the front does for the engine. Any thread may call these. A failure writes its cause into `why`. */
struct services {
    void *(*allocate)(size_t bytes, char *why);
    void (*release)(void *block, size_t bytes);
    void (*count_discards)(int change); /* those that a cancelled call has left running */
    int (*grow)(struct growth *growths, size_t count, char *why);
    size_t (*find)(enum handle_kind kind, void **found, const uint64_t *ids, size_t count); /* how many, from the first, are live */
    uint64_t (*make_array)(const struct array *model, struct array *owner, size_t words, char *why); /* its handle, or 0 */
    uint64_t (*make_rns)(const struct rns *model, char *why);                                        /* likewise */
    lmb_status (*free_array)(lmb_array x);
    void (*check_signals)(void);
    void (*watch_interrupts)(void);
    const uint32_t *interrupts; /* counts SIGINT while any call watches */
};

/* The engine takes settings from here, since the Go runtime sees only the environment that the process began with. */
struct start {
    struct services services;
    const char *cpu, *threads, *openmp_threads;
    uintptr_t *leaves; /* out: one for each operation, or zero */
    char tier[16];     /* out */
    char *message;     /* out, on failure */
};

#endif
