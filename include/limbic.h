/* Limbic: big integers, rationals, correctly rounded floats, balls, double-doubles, quad-doubles, RNS floats, and
 * arrays of them.
 *
 * Rules for every function:
 *  - The destination comes first, fixes the precision (in bits), and may be any of the inputs.
 *  - A failure returns a negative status and sets lmb_last_error(). It leaves the inputs intact and the
 *    destination valid: a number keeps its old value, an array may hold some old and some new elements, and a handle
 *    that was to be created is zero.
 *  - A pointer must not be null, unless it is marked LMB_OPTIONAL or its count is zero. A handle marked
 *    LMB_OPTIONAL may be zero.
 *  - Text goes into the caller's buffer `buf` of `size` bytes, with a final NUL. `*length` receives the length
 *    without the NUL, also when the buffer is short, which is LMB_ERR_BUFFER. (NULL, 0) asks for the length alone.
 *  - Distinct objects may be used from any threads at once, and any object may be read from many.
 *
 * Text of a real number is decimal (`-1.5e+05`, `.5`, `5.`, `1D3`), hexadecimal (`0x1.8p3`), a ratio of integers
 * (`1/3`), `inf`, `infinity` or `nan`, in any case. Spaces around it, underscores between digits and the Unicode
 * minus are accepted. The locale plays no part. Anything else is LMB_ERR_PARSE, with the position in the message.
 */
#ifndef LMB_LIMBIC_H
#define LMB_LIMBIC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define LMB_API __attribute__((visibility("default")))
#else
#define LMB_API
#endif

#ifndef LMB_OPTIONAL
#define LMB_OPTIONAL
#endif

#define LMB_VERSION "0.1.0"

/* ---- Limits. Past any but the exponent's, a call fails at once with LMB_ERR_LIMIT. ---- */

#define LMB_MAX_BITS 68719476736             /* 2^36: the size of an integer, and a precision */
#define LMB_MAX_DIGITS 17179869184           /* 2^34: the digits that one may ask of a float or a ball */
#define LMB_MAX_NDIM 32                      /* the dimensions of an array */
#define LMB_MAX_ELEMENTS 281474976710656     /* 2^48: the elements of an array */
#define LMB_MAX_EXPONENT 4611686018427387903 /* 2^62 - 1: a float is f * 2^e, with 1/2 <= |f| < 1 and |e| at most this */
#define LMB_MAX_ANGLE_EXPONENT 4294967296    /* 2^32: the greatest e at which a float has a sine, cosine or tangent */
#define LMB_MIN_PREC 2
#define LMB_RNS_MIN_PREC 53
#define LMB_RNS_MAX_PREC 4096

/* ---- Statuses and modes ---- */

typedef int32_t lmb_status;
#define LMB_FAILED(status) ((status) < 0)
enum {
    LMB_OK = 0,                  /* done; from a function that rounds one float, exact */
    LMB_ABOVE = 1,               /* done, and the rounded result is above the exact one */
    LMB_BELOW = 2,               /* done, and the rounded result is below the exact one */
    LMB_ERR_HANDLE = -1,         /* a zero, freed or foreign handle, or one of another kind */
    LMB_ERR_ARGUMENT = -2,       /* a null pointer, or a mode, base, index or precision that is not valid */
    LMB_ERR_PARSE = -3,          /* text that is not a number */
    LMB_ERR_DOMAIN = -4,         /* an operand for which there is no answer */
    LMB_ERR_DIVIDE_BY_ZERO = -5, /* exact division by zero */
    LMB_ERR_NO_INVERSE = -6,     /* no inverse modulo the given number */
    LMB_ERR_SINGULAR = -7,       /* a singular matrix */
    LMB_ERR_SHAPE = -8,          /* arrays whose shapes do not match */
    LMB_ERR_UNDECIDED = -9,      /* balls too wide to give the answer */
    LMB_ERR_BUFFER = -10,        /* a buffer too short */
    LMB_ERR_LIMIT = -11,         /* a size past a limit, or a value that does not fit its machine type */
    LMB_ERR_MEMORY = -12,        /* the system or the budget refused memory */
    LMB_ERR_CANCELLED = -13,     /* stopped through a monitor */
    LMB_ERR_UNSUPPORTED = -14,   /* an operation that this kind of array lacks */
    LMB_ERR_ENGINE = -15         /* liblimbic-engine.so is missing, mismatched or at fault */
};

typedef int32_t lmb_round;
enum {
    LMB_ROUND_NEAREST = 0, /* ties to even */
    LMB_ROUND_FLOOR = 1,
    LMB_ROUND_CEILING = 2,
    LMB_ROUND_TO_ZERO = 3,
    LMB_ROUND_FROM_ZERO = 4
};

/* What an array holds. */
typedef int32_t lmb_kind;
enum {
    LMB_KIND_INT = 1,
    LMB_KIND_FLOAT = 2,
    LMB_KIND_BALL = 3,
    LMB_KIND_DD = 4,
    LMB_KIND_QD = 5,
    LMB_KIND_QD_BALL = 6,
    LMB_KIND_RNS = 7
};

/* The division algorithms of lmb_int_divmod_by. */
typedef int32_t lmb_method;
enum {
    LMB_METHOD_SUBTRACTION = 0, /* repeated subtraction: a quotient of 2^LMB_MAX_SUBTRACTION_BITS or more is LMB_ERR_LIMIT */
    LMB_METHOD_RESTORING = 1,
    LMB_METHOD_NON_RESTORING = 2,
    LMB_METHOD_SRT4 = 3, /* radix-4 SRT, with digits from -2 to 2 */
    LMB_METHOD_NEWTON = 4,
    LMB_METHOD_NEWTON_CUBIC = 5,
    LMB_METHOD_GOLDSCHMIDT = 6
};
#define LMB_MAX_SUBTRACTION_BITS 20

/* How an integer is laid out as bytes: 0, for little-endian and unsigned, or a sum of these. */
typedef int32_t lmb_layout;
enum { LMB_BYTES_BIG_ENDIAN = 1, LMB_BYTES_SIGNED = 2 /* two's complement */ };

/* How lmb_float_format lays a number out. */
typedef int32_t lmb_style;
enum {
    LMB_STYLE_FIXED = 0,      /* 1234.50 */
    LMB_STYLE_SCIENTIFIC = 1, /* 1.23450e+3 */
    LMB_STYLE_HEX = 2         /* 0x1.34ap+10 */
};
enum { LMB_SHORTEST = -1 }; /* for lmb_float_format: as few digits as read back exactly */

/* A question about two balls, and its answer. */
typedef int32_t lmb_relation;
enum { LMB_LT = 1, LMB_EQ = 2, LMB_LE = 3, LMB_GT = 4, LMB_NE = 5, LMB_GE = 6 };
typedef int32_t lmb_truth;
enum { LMB_NO = 0, LMB_YES = 1, LMB_UNKNOWN = 2 };

/* What a binary form holds. */
typedef int32_t lmb_form;
enum {
    LMB_FORM_INT = 1,
    LMB_FORM_RAT = 2,
    LMB_FORM_FLOAT = 3,
    LMB_FORM_BALL = 4,
    LMB_FORM_QD = 5,
    LMB_FORM_ARRAY = 6,
    LMB_FORM_DD = 7,
    LMB_FORM_RNS = 8,
    LMB_FORM_TOTAL = 9
};

/* What a float is, apart from its sign. */
typedef int32_t lmb_class;
enum { LMB_CLASS_ZERO = 0, LMB_CLASS_REGULAR = 1, LMB_CLASS_INFINITE = 2, LMB_CLASS_NAN = 3 };

/* ---- Handles and values. A handle whose id is 0 is the zero handle: freeing it does nothing. ---- */

typedef struct { uint64_t id; } lmb_int;
typedef struct { uint64_t id; } lmb_divisor;
typedef struct { uint64_t id; } lmb_rat;
typedef struct { uint64_t id; } lmb_float;
typedef struct { uint64_t id; } lmb_ball;
typedef struct { uint64_t id; } lmb_rns;
typedef struct { uint64_t id; } lmb_array;
typedef struct { uint64_t id; } lmb_formula;
typedef struct { uint64_t id; } lmb_monitor;

/* A quad-double is the exact sum of its components. The library writes them in falling order, none overlapping
 * the next, and takes any four doubles. An infinity, a NaN or a signed zero stands in x[0], before three zeros. */
typedef struct { double x[4]; } lmb_qd;
/* A double-double is the same with two components. */
typedef struct { double x[2]; } lmb_dd;

/* ---- The library ---- */

/* The version of the loaded library, in the form of LMB_VERSION. */
LMB_API const char *lmb_version(void);
/* This thread's last failure, in words, or "". The text lasts until the thread's next failure. */
LMB_API const char *lmb_last_error(void);
/* The name of a status, such as "LMB_ERR_PARSE", or "unknown". */
LMB_API const char *lmb_status_name(lmb_status status);
/* The kernels in use: "portable", "avx2" or "avx512". The environment variable LIMBIC_CPU caps them.
 * If the engine does not load, the answer is "none", and lmb_last_error() says why. */
LMB_API const char *lmb_cpu_tier(void);
/* *count = the most threads that one call uses: the usable cores, capped by the environment variable LIMBIC_THREADS
 * or else OMP_NUM_THREADS. No result depends on it. */
LMB_API lmb_status lmb_thread_count(int *count);
/* Adds SA_ONSTACK to every signal handler that lacks it, as the engine needs. The library does so when it loads
 * the engine and in long calls. Call this after installing a handler later. */
LMB_API lmb_status lmb_check_signals(void);

/* Caps the bytes that all numbers and the scratch of running calls may hold. 0, the default, sets no cap. */
LMB_API lmb_status lmb_memory_set_limit(size_t bytes);
/* Reads that cap. */
LMB_API lmb_status lmb_memory_get_limit(size_t *bytes);
/* Reads the bytes that count against the cap now. */
LMB_API lmb_status lmb_memory_get_used(size_t *bytes);

/* Frees the constants that the library has cached, which do not count against the cap. Any thread may call this at any time. */
LMB_API lmb_status lmb_memory_clear_caches(void);

/* ---- Monitors: cancelling long calls and watching their progress ---- */

/* Creates a monitor. */
LMB_API lmb_status lmb_monitor_new(lmb_monitor *m);
/* Frees a monitor. Threads that it is attached to go on as if they had none. */
LMB_API lmb_status lmb_monitor_free(LMB_OPTIONAL lmb_monitor m);
/* Puts this thread's later calls under m, or under no monitor if m is the zero handle. */
LMB_API lmb_status lmb_monitor_attach(LMB_OPTIONAL lmb_monitor m);
/* Makes the calls under m, running or later, fail with LMB_ERR_CANCELLED until lmb_monitor_reset. A short call
 * may still succeed. A running one ends within 100 ms, unless it has begun to overwrite an array that must change
 * whole, as an operand must: it then finishes, at about the speed of a copy.
 * Any thread may call this, and so may a signal handler, given a valid handle. */
LMB_API lmb_status lmb_monitor_cancel(lmb_monitor m);
/* Withdraws a cancellation. */
LMB_API lmb_status lmb_monitor_reset(lmb_monitor m);
/* With `on`, SIGINT stops a long call under m with LMB_ERR_CANCELLED, that call alone, and then goes on to the host's
 * handler. It has no effect while SIGINT is ignored or has its default action. A call is long after about 0.1 ms. */
LMB_API lmb_status lmb_monitor_set_interruptible(lmb_monitor m, int on);
/* Reads, from any thread, an estimate of how much of the latest call under m is done, from 0 to 1. It never falls
 * within a call. */
LMB_API lmb_status lmb_monitor_get_progress(double *share, lmb_monitor m);

/* ---- Integers: exact, and as long as they need to be ---- */

/* Creates an integer with the value 0. */
LMB_API lmb_status lmb_int_new(lmb_int *z);
/* Frees an integer. */
LMB_API lmb_status lmb_int_free(LMB_OPTIONAL lmb_int x);
/* z = x. */
LMB_API lmb_status lmb_int_set(lmb_int z, lmb_int x);
/* z = value. */
LMB_API lmb_status lmb_int_set_i64(lmb_int z, int64_t value);
/* z = value. */
LMB_API lmb_status lmb_int_set_u64(lmb_int z, uint64_t value);
/* *value = x, or LMB_ERR_LIMIT if it does not fit. */
LMB_API lmb_status lmb_int_get_i64(int64_t *value, lmb_int x);
/* *value = x, or LMB_ERR_LIMIT if it does not fit. */
LMB_API lmb_status lmb_int_get_u64(uint64_t *value, lmb_int x);
/* z = value, rounded to an integer, with the status of a function that rounds a float. An infinity or NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_int_set_double(lmb_int z, double value, lmb_round rounding);
/* *value = x, rounded once, with the status of a function that rounds a float. */
LMB_API lmb_status lmb_int_get_double(double *value, lmb_int x, lmb_round rounding);
/* Sets z from the limbs of its magnitude, least significant first, and its sign. */
LMB_API lmb_status lmb_int_set_limbs(lmb_int z, const uint64_t *limbs, size_t count, int negative);
/* Writes the limbs of |x|, least significant first, and their number, which is 0 for zero. `size` is the room
 * in limbs; it works as it does for text. */
LMB_API lmb_status lmb_int_get_limbs(uint64_t *limbs, size_t size, LMB_OPTIONAL size_t *length, lmb_int x);
/* Reads an integer in a base from 2 to 36. Base 0 means 10, unless the prefix 0x, 0o or 0b names another. */
LMB_API lmb_status lmb_int_set_str(lmb_int z, const char *text, int base);
/* Writes x in a base from 2 to 36, in lower case, with no prefix. */
LMB_API lmb_status lmb_int_get_str(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_int x, int base);
/* Reads an integer from `count` bytes. */
LMB_API lmb_status lmb_int_set_bytes(lmb_int z, const uint8_t *bytes, size_t count, lmb_layout layout);
/* Writes the fewest bytes that hold x, which are none for zero, and their number. `size` works as it does for text.
 * A negative x without LMB_BYTES_SIGNED is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_int_get_bytes(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, lmb_int x, lmb_layout layout);
/* *sign = -1, 0 or 1. */
LMB_API lmb_status lmb_int_sign(int *sign, lmb_int x);
/* *bits = the number of bits in |x|, which is 0 for zero. */
LMB_API lmb_status lmb_int_bit_length(uint64_t *bits, lmb_int x);
/* *order = -1, 0 or 1 as x is less than, equal to or greater than y. */
LMB_API lmb_status lmb_int_cmp(int *order, lmb_int x, lmb_int y);
/* z = -x. */
LMB_API lmb_status lmb_int_neg(lmb_int z, lmb_int x);
/* z = |x|. */
LMB_API lmb_status lmb_int_abs(lmb_int z, lmb_int x);
/* z = x + y. */
LMB_API lmb_status lmb_int_add(lmb_int z, lmb_int x, lmb_int y);
/* z = x - y. */
LMB_API lmb_status lmb_int_sub(lmb_int z, lmb_int x, lmb_int y);
/* z = x * y. */
LMB_API lmb_status lmb_int_mul(lmb_int z, lmb_int x, lmb_int y);
/* q = x / y, rounded to an integer, and r = x - q * y. q and r must be different objects. */
LMB_API lmb_status lmb_int_divmod(LMB_OPTIONAL lmb_int q, LMB_OPTIONAL lmb_int r, lmb_int x, lmb_int y, lmb_round rounding);
/* lmb_int_divmod by a chosen textbook algorithm, for study and for checking hardware designs. All give the same
 * result, and all are slower. */
LMB_API lmb_status lmb_int_divmod_by(LMB_OPTIONAL lmb_int q, LMB_OPTIONAL lmb_int r, lmb_int x, lmb_int y, lmb_round rounding, lmb_method method);
/* z = x / y, or LMB_ERR_DOMAIN if y does not divide x. */
LMB_API lmb_status lmb_int_div_exact(lmb_int z, lmb_int x, lmb_int y);
/* z = x^n, where 0^0 is 1. */
LMB_API lmb_status lmb_int_pow(lmb_int z, lmb_int x, uint64_t n);
/* s = the square root of x, rounded down, and r = x - s^2. A negative x is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_int_sqrt(LMB_OPTIONAL lmb_int s, LMB_OPTIONAL lmb_int r, lmb_int x);
/* s = the n-th root of x, rounded towards zero, and r = x - s^n. A zero n, or an even n with a negative x, is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_int_root(LMB_OPTIONAL lmb_int s, LMB_OPTIONAL lmb_int r, lmb_int x, uint64_t n);
/* z = the greatest common divisor of x and y, which is not negative, and is 0 only if both are. */
LMB_API lmb_status lmb_int_gcd(lmb_int z, lmb_int x, lmb_int y);
/* g = gcd(x, y) = s * x + t * y. Of all such pairs this has the least |s|, and s has the sign of x on a tie; t = 0 if y is. */
LMB_API lmb_status lmb_int_gcd_ext(LMB_OPTIONAL lmb_int g, LMB_OPTIONAL lmb_int s, LMB_OPTIONAL lmb_int t, lmb_int x, lmb_int y);
/* z = the least common multiple of x and y, which is not negative, and is 0 if either is. */
LMB_API lmb_status lmb_int_lcm(lmb_int z, lmb_int x, lmb_int y);
/* z = n!. */
LMB_API lmb_status lmb_int_factorial(lmb_int z, uint64_t n);
/* z = n (n - 1) ... (n - k + 1) / k!, for any n. */
LMB_API lmb_status lmb_int_binomial(lmb_int z, lmb_int n, uint64_t k);

/* Bit operations take a negative number as its two's complement, with ones above it for ever. */

/* z = x & y. */
LMB_API lmb_status lmb_int_and(lmb_int z, lmb_int x, lmb_int y);
/* z = x | y. */
LMB_API lmb_status lmb_int_or(lmb_int z, lmb_int x, lmb_int y);
/* z = x ^ y. */
LMB_API lmb_status lmb_int_xor(lmb_int z, lmb_int x, lmb_int y);
/* z = ~x, which is -x - 1. */
LMB_API lmb_status lmb_int_not(lmb_int z, lmb_int x);
/* *bit = bit `index` of x. */
LMB_API lmb_status lmb_int_get_bit(int *bit, lmb_int x, uint64_t index);
/* *count = the number of ones in |x|. */
LMB_API lmb_status lmb_int_bit_count(uint64_t *count, lmb_int x);
/* z = x * 2^bits. */
LMB_API lmb_status lmb_int_shift_left(lmb_int z, lmb_int x, uint64_t bits);
/* z = floor(x / 2^bits). */
LMB_API lmb_status lmb_int_shift_right(lmb_int z, lmb_int x, uint64_t bits);

/* ---- Prepared divisors and modular arithmetic ----
 *
 * A modular result lies from 0 to |m| - 1, and m = 0 is LMB_ERR_DIVIDE_BY_ZERO. None of this is constant-time:
 * do not use it on secrets.
 */

/* Creates a divisor with the value 0. */
LMB_API lmb_status lmb_divisor_new(lmb_divisor *d);
/* Frees a divisor. */
LMB_API lmb_status lmb_divisor_free(LMB_OPTIONAL lmb_divisor d);
/* Prepares d for many divisions by y, of which it keeps a copy. A zero y is LMB_ERR_DIVIDE_BY_ZERO. */
LMB_API lmb_status lmb_divisor_set(lmb_divisor d, lmb_int y);
/* lmb_int_divmod by a prepared divisor. */
LMB_API lmb_status lmb_int_divmod_prepared(LMB_OPTIONAL lmb_int q, LMB_OPTIONAL lmb_int r, lmb_int x, lmb_divisor d, lmb_round rounding);
/* z = x * y modulo m. */
LMB_API lmb_status lmb_int_mul_mod(lmb_int z, lmb_int x, lmb_int y, lmb_int m);
/* z = x * y modulo a prepared divisor. */
LMB_API lmb_status lmb_int_mul_mod_prepared(lmb_int z, lmb_int x, lmb_int y, lmb_divisor m);
/* z = x^e modulo m. A negative e needs the inverse of x. */
LMB_API lmb_status lmb_int_pow_mod(lmb_int z, lmb_int x, lmb_int e, lmb_int m);
/* z = the inverse of x modulo m, or LMB_ERR_NO_INVERSE. */
LMB_API lmb_status lmb_int_inv_mod(lmb_int z, lmb_int x, lmb_int m);
/* Finds how to divide unsigned words of `bits` bits, from 1 to 64, by a constant that fits in one: for every word n,
 * floor(n / divisor) = floor(n * M / 2^(bits + *shift)), where M = *multiplier + *overflow * 2^bits. *overflow is
 * 0 or 1, and *shift is the least for which any M works. */
LMB_API lmb_status lmb_word_divisor(uint64_t *multiplier, int *overflow, int *shift, uint64_t divisor, int bits);

/* ---- Rationals: exact, in lowest terms, with a positive denominator ---- */

/* Creates a rational with the value 0. */
LMB_API lmb_status lmb_rat_new(lmb_rat *z);
/* Frees a rational. */
LMB_API lmb_status lmb_rat_free(LMB_OPTIONAL lmb_rat x);
/* z = x. */
LMB_API lmb_status lmb_rat_set(lmb_rat z, lmb_rat x);
/* z = value. */
LMB_API lmb_status lmb_rat_set_i64(lmb_rat z, int64_t value);
/* z = value. */
LMB_API lmb_status lmb_rat_set_u64(lmb_rat z, uint64_t value);
/* z = x. */
LMB_API lmb_status lmb_rat_set_int(lmb_rat z, lmb_int x);
/* z = x, rounded to an integer: LMB_ROUND_FLOOR gives the floor, and LMB_ROUND_CEILING the ceiling. */
LMB_API lmb_status lmb_rat_get_int(lmb_int z, lmb_rat x, lmb_round rounding);
/* z = numerator / denominator. */
LMB_API lmb_status lmb_rat_set_ratio(lmb_rat z, lmb_int numerator, lmb_int denominator);
/* Writes the numerator and the denominator of x. */
LMB_API lmb_status lmb_rat_get_ratio(LMB_OPTIONAL lmb_int numerator, LMB_OPTIONAL lmb_int denominator, lmb_rat x);
/* z = value, exactly. An infinity or NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_rat_set_double(lmb_rat z, double value);
/* *value = x, rounded once, with the status of a function that rounds a float. */
LMB_API lmb_status lmb_rat_get_double(double *value, lmb_rat x, lmb_round rounding);
/* z = x, exactly. An infinity or NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_rat_set_float(lmb_rat z, lmb_float x);
/* Reads a real number exactly: `-3/4`, `0.125`, `1e-3`. An infinity or NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_rat_set_str(lmb_rat z, const char *text);
/* Writes x in decimal as `-3/4`, or as `5` if it is an integer. */
LMB_API lmb_status lmb_rat_get_str(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_rat x);
/* *sign = -1, 0 or 1. */
LMB_API lmb_status lmb_rat_sign(int *sign, lmb_rat x);
/* *order = -1, 0 or 1 as x is less than, equal to or greater than y. */
LMB_API lmb_status lmb_rat_cmp(int *order, lmb_rat x, lmb_rat y);
/* z = -x. */
LMB_API lmb_status lmb_rat_neg(lmb_rat z, lmb_rat x);
/* z = |x|. */
LMB_API lmb_status lmb_rat_abs(lmb_rat z, lmb_rat x);
/* z = x + y. */
LMB_API lmb_status lmb_rat_add(lmb_rat z, lmb_rat x, lmb_rat y);
/* z = x - y. */
LMB_API lmb_status lmb_rat_sub(lmb_rat z, lmb_rat x, lmb_rat y);
/* z = x * y. */
LMB_API lmb_status lmb_rat_mul(lmb_rat z, lmb_rat x, lmb_rat y);
/* z = x / y. */
LMB_API lmb_status lmb_rat_div(lmb_rat z, lmb_rat x, lmb_rat y);
/* z = x^n, where 0^0 is 1. */
LMB_API lmb_status lmb_rat_pow(lmb_rat z, lmb_rat x, int64_t n);

/* ---- Floats: binary, correctly rounded ----
 *
 * Zeros, infinities and NaN follow IEEE 754, so 1/0 and sqrt(-1) succeed. There are no subnormals: past the
 * exponent range a result rounds to zero, the least or greatest float, or infinity. Operands may differ in
 * precision. A function that takes a rounding mode returns LMB_OK, LMB_ABOVE or LMB_BELOW, unless it writes text.
 */

/* Creates a float of `prec` bits with the value +0. */
LMB_API lmb_status lmb_float_new(lmb_float *z, int64_t prec);
/* Frees a float. */
LMB_API lmb_status lmb_float_free(LMB_OPTIONAL lmb_float x);
/* *prec = the precision of x. */
LMB_API lmb_status lmb_float_get_prec(int64_t *prec, lmb_float x);
/* *result = the class of x. */
LMB_API lmb_status lmb_float_get_class(lmb_class *result, lmb_float x);
/* *sign = -1, 0 or 1. NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_float_sign(int *sign, lmb_float x);
/* *negative = 1 if x is below zero or is -0, and 0 otherwise. */
LMB_API lmb_status lmb_float_signbit(int *negative, lmb_float x);
/* z = x. */
LMB_API lmb_status lmb_float_set(lmb_float z, lmb_float x, lmb_round rounding);
/* z = value. */
LMB_API lmb_status lmb_float_set_i64(lmb_float z, int64_t value, lmb_round rounding);
/* z = value. */
LMB_API lmb_status lmb_float_set_u64(lmb_float z, uint64_t value, lmb_round rounding);
/* z = value. */
LMB_API lmb_status lmb_float_set_double(lmb_float z, double value, lmb_round rounding);
/* *value = x, rounded once, subnormals included. */
LMB_API lmb_status lmb_float_get_double(double *value, lmb_float x, lmb_round rounding);
/* z = x. */
LMB_API lmb_status lmb_float_set_int(lmb_float z, lmb_int x, lmb_round rounding);
/* z = x, rounded to an integer. An infinity or NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_float_get_int(lmb_int z, lmb_float x, lmb_round rounding);
/* The same into *value. An integer that does not fit is LMB_ERR_LIMIT. */
LMB_API lmb_status lmb_float_get_i64(int64_t *value, lmb_float x, lmb_round rounding);
/* The same into *value. An integer that does not fit is LMB_ERR_LIMIT. */
LMB_API lmb_status lmb_float_get_u64(uint64_t *value, lmb_float x, lmb_round rounding);
/* z = mantissa * 2^exponent. */
LMB_API lmb_status lmb_float_set_int_2exp(lmb_float z, lmb_int mantissa, int64_t exponent, lmb_round rounding);
/* Writes x as mantissa * 2^exponent, with an odd mantissa, or both zero. An infinity or NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_float_get_int_2exp(lmb_int mantissa, int64_t *exponent, lmb_float x);
/* z = x. */
LMB_API lmb_status lmb_float_set_rat(lmb_float z, lmb_rat x, lmb_round rounding);
/* z = *x. */
LMB_API lmb_status lmb_float_set_dd(lmb_float z, const lmb_dd *x, lmb_round rounding);
/* z = *x. */
LMB_API lmb_status lmb_float_set_qd(lmb_float z, const lmb_qd *x, lmb_round rounding);
/* Reads a real number. */
LMB_API lmb_status lmb_float_set_str(lmb_float z, const char *text, lmb_round rounding);
/* Writes x with `digits` significant decimal digits, as `0.0012500`, `125.00` or `1.2500e+30`. Zero `digits`
 * means the shortest text that reads back as x, at its precision and to nearest, whatever `rounding` is. */
LMB_API lmb_status lmb_float_get_str(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_float x, int64_t digits, lmb_round rounding);
/* Writes x in a style, with `digits` digits after the point, or LMB_SHORTEST. */
LMB_API lmb_status lmb_float_format(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_float x, lmb_style style, int64_t digits, lmb_round rounding);
/* *order = -1, 0 or 1 as x is less than, equal to or greater than y. A NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_float_cmp(int *order, lmb_float x, lmb_float y);
/* z = -x. */
LMB_API lmb_status lmb_float_neg(lmb_float z, lmb_float x, lmb_round rounding);
/* z = |x|. */
LMB_API lmb_status lmb_float_abs(lmb_float z, lmb_float x, lmb_round rounding);
/* z = x + y. */
LMB_API lmb_status lmb_float_add(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = x - y. */
LMB_API lmb_status lmb_float_sub(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = x * y. */
LMB_API lmb_status lmb_float_mul(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = x / y. */
LMB_API lmb_status lmb_float_div(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = the square root of x. */
LMB_API lmb_status lmb_float_sqrt(lmb_float z, lmb_float x, lmb_round rounding);
/* z = x^2. */
LMB_API lmb_status lmb_float_sqr(lmb_float z, lmb_float x, lmb_round rounding);
/* z = x * y + w, rounded once. */
LMB_API lmb_status lmb_float_fma(lmb_float z, lmb_float x, lmb_float y, lmb_float w, lmb_round rounding);
/* z = 1 / the square root of x. Either zero gives +Inf. */
LMB_API lmb_status lmb_float_rsqrt(lmb_float z, lmb_float x, lmb_round rounding);
/* z = the cube root of x. */
LMB_API lmb_status lmb_float_cbrt(lmb_float z, lmb_float x, lmb_round rounding);
/* z = the n-th root of x. It is NaN if n is 0, or if n is even and x is below zero. */
LMB_API lmb_status lmb_float_root(lmb_float z, lmb_float x, uint64_t n, lmb_round rounding);
/* z = the square root of x^2 + y^2. */
LMB_API lmb_status lmb_float_hypot(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = x - n * y, where n is x / y rounded towards zero. */
LMB_API lmb_status lmb_float_fmod(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = x - n * y, where n is x / y rounded to nearest, ties to even. */
LMB_API lmb_status lmb_float_remainder(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = x rounded, once, to an integer that z can hold: the floor with LMB_ROUND_FLOOR, and so on. */
LMB_API lmb_status lmb_float_rint(lmb_float z, lmb_float x, lmb_round rounding);
/* lmb_float_rint with LMB_ROUND_FLOOR. It returns the side. */
LMB_API lmb_status lmb_float_floor(lmb_float z, lmb_float x);
/* lmb_float_rint with LMB_ROUND_CEILING. It returns the side. */
LMB_API lmb_status lmb_float_ceil(lmb_float z, lmb_float x);
/* lmb_float_rint with LMB_ROUND_TO_ZERO. It returns the side. */
LMB_API lmb_status lmb_float_trunc(lmb_float z, lmb_float x);
/* z = the nearest integer to x that z can hold, with ties away from zero. It returns the side. */
LMB_API lmb_status lmb_float_round(lmb_float z, lmb_float x);
/* z * 2^*exponent = x rounded, with 1/2 <= |z| < 1. A zero, an infinity or NaN is copied, with the exponent 0. */
LMB_API lmb_status lmb_float_frexp(lmb_float z, int64_t *exponent, lmb_float x, lmb_round rounding);
/* z = x * 2^exponent. */
LMB_API lmb_status lmb_float_ldexp(lmb_float z, lmb_float x, int64_t exponent, lmb_round rounding);
/* z = the least float of its precision that is above x. +Inf and NaN stay. */
LMB_API lmb_status lmb_float_next_up(lmb_float z, lmb_float x);
/* z = the greatest float of its precision that is below x. -Inf and NaN stay. */
LMB_API lmb_status lmb_float_next_down(lmb_float z, lmb_float x);
/* z = the lesser of x and y, where -0 is below +0. If one is NaN, z = the other. */
LMB_API lmb_status lmb_float_min(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = the greater of x and y, by the same rules. */
LMB_API lmb_status lmb_float_max(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = |x| with the sign of y. */
LMB_API lmb_status lmb_float_copysign(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = the sum of `count` floats, rounded once. With none it is +0. */
LMB_API lmb_status lmb_float_sum(lmb_float z, const lmb_float *x, size_t count, lmb_round rounding);
/* z = the sum of x[i] * y[i] for i below `count`, rounded once. */
LMB_API lmb_status lmb_float_dot(lmb_float z, const lmb_float *x, const lmb_float *y, size_t count, lmb_round rounding);

/* Mixed operations take the other operand exactly. An integer zero has no sign: adding it changes nothing, and it
 * multiplies and divides as +0 does. */

/* z = x + y. */
LMB_API lmb_status lmb_float_add_int(lmb_float z, lmb_float x, lmb_int y, lmb_round rounding);
/* z = x - y. */
LMB_API lmb_status lmb_float_sub_int(lmb_float z, lmb_float x, lmb_int y, lmb_round rounding);
/* z = x * y. */
LMB_API lmb_status lmb_float_mul_int(lmb_float z, lmb_float x, lmb_int y, lmb_round rounding);
/* z = x / y. */
LMB_API lmb_status lmb_float_div_int(lmb_float z, lmb_float x, lmb_int y, lmb_round rounding);
/* z = x - y. */
LMB_API lmb_status lmb_float_int_sub(lmb_float z, lmb_int x, lmb_float y, lmb_round rounding);
/* z = x / y. */
LMB_API lmb_status lmb_float_int_div(lmb_float z, lmb_int x, lmb_float y, lmb_round rounding);
/* As lmb_float_cmp. */
LMB_API lmb_status lmb_float_cmp_int(int *order, lmb_float x, lmb_int y);
/* z = x + y. */
LMB_API lmb_status lmb_float_add_i64(lmb_float z, lmb_float x, int64_t y, lmb_round rounding);
/* z = x - y. */
LMB_API lmb_status lmb_float_sub_i64(lmb_float z, lmb_float x, int64_t y, lmb_round rounding);
/* z = x * y. */
LMB_API lmb_status lmb_float_mul_i64(lmb_float z, lmb_float x, int64_t y, lmb_round rounding);
/* z = x / y. */
LMB_API lmb_status lmb_float_div_i64(lmb_float z, lmb_float x, int64_t y, lmb_round rounding);
/* z = x - y. */
LMB_API lmb_status lmb_float_i64_sub(lmb_float z, int64_t x, lmb_float y, lmb_round rounding);
/* z = x / y. */
LMB_API lmb_status lmb_float_i64_div(lmb_float z, int64_t x, lmb_float y, lmb_round rounding);
/* As lmb_float_cmp. */
LMB_API lmb_status lmb_float_cmp_i64(int *order, lmb_float x, int64_t y);
/* z = x + y. */
LMB_API lmb_status lmb_float_add_double(lmb_float z, lmb_float x, double y, lmb_round rounding);
/* z = x - y. */
LMB_API lmb_status lmb_float_sub_double(lmb_float z, lmb_float x, double y, lmb_round rounding);
/* z = x * y. */
LMB_API lmb_status lmb_float_mul_double(lmb_float z, lmb_float x, double y, lmb_round rounding);
/* z = x / y. */
LMB_API lmb_status lmb_float_div_double(lmb_float z, lmb_float x, double y, lmb_round rounding);
/* z = x - y. */
LMB_API lmb_status lmb_float_double_sub(lmb_float z, double x, lmb_float y, lmb_round rounding);
/* z = x / y. */
LMB_API lmb_status lmb_float_double_div(lmb_float z, double x, lmb_float y, lmb_round rounding);
/* As lmb_float_cmp. */
LMB_API lmb_status lmb_float_cmp_double(int *order, lmb_float x, double y);

/* Elementary functions are correctly rounded, with the special values of IEEE 754. Angles are in radians; one past
 * LMB_MAX_ANGLE_EXPONENT is LMB_ERR_LIMIT. */

/* z = e^x. */
LMB_API lmb_status lmb_float_exp(lmb_float z, lmb_float x, lmb_round rounding);
/* z = 2^x. */
LMB_API lmb_status lmb_float_exp2(lmb_float z, lmb_float x, lmb_round rounding);
/* z = 10^x. */
LMB_API lmb_status lmb_float_exp10(lmb_float z, lmb_float x, lmb_round rounding);
/* z = e^x - 1. */
LMB_API lmb_status lmb_float_expm1(lmb_float z, lmb_float x, lmb_round rounding);
/* z = the natural logarithm of x. */
LMB_API lmb_status lmb_float_log(lmb_float z, lmb_float x, lmb_round rounding);
/* z = the logarithm of x to base 2. */
LMB_API lmb_status lmb_float_log2(lmb_float z, lmb_float x, lmb_round rounding);
/* z = the logarithm of x to base 10. */
LMB_API lmb_status lmb_float_log10(lmb_float z, lmb_float x, lmb_round rounding);
/* z = log(1 + x). */
LMB_API lmb_status lmb_float_log1p(lmb_float z, lmb_float x, lmb_round rounding);
/* z = sin x. */
LMB_API lmb_status lmb_float_sin(lmb_float z, lmb_float x, lmb_round rounding);
/* z = cos x. */
LMB_API lmb_status lmb_float_cos(lmb_float z, lmb_float x, lmb_round rounding);
/* z = tan x. */
LMB_API lmb_status lmb_float_tan(lmb_float z, lmb_float x, lmb_round rounding);
/* z = asin x. */
LMB_API lmb_status lmb_float_asin(lmb_float z, lmb_float x, lmb_round rounding);
/* z = acos x. */
LMB_API lmb_status lmb_float_acos(lmb_float z, lmb_float x, lmb_round rounding);
/* z = atan x. */
LMB_API lmb_status lmb_float_atan(lmb_float z, lmb_float x, lmb_round rounding);
/* z = sinh x. */
LMB_API lmb_status lmb_float_sinh(lmb_float z, lmb_float x, lmb_round rounding);
/* z = cosh x. */
LMB_API lmb_status lmb_float_cosh(lmb_float z, lmb_float x, lmb_round rounding);
/* z = tanh x. */
LMB_API lmb_status lmb_float_tanh(lmb_float z, lmb_float x, lmb_round rounding);
/* z = asinh x. */
LMB_API lmb_status lmb_float_asinh(lmb_float z, lmb_float x, lmb_round rounding);
/* z = acosh x. */
LMB_API lmb_status lmb_float_acosh(lmb_float z, lmb_float x, lmb_round rounding);
/* z = atanh x. */
LMB_API lmb_status lmb_float_atanh(lmb_float z, lmb_float x, lmb_round rounding);
/* s = sin x and c = cos x. s and c must be different objects. The status is LMB_OK, and their sides go to the pointers. */
LMB_API lmb_status lmb_float_sin_cos(lmb_float s, lmb_float c, LMB_OPTIONAL lmb_status *s_side, LMB_OPTIONAL lmb_status *c_side, lmb_float x, lmb_round rounding);
/* z = the angle of the point (x, y), from -pi to pi. */
LMB_API lmb_status lmb_float_atan2(lmb_float z, lmb_float y, lmb_float x, lmb_round rounding);
/* z = x^y. */
LMB_API lmb_status lmb_float_pow(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = x^n. */
LMB_API lmb_status lmb_float_pow_i64(lmb_float z, lmb_float x, int64_t n, lmb_round rounding);
/* z = 1 / cos x. */
LMB_API lmb_status lmb_float_sec(lmb_float z, lmb_float x, lmb_round rounding);
/* z = 1 / sin x. */
LMB_API lmb_status lmb_float_csc(lmb_float z, lmb_float x, lmb_round rounding);
/* z = 1 / tan x. */
LMB_API lmb_status lmb_float_cot(lmb_float z, lmb_float x, lmb_round rounding);
/* z = 1 / cosh x. */
LMB_API lmb_status lmb_float_sech(lmb_float z, lmb_float x, lmb_round rounding);
/* z = 1 / sinh x. */
LMB_API lmb_status lmb_float_csch(lmb_float z, lmb_float x, lmb_round rounding);
/* z = 1 / tanh x. */
LMB_API lmb_status lmb_float_coth(lmb_float z, lmb_float x, lmb_round rounding);
/* z = 2^x - 1. */
LMB_API lmb_status lmb_float_exp2m1(lmb_float z, lmb_float x, lmb_round rounding);
/* z = 10^x - 1. */
LMB_API lmb_status lmb_float_exp10m1(lmb_float z, lmb_float x, lmb_round rounding);
/* z = log2(1 + x). */
LMB_API lmb_status lmb_float_log2p1(lmb_float z, lmb_float x, lmb_round rounding);
/* z = log10(1 + x). */
LMB_API lmb_status lmb_float_log10p1(lmb_float z, lmb_float x, lmb_round rounding);
/* z = sin(2 pi x / u). It is NaN if u is 0. An exact zero has the sign of x. */
LMB_API lmb_status lmb_float_sinu(lmb_float z, lmb_float x, uint64_t u, lmb_round rounding);
/* z = cos(2 pi x / u). It is NaN if u is 0. An exact zero is +0. */
LMB_API lmb_status lmb_float_cosu(lmb_float z, lmb_float x, uint64_t u, lmb_round rounding);
/* z = tan(2 pi x / u). It is NaN if u is 0. At a zero or a pole it is the quotient of sinu and cosu. */
LMB_API lmb_status lmb_float_tanu(lmb_float z, lmb_float x, uint64_t u, lmb_round rounding);
/* z = asin(x) * u / (2 pi). */
LMB_API lmb_status lmb_float_asinu(lmb_float z, lmb_float x, uint64_t u, lmb_round rounding);
/* z = acos(x) * u / (2 pi). */
LMB_API lmb_status lmb_float_acosu(lmb_float z, lmb_float x, uint64_t u, lmb_round rounding);
/* z = atan(x) * u / (2 pi). */
LMB_API lmb_status lmb_float_atanu(lmb_float z, lmb_float x, uint64_t u, lmb_round rounding);
/* z = atan2(y, x) * u / (2 pi). */
LMB_API lmb_status lmb_float_atan2u(lmb_float z, lmb_float y, lmb_float x, uint64_t u, lmb_round rounding);
/* z = sin(pi x), which is sinu with u = 2. */
LMB_API lmb_status lmb_float_sinpi(lmb_float z, lmb_float x, lmb_round rounding);
/* z = cos(pi x), which is cosu with u = 2. */
LMB_API lmb_status lmb_float_cospi(lmb_float z, lmb_float x, lmb_round rounding);
/* z = tan(pi x), which is tanu with u = 2. */
LMB_API lmb_status lmb_float_tanpi(lmb_float z, lmb_float x, lmb_round rounding);
/* z = asin(x) / pi. */
LMB_API lmb_status lmb_float_asinpi(lmb_float z, lmb_float x, lmb_round rounding);
/* z = acos(x) / pi. */
LMB_API lmb_status lmb_float_acospi(lmb_float z, lmb_float x, lmb_round rounding);
/* z = atan(x) / pi. */
LMB_API lmb_status lmb_float_atanpi(lmb_float z, lmb_float x, lmb_round rounding);
/* z = atan2(y, x) / pi. */
LMB_API lmb_status lmb_float_atan2pi(lmb_float z, lmb_float y, lmb_float x, lmb_round rounding);
/* z = (1 + x)^n. It is NaN if x is below -1, and otherwise 1 if n is 0. */
LMB_API lmb_status lmb_float_compound(lmb_float z, lmb_float x, int64_t n, lmb_round rounding);
/* z = e^(y log x). Unlike pow, it is NaN for x below zero, for any NaN, and for 0^0, Inf^0 and 1^Inf. */
LMB_API lmb_status lmb_float_powr(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = the n-th root of x, which for a negative n is 1 / the root of order -n. */
LMB_API lmb_status lmb_float_root_i64(lmb_float z, lmb_float x, int64_t n, lmb_round rounding);
/* z = the arithmetic-geometric mean of x and y. Zero and a finite number give +0; otherwise a negative operand gives NaN. */
LMB_API lmb_status lmb_float_agm(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = x - y if x > y, and otherwise 0. That zero is +0, and NaN gives NaN. */
LMB_API lmb_status lmb_float_dim(lmb_float z, lmb_float x, lmb_float y, lmb_round rounding);
/* z = x * y - w. It is rounded once. */
LMB_API lmb_status lmb_float_fms(lmb_float z, lmb_float x, lmb_float y, lmb_float w, lmb_round rounding);
/* z = x * y + v * w. It is rounded once. */
LMB_API lmb_status lmb_float_fmma(lmb_float z, lmb_float x, lmb_float y, lmb_float v, lmb_float w, lmb_round rounding);
/* z = x * y - v * w. It is rounded once. */
LMB_API lmb_status lmb_float_fmms(lmb_float z, lmb_float x, lmb_float y, lmb_float v, lmb_float w, lmb_round rounding);
/* z = n! */
LMB_API lmb_status lmb_float_factorial(lmb_float z, uint64_t n, lmb_round rounding);
/* z = x less its whole part. It has the sign of x, and is zero for an infinity. */
LMB_API lmb_status lmb_float_frac(lmb_float z, lmb_float x, lmb_round rounding);
/* s = sinh x and c = cosh x. s and c must be different objects. The status is LMB_OK, and their sides go to the pointers. */
LMB_API lmb_status lmb_float_sinh_cosh(lmb_float s, lmb_float c, LMB_OPTIONAL lmb_status *s_side, LMB_OPTIONAL lmb_status *c_side, lmb_float x, lmb_round rounding);
/* z = pi. */
LMB_API lmb_status lmb_float_const_pi(lmb_float z, lmb_round rounding);
/* z = e. */
LMB_API lmb_status lmb_float_const_e(lmb_float z, lmb_round rounding);
/* z = log 2. */
LMB_API lmb_status lmb_float_const_log2(lmb_float z, lmb_round rounding);
/* z = Euler's constant, 0.577... */
LMB_API lmb_status lmb_float_const_euler(lmb_float z, lmb_round rounding);
/* z = Catalan's constant, 0.915... */
LMB_API lmb_status lmb_float_const_catalan(lmb_float z, lmb_round rounding);

/* ---- Balls: a float midpoint and a radius, which together contain the true value ----
 *
 * A result contains the exact result for every choice of points in the operands. Where no finite ball does (a
 * divisor that holds zero, the root of a ball that reaches below zero, an infinity or NaN, overflow), the call
 * succeeds with the ball that contains everything: midpoint 0, radius infinite, `[+/- inf]` as text.
 */

#define LMB_RADIUS_PREC 30 /* a float of this precision holds any radius exactly */

/* Creates a ball with a midpoint of `prec` bits and the exact value 0. */
LMB_API lmb_status lmb_ball_new(lmb_ball *z, int64_t prec);
/* Frees a ball. */
LMB_API lmb_status lmb_ball_free(LMB_OPTIONAL lmb_ball x);
/* *prec = the precision of the midpoint of x. */
LMB_API lmb_status lmb_ball_get_prec(int64_t *prec, lmb_ball x);
/* z contains x. */
LMB_API lmb_status lmb_ball_set(lmb_ball z, lmb_ball x);
/* z contains value. */
LMB_API lmb_status lmb_ball_set_i64(lmb_ball z, int64_t value);
/* z contains value. */
LMB_API lmb_status lmb_ball_set_u64(lmb_ball z, uint64_t value);
/* z contains value. */
LMB_API lmb_status lmb_ball_set_double(lmb_ball z, double value);
/* z contains x. */
LMB_API lmb_status lmb_ball_set_int(lmb_ball z, lmb_int x);
/* z contains x. */
LMB_API lmb_status lmb_ball_set_rat(lmb_ball z, lmb_rat x);
/* z contains x. */
LMB_API lmb_status lmb_ball_set_float(lmb_ball z, lmb_float x);
/* z contains *x. */
LMB_API lmb_status lmb_ball_set_dd(lmb_ball z, const lmb_dd *x);
/* z contains *x. */
LMB_API lmb_status lmb_ball_set_qd(lmb_ball z, const lmb_qd *x);
/* z contains mid +/- rad. A radius below zero is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_ball_set_mid_rad(lmb_ball z, lmb_float mid, lmb_float rad);
/* z contains every number from lower to upper. Bounds in the wrong order are LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_ball_set_bounds(lmb_ball z, lmb_float lower, lmb_float upper);
/* z = the midpoint of x, rounded as a float is. */
LMB_API lmb_status lmb_ball_get_mid(lmb_float z, lmb_ball x, lmb_round rounding);
/* z = the radius of x, rounded up. */
LMB_API lmb_status lmb_ball_get_rad(lmb_float z, lmb_ball x);
/* z = the least point of x, rounded down. */
LMB_API lmb_status lmb_ball_get_lower(lmb_float z, lmb_ball x);
/* z = the greatest point of x, rounded up. */
LMB_API lmb_status lmb_ball_get_upper(lmb_float z, lmb_ball x);
/* Reads a real number, `mid +/- rad` or `+/- rad`, with or without square brackets. `+-` and the plus-minus
 * sign serve for `+/-`. */
LMB_API lmb_status lmb_ball_set_str(lmb_ball z, const char *text);
/* Writes a ball that contains x, as `[3.14159 +/- 2.66e-6]`. The midpoint shows only correct digits: every point
 * of x is within one unit of the last. It shows at most `digits` of them, or all if `digits` is zero. With no
 * correct digit the text is `[+/- 4.1]`; an exact value that fits is written as a plain number. */
LMB_API lmb_status lmb_ball_get_str(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_ball x, int64_t digits);
/* Writes x exactly, as `[0x1.8p+1 +/- 0x1p-60]`, which reads back as the same ball at the same precision. */
LMB_API lmb_status lmb_ball_get_hex(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_ball x);
/* *order = -1 or 1 if all of x is below or above all of y, and 0 if both are the same exact number.
 * Otherwise LMB_ERR_UNDECIDED. */
LMB_API lmb_status lmb_ball_cmp(int *order, lmb_ball x, lmb_ball y);
/* *answer = 1 if every point of y is in x, and 0 otherwise. */
LMB_API lmb_status lmb_ball_contains(int *answer, lmb_ball x, lmb_ball y);
/* *answer = 1 if y is in x, and 0 otherwise. */
LMB_API lmb_status lmb_ball_contains_rat(int *answer, lmb_ball x, lmb_rat y);
/* *answer = 1 if x and y have a point in common, and 0 otherwise. */
LMB_API lmb_status lmb_ball_overlaps(int *answer, lmb_ball x, lmb_ball y);
/* *answer = LMB_YES if the relation holds for every choice of points, LMB_NO if for none, and else LMB_UNKNOWN. */
LMB_API lmb_status lmb_ball_test(lmb_truth *answer, lmb_ball x, lmb_relation relation, lmb_ball y);
/* *answer = 0 if x is the ball that contains everything, and 1 otherwise. */
LMB_API lmb_status lmb_ball_is_finite(int *answer, lmb_ball x);
/* *answer = 1 if the radius of x is zero, and 0 otherwise. */
LMB_API lmb_status lmb_ball_is_exact(int *answer, lmb_ball x);
/* *bits = floor(log2(|midpoint| / radius)), which may be negative. It is INT64_MAX if x is exact, and otherwise
 * INT64_MIN if the midpoint is zero. */
LMB_API lmb_status lmb_ball_accurate_bits(int64_t *bits, lmb_ball x);
/* z = the one integer in x. With none it is LMB_ERR_DOMAIN, and with several LMB_ERR_UNDECIDED. */
LMB_API lmb_status lmb_ball_get_unique_int(lmb_int z, lmb_ball x);
/* z contains both x and y. */
LMB_API lmb_status lmb_ball_union(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains what x and y have in common. If that is nothing, it is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_ball_intersection(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains every number within |error| of x. */
LMB_API lmb_status lmb_ball_widen(lmb_ball z, lmb_ball x, lmb_float error);
/* z contains -x. */
LMB_API lmb_status lmb_ball_neg(lmb_ball z, lmb_ball x);
/* z contains |x|. */
LMB_API lmb_status lmb_ball_abs(lmb_ball z, lmb_ball x);
/* z contains x + y. */
LMB_API lmb_status lmb_ball_add(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains x - y. */
LMB_API lmb_status lmb_ball_sub(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains x * y. */
LMB_API lmb_status lmb_ball_mul(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains x / y. */
LMB_API lmb_status lmb_ball_div(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains the square root of x. */
LMB_API lmb_status lmb_ball_sqrt(lmb_ball z, lmb_ball x);
/* z contains x^2, and has no point much below zero. */
LMB_API lmb_status lmb_ball_sqr(lmb_ball z, lmb_ball x);
/* z contains x * y + w. */
LMB_API lmb_status lmb_ball_fma(lmb_ball z, lmb_ball x, lmb_ball y, lmb_ball w);
/* z contains 1 / the square root of x. */
LMB_API lmb_status lmb_ball_rsqrt(lmb_ball z, lmb_ball x);
/* z contains the cube root of x. */
LMB_API lmb_status lmb_ball_cbrt(lmb_ball z, lmb_ball x);
/* z contains the n-th root of x. */
LMB_API lmb_status lmb_ball_root(lmb_ball z, lmb_ball x, uint64_t n);
/* z contains the square root of x^2 + y^2. */
LMB_API lmb_status lmb_ball_hypot(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains x - n * y, where n is x / y rounded towards zero. */
LMB_API lmb_status lmb_ball_fmod(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains x * 2^exponent. */
LMB_API lmb_status lmb_ball_ldexp(lmb_ball z, lmb_ball x, int64_t exponent);
/* z contains the lesser of any points of x and y. */
LMB_API lmb_status lmb_ball_min(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains the greater of any points of x and y. */
LMB_API lmb_status lmb_ball_max(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains the floor of each point of x. */
LMB_API lmb_status lmb_ball_floor(lmb_ball z, lmb_ball x);
/* z contains the ceiling of each point of x. */
LMB_API lmb_status lmb_ball_ceil(lmb_ball z, lmb_ball x);
/* z contains each point of x, rounded to an integer towards zero. */
LMB_API lmb_status lmb_ball_trunc(lmb_ball z, lmb_ball x);
/* z contains the nearest integer to each point of x, with ties to even. */
LMB_API lmb_status lmb_ball_rint(lmb_ball z, lmb_ball x);
/* z contains the nearest integer to each point of x, with ties away from zero. */
LMB_API lmb_status lmb_ball_round(lmb_ball z, lmb_ball x);

/* Elementary functions of an exact ball have a radius of half a unit in the last place at most, and those of a wide
 * ball are close to the true range. A function of the ball that contains everything is that ball, since it may stand
 * for an undefined result. Past LMB_MAX_ANGLE_EXPONENT, a sine or cosine is 0 +/- 1. */

/* z contains e^x. */
LMB_API lmb_status lmb_ball_exp(lmb_ball z, lmb_ball x);
/* z contains 2^x. */
LMB_API lmb_status lmb_ball_exp2(lmb_ball z, lmb_ball x);
/* z contains 10^x. */
LMB_API lmb_status lmb_ball_exp10(lmb_ball z, lmb_ball x);
/* z contains e^x - 1. */
LMB_API lmb_status lmb_ball_expm1(lmb_ball z, lmb_ball x);
/* z contains the natural logarithm of x. */
LMB_API lmb_status lmb_ball_log(lmb_ball z, lmb_ball x);
/* z contains the logarithm of x to base 2. */
LMB_API lmb_status lmb_ball_log2(lmb_ball z, lmb_ball x);
/* z contains the logarithm of x to base 10. */
LMB_API lmb_status lmb_ball_log10(lmb_ball z, lmb_ball x);
/* z contains log(1 + x). */
LMB_API lmb_status lmb_ball_log1p(lmb_ball z, lmb_ball x);
/* z contains sin x. */
LMB_API lmb_status lmb_ball_sin(lmb_ball z, lmb_ball x);
/* z contains cos x. */
LMB_API lmb_status lmb_ball_cos(lmb_ball z, lmb_ball x);
/* z contains tan x. */
LMB_API lmb_status lmb_ball_tan(lmb_ball z, lmb_ball x);
/* z contains asin x. */
LMB_API lmb_status lmb_ball_asin(lmb_ball z, lmb_ball x);
/* z contains acos x. */
LMB_API lmb_status lmb_ball_acos(lmb_ball z, lmb_ball x);
/* z contains atan x. */
LMB_API lmb_status lmb_ball_atan(lmb_ball z, lmb_ball x);
/* z contains sinh x. */
LMB_API lmb_status lmb_ball_sinh(lmb_ball z, lmb_ball x);
/* z contains cosh x. */
LMB_API lmb_status lmb_ball_cosh(lmb_ball z, lmb_ball x);
/* z contains tanh x. */
LMB_API lmb_status lmb_ball_tanh(lmb_ball z, lmb_ball x);
/* z contains asinh x. */
LMB_API lmb_status lmb_ball_asinh(lmb_ball z, lmb_ball x);
/* z contains acosh x. */
LMB_API lmb_status lmb_ball_acosh(lmb_ball z, lmb_ball x);
/* z contains atanh x. */
LMB_API lmb_status lmb_ball_atanh(lmb_ball z, lmb_ball x);
/* s contains sin x, and c contains cos x. s and c must be different objects. */
LMB_API lmb_status lmb_ball_sin_cos(lmb_ball s, lmb_ball c, lmb_ball x);
/* z contains the angle of the point (x, y), from -pi to pi, which is 0 at the origin. */
LMB_API lmb_status lmb_ball_atan2(lmb_ball z, lmb_ball y, lmb_ball x);
/* z contains x^y. x may reach below zero if y is an exact integer, and 0^0 is 1. */
LMB_API lmb_status lmb_ball_pow(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains x^n. */
LMB_API lmb_status lmb_ball_pow_i64(lmb_ball z, lmb_ball x, int64_t n);
/* z contains 1 / cos x. */
LMB_API lmb_status lmb_ball_sec(lmb_ball z, lmb_ball x);
/* z contains 1 / sin x. */
LMB_API lmb_status lmb_ball_csc(lmb_ball z, lmb_ball x);
/* z contains 1 / tan x. */
LMB_API lmb_status lmb_ball_cot(lmb_ball z, lmb_ball x);
/* z contains 1 / cosh x. */
LMB_API lmb_status lmb_ball_sech(lmb_ball z, lmb_ball x);
/* z contains 1 / sinh x. */
LMB_API lmb_status lmb_ball_csch(lmb_ball z, lmb_ball x);
/* z contains 1 / tanh x. */
LMB_API lmb_status lmb_ball_coth(lmb_ball z, lmb_ball x);
/* z contains 2^x - 1. */
LMB_API lmb_status lmb_ball_exp2m1(lmb_ball z, lmb_ball x);
/* z contains 10^x - 1. */
LMB_API lmb_status lmb_ball_exp10m1(lmb_ball z, lmb_ball x);
/* z contains log2(1 + x). */
LMB_API lmb_status lmb_ball_log2p1(lmb_ball z, lmb_ball x);
/* z contains log10(1 + x). */
LMB_API lmb_status lmb_ball_log10p1(lmb_ball z, lmb_ball x);
/* z contains sin(2 pi x / u). */
LMB_API lmb_status lmb_ball_sinu(lmb_ball z, lmb_ball x, uint64_t u);
/* z contains cos(2 pi x / u). */
LMB_API lmb_status lmb_ball_cosu(lmb_ball z, lmb_ball x, uint64_t u);
/* z contains tan(2 pi x / u). */
LMB_API lmb_status lmb_ball_tanu(lmb_ball z, lmb_ball x, uint64_t u);
/* z contains asin(x) * u / (2 pi). */
LMB_API lmb_status lmb_ball_asinu(lmb_ball z, lmb_ball x, uint64_t u);
/* z contains acos(x) * u / (2 pi). */
LMB_API lmb_status lmb_ball_acosu(lmb_ball z, lmb_ball x, uint64_t u);
/* z contains atan(x) * u / (2 pi). */
LMB_API lmb_status lmb_ball_atanu(lmb_ball z, lmb_ball x, uint64_t u);
/* z contains atan2(y, x) * u / (2 pi). */
LMB_API lmb_status lmb_ball_atan2u(lmb_ball z, lmb_ball y, lmb_ball x, uint64_t u);
/* z contains sin(pi x), which is sinu with u = 2. */
LMB_API lmb_status lmb_ball_sinpi(lmb_ball z, lmb_ball x);
/* z contains cos(pi x), which is cosu with u = 2. */
LMB_API lmb_status lmb_ball_cospi(lmb_ball z, lmb_ball x);
/* z contains tan(pi x), which is tanu with u = 2. */
LMB_API lmb_status lmb_ball_tanpi(lmb_ball z, lmb_ball x);
/* z contains asin(x) / pi. */
LMB_API lmb_status lmb_ball_asinpi(lmb_ball z, lmb_ball x);
/* z contains acos(x) / pi. */
LMB_API lmb_status lmb_ball_acospi(lmb_ball z, lmb_ball x);
/* z contains atan(x) / pi. */
LMB_API lmb_status lmb_ball_atanpi(lmb_ball z, lmb_ball x);
/* z contains atan2(y, x) / pi. */
LMB_API lmb_status lmb_ball_atan2pi(lmb_ball z, lmb_ball y, lmb_ball x);
/* z contains (1 + x)^n. x must not reach below -1. */
LMB_API lmb_status lmb_ball_compound(lmb_ball z, lmb_ball x, int64_t n);
/* z contains e^(y log x). Unlike pow, it is undefined for x below zero and for 0^0. */
LMB_API lmb_status lmb_ball_powr(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains the n-th root of x, which for a negative n is 1 / the root of order -n. */
LMB_API lmb_status lmb_ball_root_i64(lmb_ball z, lmb_ball x, int64_t n);
/* z contains the arithmetic-geometric mean of x and y. */
LMB_API lmb_status lmb_ball_agm(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains x - y if x > y, and otherwise 0. */
LMB_API lmb_status lmb_ball_dim(lmb_ball z, lmb_ball x, lmb_ball y);
/* z contains x * y - w. */
LMB_API lmb_status lmb_ball_fms(lmb_ball z, lmb_ball x, lmb_ball y, lmb_ball w);
/* z contains x * y + v * w. */
LMB_API lmb_status lmb_ball_fmma(lmb_ball z, lmb_ball x, lmb_ball y, lmb_ball v, lmb_ball w);
/* z contains x * y - v * w. */
LMB_API lmb_status lmb_ball_fmms(lmb_ball z, lmb_ball x, lmb_ball y, lmb_ball v, lmb_ball w);
/* z contains n! */
LMB_API lmb_status lmb_ball_factorial(lmb_ball z, uint64_t n);
/* s contains sinh x, and c contains cosh x. s and c must be different objects. */
LMB_API lmb_status lmb_ball_sinh_cosh(lmb_ball s, lmb_ball c, lmb_ball x);
/* z contains pi. */
LMB_API lmb_status lmb_ball_const_pi(lmb_ball z);
/* z contains e. */
LMB_API lmb_status lmb_ball_const_e(lmb_ball z);
/* z contains log 2. */
LMB_API lmb_status lmb_ball_const_log2(lmb_ball z);
/* z contains Euler's constant, 0.577... */
LMB_API lmb_status lmb_ball_const_euler(lmb_ball z);
/* z contains Catalan's constant, 0.915... */
LMB_API lmb_status lmb_ball_const_catalan(lmb_ball z);

/* ---- Double-doubles and quad-doubles: about 106 and 212 bits, with the exponent range of a double ----
 *
 * Away from underflow, the relative error of a quad-double is at most 2^-204 for arithmetic and square roots, under
 * cancellation too, and 2^-200 for the other functions. A double-double's is at most 2^-101 and 2^-98. An fma may round
 * its product first. Infinities, NaN, signed zeros and overflow behave as for doubles.
 */

/* *z = *x, rounded. */
LMB_API lmb_status lmb_dd_set_qd(lmb_dd *z, const lmb_qd *x);
/* *z = value, exactly. */
LMB_API lmb_status lmb_dd_set_i64(lmb_dd *z, int64_t value);
/* *z = value, exactly. */
LMB_API lmb_status lmb_dd_set_u64(lmb_dd *z, uint64_t value);
/* *z = value, exactly. */
LMB_API lmb_status lmb_dd_set_double(lmb_dd *z, double value);
/* *z = x: each component is the double nearest to what those before it leave. */
LMB_API lmb_status lmb_dd_set_float(lmb_dd *z, lmb_float x);
/* *z = x, rounded as lmb_dd_set_float does. */
LMB_API lmb_status lmb_dd_set_int(lmb_dd *z, lmb_int x);
/* *z = x, rounded as lmb_dd_set_float does. */
LMB_API lmb_status lmb_dd_set_rat(lmb_dd *z, lmb_rat x);
/* *value = *x, rounded once, with the status of a function that rounds a float. */
LMB_API lmb_status lmb_dd_get_double(double *value, const lmb_dd *x, lmb_round rounding);
/* Reads a real number, and rounds it as lmb_dd_set_float does. */
LMB_API lmb_status lmb_dd_set_str(lmb_dd *z, const char *text);
/* Writes *x as lmb_float_get_str does. Zero `digits` means the shortest text that reads back as the same value. */
LMB_API lmb_status lmb_dd_get_str(char *buf, size_t size, LMB_OPTIONAL size_t *length, const lmb_dd *x, int64_t digits, lmb_round rounding);
/* *order = -1, 0 or 1 as *x is less than, equal to or greater than *y. A NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_dd_cmp(int *order, const lmb_dd *x, const lmb_dd *y);
/* z = -x. */
LMB_API lmb_status lmb_dd_neg(lmb_dd *z, const lmb_dd *x);
/* z = |x|. */
LMB_API lmb_status lmb_dd_abs(lmb_dd *z, const lmb_dd *x);
/* z = x + y. */
LMB_API lmb_status lmb_dd_add(lmb_dd *z, const lmb_dd *x, const lmb_dd *y);
/* z = x - y. */
LMB_API lmb_status lmb_dd_sub(lmb_dd *z, const lmb_dd *x, const lmb_dd *y);
/* z = x * y. */
LMB_API lmb_status lmb_dd_mul(lmb_dd *z, const lmb_dd *x, const lmb_dd *y);
/* z = x / y. */
LMB_API lmb_status lmb_dd_div(lmb_dd *z, const lmb_dd *x, const lmb_dd *y);
/* z = x^2. */
LMB_API lmb_status lmb_dd_sqr(lmb_dd *z, const lmb_dd *x);
/* z = x * y + w. */
LMB_API lmb_status lmb_dd_fma(lmb_dd *z, const lmb_dd *x, const lmb_dd *y, const lmb_dd *w);
/* z = the square root of x. */
LMB_API lmb_status lmb_dd_sqrt(lmb_dd *z, const lmb_dd *x);
/* z = 1 / the square root of x. Either zero gives +Inf. */
LMB_API lmb_status lmb_dd_rsqrt(lmb_dd *z, const lmb_dd *x);
/* z = the cube root of x. */
LMB_API lmb_status lmb_dd_cbrt(lmb_dd *z, const lmb_dd *x);
/* z = the floor of x. */
LMB_API lmb_status lmb_dd_floor(lmb_dd *z, const lmb_dd *x);
/* z = the ceiling of x. */
LMB_API lmb_status lmb_dd_ceil(lmb_dd *z, const lmb_dd *x);
/* z = x, rounded to an integer towards zero. */
LMB_API lmb_status lmb_dd_trunc(lmb_dd *z, const lmb_dd *x);
/* z = the nearest integer to x, with ties to even. */
LMB_API lmb_status lmb_dd_rint(lmb_dd *z, const lmb_dd *x);
/* z = the nearest integer to x, with ties away from zero. */
LMB_API lmb_status lmb_dd_round(lmb_dd *z, const lmb_dd *x);
/* z = the square root of x^2 + y^2. */
LMB_API lmb_status lmb_dd_hypot(lmb_dd *z, const lmb_dd *x, const lmb_dd *y);
/* z = x - n * y, where n is x / y rounded towards zero. */
LMB_API lmb_status lmb_dd_fmod(lmb_dd *z, const lmb_dd *x, const lmb_dd *y);
/* z = x^y. */
LMB_API lmb_status lmb_dd_pow(lmb_dd *z, const lmb_dd *x, const lmb_dd *y);
/* z = the angle of the point (x, y), from -pi to pi. */
LMB_API lmb_status lmb_dd_atan2(lmb_dd *z, const lmb_dd *y, const lmb_dd *x);
/* z = e^x. */
LMB_API lmb_status lmb_dd_exp(lmb_dd *z, const lmb_dd *x);
/* z = 2^x. */
LMB_API lmb_status lmb_dd_exp2(lmb_dd *z, const lmb_dd *x);
/* z = 10^x. */
LMB_API lmb_status lmb_dd_exp10(lmb_dd *z, const lmb_dd *x);
/* z = e^x - 1. */
LMB_API lmb_status lmb_dd_expm1(lmb_dd *z, const lmb_dd *x);
/* z = the natural logarithm of x. */
LMB_API lmb_status lmb_dd_log(lmb_dd *z, const lmb_dd *x);
/* z = the logarithm of x to base 2. */
LMB_API lmb_status lmb_dd_log2(lmb_dd *z, const lmb_dd *x);
/* z = the logarithm of x to base 10. */
LMB_API lmb_status lmb_dd_log10(lmb_dd *z, const lmb_dd *x);
/* z = log(1 + x). */
LMB_API lmb_status lmb_dd_log1p(lmb_dd *z, const lmb_dd *x);
/* z = sin x. */
LMB_API lmb_status lmb_dd_sin(lmb_dd *z, const lmb_dd *x);
/* z = cos x. */
LMB_API lmb_status lmb_dd_cos(lmb_dd *z, const lmb_dd *x);
/* z = tan x. */
LMB_API lmb_status lmb_dd_tan(lmb_dd *z, const lmb_dd *x);
/* z = asin x. */
LMB_API lmb_status lmb_dd_asin(lmb_dd *z, const lmb_dd *x);
/* z = acos x. */
LMB_API lmb_status lmb_dd_acos(lmb_dd *z, const lmb_dd *x);
/* z = atan x. */
LMB_API lmb_status lmb_dd_atan(lmb_dd *z, const lmb_dd *x);
/* z = sinh x. */
LMB_API lmb_status lmb_dd_sinh(lmb_dd *z, const lmb_dd *x);
/* z = cosh x. */
LMB_API lmb_status lmb_dd_cosh(lmb_dd *z, const lmb_dd *x);
/* z = tanh x. */
LMB_API lmb_status lmb_dd_tanh(lmb_dd *z, const lmb_dd *x);
/* z = asinh x. */
LMB_API lmb_status lmb_dd_asinh(lmb_dd *z, const lmb_dd *x);
/* z = acosh x. */
LMB_API lmb_status lmb_dd_acosh(lmb_dd *z, const lmb_dd *x);
/* z = atanh x. */
LMB_API lmb_status lmb_dd_atanh(lmb_dd *z, const lmb_dd *x);

/* *z = *x. */
LMB_API lmb_status lmb_qd_set_dd(lmb_qd *z, const lmb_dd *x);
/* *z = value, exactly. */
LMB_API lmb_status lmb_qd_set_i64(lmb_qd *z, int64_t value);
/* *z = value, exactly. */
LMB_API lmb_status lmb_qd_set_u64(lmb_qd *z, uint64_t value);
/* *z = value, exactly. */
LMB_API lmb_status lmb_qd_set_double(lmb_qd *z, double value);
/* *z = x: each component is the double nearest to what those before it leave. */
LMB_API lmb_status lmb_qd_set_float(lmb_qd *z, lmb_float x);
/* *z = x, rounded as lmb_qd_set_float does. */
LMB_API lmb_status lmb_qd_set_int(lmb_qd *z, lmb_int x);
/* *z = x, rounded as lmb_qd_set_float does. */
LMB_API lmb_status lmb_qd_set_rat(lmb_qd *z, lmb_rat x);
/* *value = *x, rounded once, with the status of a function that rounds a float. */
LMB_API lmb_status lmb_qd_get_double(double *value, const lmb_qd *x, lmb_round rounding);
/* Reads a real number, and rounds it as lmb_qd_set_float does. */
LMB_API lmb_status lmb_qd_set_str(lmb_qd *z, const char *text);
/* Writes *x as lmb_float_get_str does. Zero `digits` means the shortest text that reads back as the same value. */
LMB_API lmb_status lmb_qd_get_str(char *buf, size_t size, LMB_OPTIONAL size_t *length, const lmb_qd *x, int64_t digits, lmb_round rounding);
/* *order = -1, 0 or 1 as *x is less than, equal to or greater than *y. A NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_qd_cmp(int *order, const lmb_qd *x, const lmb_qd *y);
/* z = -x. */
LMB_API lmb_status lmb_qd_neg(lmb_qd *z, const lmb_qd *x);
/* z = |x|. */
LMB_API lmb_status lmb_qd_abs(lmb_qd *z, const lmb_qd *x);
/* z = x + y. */
LMB_API lmb_status lmb_qd_add(lmb_qd *z, const lmb_qd *x, const lmb_qd *y);
/* z = x - y. */
LMB_API lmb_status lmb_qd_sub(lmb_qd *z, const lmb_qd *x, const lmb_qd *y);
/* z = x * y. */
LMB_API lmb_status lmb_qd_mul(lmb_qd *z, const lmb_qd *x, const lmb_qd *y);
/* z = x / y. */
LMB_API lmb_status lmb_qd_div(lmb_qd *z, const lmb_qd *x, const lmb_qd *y);
/* z = x^2. */
LMB_API lmb_status lmb_qd_sqr(lmb_qd *z, const lmb_qd *x);
/* z = x * y + w. */
LMB_API lmb_status lmb_qd_fma(lmb_qd *z, const lmb_qd *x, const lmb_qd *y, const lmb_qd *w);
/* z = the square root of x. */
LMB_API lmb_status lmb_qd_sqrt(lmb_qd *z, const lmb_qd *x);
/* z = 1 / the square root of x. Either zero gives +Inf. */
LMB_API lmb_status lmb_qd_rsqrt(lmb_qd *z, const lmb_qd *x);
/* z = the cube root of x. */
LMB_API lmb_status lmb_qd_cbrt(lmb_qd *z, const lmb_qd *x);
/* z = the floor of x. */
LMB_API lmb_status lmb_qd_floor(lmb_qd *z, const lmb_qd *x);
/* z = the ceiling of x. */
LMB_API lmb_status lmb_qd_ceil(lmb_qd *z, const lmb_qd *x);
/* z = x, rounded to an integer towards zero. */
LMB_API lmb_status lmb_qd_trunc(lmb_qd *z, const lmb_qd *x);
/* z = the nearest integer to x, with ties to even. */
LMB_API lmb_status lmb_qd_rint(lmb_qd *z, const lmb_qd *x);
/* z = the nearest integer to x, with ties away from zero. */
LMB_API lmb_status lmb_qd_round(lmb_qd *z, const lmb_qd *x);
/* z = the square root of x^2 + y^2. */
LMB_API lmb_status lmb_qd_hypot(lmb_qd *z, const lmb_qd *x, const lmb_qd *y);
/* z = x - n * y, where n is x / y rounded towards zero. */
LMB_API lmb_status lmb_qd_fmod(lmb_qd *z, const lmb_qd *x, const lmb_qd *y);
/* z = x^y. */
LMB_API lmb_status lmb_qd_pow(lmb_qd *z, const lmb_qd *x, const lmb_qd *y);
/* z = the angle of the point (x, y), from -pi to pi. */
LMB_API lmb_status lmb_qd_atan2(lmb_qd *z, const lmb_qd *y, const lmb_qd *x);
/* z = e^x. */
LMB_API lmb_status lmb_qd_exp(lmb_qd *z, const lmb_qd *x);
/* z = 2^x. */
LMB_API lmb_status lmb_qd_exp2(lmb_qd *z, const lmb_qd *x);
/* z = 10^x. */
LMB_API lmb_status lmb_qd_exp10(lmb_qd *z, const lmb_qd *x);
/* z = e^x - 1. */
LMB_API lmb_status lmb_qd_expm1(lmb_qd *z, const lmb_qd *x);
/* z = the natural logarithm of x. */
LMB_API lmb_status lmb_qd_log(lmb_qd *z, const lmb_qd *x);
/* z = the logarithm of x to base 2. */
LMB_API lmb_status lmb_qd_log2(lmb_qd *z, const lmb_qd *x);
/* z = the logarithm of x to base 10. */
LMB_API lmb_status lmb_qd_log10(lmb_qd *z, const lmb_qd *x);
/* z = log(1 + x). */
LMB_API lmb_status lmb_qd_log1p(lmb_qd *z, const lmb_qd *x);
/* z = sin x. */
LMB_API lmb_status lmb_qd_sin(lmb_qd *z, const lmb_qd *x);
/* z = cos x. */
LMB_API lmb_status lmb_qd_cos(lmb_qd *z, const lmb_qd *x);
/* z = tan x. */
LMB_API lmb_status lmb_qd_tan(lmb_qd *z, const lmb_qd *x);
/* z = asin x. */
LMB_API lmb_status lmb_qd_asin(lmb_qd *z, const lmb_qd *x);
/* z = acos x. */
LMB_API lmb_status lmb_qd_acos(lmb_qd *z, const lmb_qd *x);
/* z = atan x. */
LMB_API lmb_status lmb_qd_atan(lmb_qd *z, const lmb_qd *x);
/* z = sinh x. */
LMB_API lmb_status lmb_qd_sinh(lmb_qd *z, const lmb_qd *x);
/* z = cosh x. */
LMB_API lmb_status lmb_qd_cosh(lmb_qd *z, const lmb_qd *x);
/* z = tanh x. */
LMB_API lmb_status lmb_qd_tanh(lmb_qd *z, const lmb_qd *x);
/* z = asinh x. */
LMB_API lmb_status lmb_qd_asinh(lmb_qd *z, const lmb_qd *x);
/* z = acosh x. */
LMB_API lmb_status lmb_qd_acosh(lmb_qd *z, const lmb_qd *x);
/* z = atanh x. */
LMB_API lmb_status lmb_qd_atanh(lmb_qd *z, const lmb_qd *x);

/* ---- RNS floats: a sign, an exponent, and a mantissa held as residues (Isupov and Maltsev) ----
 *
 * The relative error of each result is at most 2^(2 - prec), of the exact result on the stored operands, under
 * cancellation too. A stored value is a binary number that may have more than `prec` bits, since rounding waits until a
 * result would not fit. Zeros, infinities and NaN follow IEEE 754, and the exponent range is that of a float. Operands
 * may differ in precision. Comparison is exact, and conversion to another type rounds the stored value once. A
 * function that takes a rounding mode returns LMB_OK, LMB_ABOVE or LMB_BELOW, unless it writes text.
 */

/* Creates an RNS float of `prec` bits, from LMB_RNS_MIN_PREC to LMB_RNS_MAX_PREC, with the value +0. */
LMB_API lmb_status lmb_rns_new(lmb_rns *z, int64_t prec);
/* Frees an RNS float. */
LMB_API lmb_status lmb_rns_free(LMB_OPTIONAL lmb_rns x);
/* *prec = the precision of x. */
LMB_API lmb_status lmb_rns_get_prec(int64_t *prec, lmb_rns x);
/* *prec = a precision at which a float holds x exactly, whatever value x is given. */
LMB_API lmb_status lmb_rns_get_exact_prec(int64_t *prec, lmb_rns x);
/* *result = the class of x. */
LMB_API lmb_status lmb_rns_get_class(lmb_class *result, lmb_rns x);
/* *negative = 1 if x is below zero or is -0, and 0 otherwise. */
LMB_API lmb_status lmb_rns_signbit(int *negative, lmb_rns x);
/* z = x: exactly, if they have one precision. */
LMB_API lmb_status lmb_rns_set(lmb_rns z, lmb_rns x);
/* z = value. */
LMB_API lmb_status lmb_rns_set_i64(lmb_rns z, int64_t value);
/* z = value. */
LMB_API lmb_status lmb_rns_set_u64(lmb_rns z, uint64_t value);
/* z = value. */
LMB_API lmb_status lmb_rns_set_double(lmb_rns z, double value);
/* z = x. */
LMB_API lmb_status lmb_rns_set_int(lmb_rns z, lmb_int x);
/* z = x. */
LMB_API lmb_status lmb_rns_set_rat(lmb_rns z, lmb_rat x);
/* z = x: exactly if x has at most 2 prec + 12 significant bits. The same holds for integers and rationals. */
LMB_API lmb_status lmb_rns_set_float(lmb_rns z, lmb_float x);
/* Reads a real number, rounded to nearest at the precision of z. Hexadecimal text is taken as by lmb_rns_set_float. */
LMB_API lmb_status lmb_rns_set_str(lmb_rns z, const char *text);
/* z = x, rounded to an integer. An infinity or NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_rns_get_int(lmb_int z, lmb_rns x, lmb_round rounding);
/* The same into *value. An integer that does not fit is LMB_ERR_LIMIT. */
LMB_API lmb_status lmb_rns_get_i64(int64_t *value, lmb_rns x, lmb_round rounding);
/* The same into *value. An integer that does not fit is LMB_ERR_LIMIT. */
LMB_API lmb_status lmb_rns_get_u64(uint64_t *value, lmb_rns x, lmb_round rounding);
/* *value = x, rounded once, subnormals included. */
LMB_API lmb_status lmb_rns_get_double(double *value, lmb_rns x, lmb_round rounding);
/* z = x, rounded once. */
LMB_API lmb_status lmb_float_set_rns(lmb_float z, lmb_rns x, lmb_round rounding);
/* z = x, exactly. An infinity or NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_rat_set_rns(lmb_rat z, lmb_rns x);
/* z contains x. */
LMB_API lmb_status lmb_ball_set_rns(lmb_ball z, lmb_rns x);
/* Writes x as lmb_float_get_str does. With 0 `digits`, x is first rounded to nearest at its precision, so one that has
 * more bits does not read back exactly. For that, write a float from lmb_float_set_rns in LMB_STYLE_HEX. */
LMB_API lmb_status lmb_rns_get_str(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_rns x, int64_t digits, lmb_round rounding);
/* *sign = -1, 0 or 1. NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_rns_sign(int *sign, lmb_rns x);
/* *order = the sign of x - y. NaN is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_rns_cmp(int *order, lmb_rns x, lmb_rns y);
/* z = -x. */
LMB_API lmb_status lmb_rns_neg(lmb_rns z, lmb_rns x);
/* z = |x|. */
LMB_API lmb_status lmb_rns_abs(lmb_rns z, lmb_rns x);
/* z = x + y. */
LMB_API lmb_status lmb_rns_add(lmb_rns z, lmb_rns x, lmb_rns y);
/* z = x - y. */
LMB_API lmb_status lmb_rns_sub(lmb_rns z, lmb_rns x, lmb_rns y);
/* z = x * y. */
LMB_API lmb_status lmb_rns_mul(lmb_rns z, lmb_rns x, lmb_rns y);
/* z = x / y. */
LMB_API lmb_status lmb_rns_div(lmb_rns z, lmb_rns x, lmb_rns y);
/* z = x * x. */
LMB_API lmb_status lmb_rns_sqr(lmb_rns z, lmb_rns x);
/* z = x * y + w. The error bound holds for the whole. */
LMB_API lmb_status lmb_rns_fma(lmb_rns z, lmb_rns x, lmb_rns y, lmb_rns w);
/* z = z + x * y, likewise. */
LMB_API lmb_status lmb_rns_add_mul(lmb_rns z, lmb_rns x, lmb_rns y);
/* z = z - x * y, likewise. */
LMB_API lmb_status lmb_rns_sub_mul(lmb_rns z, lmb_rns x, lmb_rns y);

/* These functions go through floats, and have the special values of the float function of the same name. */

/* z = the square root of x. */
LMB_API lmb_status lmb_rns_sqrt(lmb_rns z, lmb_rns x);
/* z = 1 / the square root of x. Either zero gives +Inf. */
LMB_API lmb_status lmb_rns_rsqrt(lmb_rns z, lmb_rns x);
/* z = the cube root of x. */
LMB_API lmb_status lmb_rns_cbrt(lmb_rns z, lmb_rns x);
/* z = the floor of x. */
LMB_API lmb_status lmb_rns_floor(lmb_rns z, lmb_rns x);
/* z = the ceiling of x. */
LMB_API lmb_status lmb_rns_ceil(lmb_rns z, lmb_rns x);
/* z = x, rounded to an integer towards zero. */
LMB_API lmb_status lmb_rns_trunc(lmb_rns z, lmb_rns x);
/* z = the nearest integer to x, with ties to even. */
LMB_API lmb_status lmb_rns_rint(lmb_rns z, lmb_rns x);
/* z = the nearest integer to x, with ties away from zero. */
LMB_API lmb_status lmb_rns_round(lmb_rns z, lmb_rns x);
/* z = the square root of x^2 + y^2. */
LMB_API lmb_status lmb_rns_hypot(lmb_rns z, lmb_rns x, lmb_rns y);
/* z = x - n * y, where n is x / y rounded towards zero. */
LMB_API lmb_status lmb_rns_fmod(lmb_rns z, lmb_rns x, lmb_rns y);
/* z = x^y. */
LMB_API lmb_status lmb_rns_pow(lmb_rns z, lmb_rns x, lmb_rns y);
/* z = e^x. */
LMB_API lmb_status lmb_rns_exp(lmb_rns z, lmb_rns x);
/* z = 2^x. */
LMB_API lmb_status lmb_rns_exp2(lmb_rns z, lmb_rns x);
/* z = 10^x. */
LMB_API lmb_status lmb_rns_exp10(lmb_rns z, lmb_rns x);
/* z = e^x - 1. */
LMB_API lmb_status lmb_rns_expm1(lmb_rns z, lmb_rns x);
/* z = the natural logarithm of x. */
LMB_API lmb_status lmb_rns_log(lmb_rns z, lmb_rns x);
/* z = the logarithm of x to base 2. */
LMB_API lmb_status lmb_rns_log2(lmb_rns z, lmb_rns x);
/* z = the logarithm of x to base 10. */
LMB_API lmb_status lmb_rns_log10(lmb_rns z, lmb_rns x);
/* z = log(1 + x). */
LMB_API lmb_status lmb_rns_log1p(lmb_rns z, lmb_rns x);
/* z = sin x. */
LMB_API lmb_status lmb_rns_sin(lmb_rns z, lmb_rns x);
/* z = cos x. */
LMB_API lmb_status lmb_rns_cos(lmb_rns z, lmb_rns x);
/* z = tan x. */
LMB_API lmb_status lmb_rns_tan(lmb_rns z, lmb_rns x);
/* z = asin x. */
LMB_API lmb_status lmb_rns_asin(lmb_rns z, lmb_rns x);
/* z = acos x. */
LMB_API lmb_status lmb_rns_acos(lmb_rns z, lmb_rns x);
/* z = atan x. */
LMB_API lmb_status lmb_rns_atan(lmb_rns z, lmb_rns x);
/* z = the angle of the point (x, y), from -pi to pi. */
LMB_API lmb_status lmb_rns_atan2(lmb_rns z, lmb_rns y, lmb_rns x);
/* z = sinh x. */
LMB_API lmb_status lmb_rns_sinh(lmb_rns z, lmb_rns x);
/* z = cosh x. */
LMB_API lmb_status lmb_rns_cosh(lmb_rns z, lmb_rns x);
/* z = tanh x. */
LMB_API lmb_status lmb_rns_tanh(lmb_rns z, lmb_rns x);
/* z = asinh x. */
LMB_API lmb_status lmb_rns_asinh(lmb_rns z, lmb_rns x);
/* z = acosh x. */
LMB_API lmb_status lmb_rns_acosh(lmb_rns z, lmb_rns x);
/* z = atanh x. */
LMB_API lmb_status lmb_rns_atanh(lmb_rns z, lmb_rns x);

/* A look inside, for study and tests. A regular x is +-M * 2^e, where the integer M is below the product P of the moduli.
 * A later release may choose other moduli, another M and e for the same value, and another interval. `size` works as it
 * does for text. The last three functions take only a regular x: any other is LMB_ERR_DOMAIN. */

/* Writes the moduli, which are coprime and depend only on the precision of x, and their number. */
LMB_API lmb_status lmb_rns_get_moduli(uint64_t *moduli, size_t size, LMB_OPTIONAL size_t *length, lmb_rns x);
/* Writes the least residue of M, not below 0, for each modulus in the same order, and their number. */
LMB_API lmb_status lmb_rns_get_residues(uint64_t *residues, size_t size, LMB_OPTIONAL size_t *length, lmb_rns x);
/* *exponent = e. */
LMB_API lmb_status lmb_rns_get_exponent(int64_t *exponent, lmb_rns x);
/* Reads the interval characteristic, rounded outwards: lower <= M / P <= upper. */
LMB_API lmb_status lmb_rns_get_interval(lmb_float lower, lmb_float upper, lmb_rns x);

/* ---- Arrays: many numbers of one kind, worked on by vector kernels ----
 *
 * An index counts elements in row-major order. An axis counts from 0, or from the end if it is negative.
 *
 * Conversion rounds as the destination's scalar type does, and a float array in its own rounding mode. A ball
 * contains its source. Any other kind takes a ball's midpoint, or NaN from the ball that contains everything. An
 * integer takes only an exact integer: anything else is LMB_ERR_DOMAIN.
 */

/* Creates an array of zeros. `ndim` may be 0, for one element, which serves as a scalar operand. Kinds of fixed size
 * ignore `prec`. */
LMB_API lmb_status lmb_array_new(lmb_array *z, lmb_kind kind, int64_t prec, size_t ndim, const size_t *shape);
/* Frees an array or a view. The elements last until no view of them is left. */
LMB_API lmb_status lmb_array_free(LMB_OPTIONAL lmb_array x);
/* *kind = the kind of the elements of x. */
LMB_API lmb_status lmb_array_get_kind(lmb_kind *kind, lmb_array x);
/* *prec = the precision of the elements of x, or 0 for a kind that has none. */
LMB_API lmb_status lmb_array_get_prec(int64_t *prec, lmb_array x);
/* *count = the number of elements of x. */
LMB_API lmb_status lmb_array_get_count(size_t *count, lmb_array x);
/* Writes the extent of each dimension, and their number. `size` is the room in `shape`; it works as it does for text. */
LMB_API lmb_status lmb_array_get_shape(size_t *shape, size_t size, LMB_OPTIONAL size_t *length, lmb_array x);
/* Sets how a float array rounds what is written through this handle. It starts as LMB_ROUND_NEAREST, and a view's as
 * its source's. Other kinds take no other mode. */
LMB_API lmb_status lmb_array_set_rounding(lmb_array z, lmb_round rounding);
/* Reads that mode. */
LMB_API lmb_status lmb_array_get_rounding(lmb_round *rounding, lmb_array x);

/* A view is a new handle to elements of x, and must be freed too. Threads may write views that share no element. */

/* Creates a view of `count` positions along an axis: start, start + step, and so on. `step` may be negative. */
LMB_API lmb_status lmb_array_slice(lmb_array *z, lmb_array x, int axis, size_t start, size_t count, int64_t step);
/* Creates a view of one position along an axis, without that axis. */
LMB_API lmb_status lmb_array_select(lmb_array *z, lmb_array x, int axis, size_t position);
/* Creates a view whose axis k is axis axes[k] of x. If `ndim` is 0, the axes are reversed. */
LMB_API lmb_status lmb_array_transpose(lmb_array *z, lmb_array x, size_t ndim, const int *axes);
/* Creates a view of the same elements, in the same order, in another shape. If x is a view whose elements are not
 * spaced evenly enough for that, it is LMB_ERR_UNSUPPORTED: reshape a copy. */
LMB_API lmb_status lmb_array_reshape(lmb_array *z, lmb_array x, size_t ndim, const size_t *shape);

/* Reads one element from text. */
LMB_API lmb_status lmb_array_set_str(lmb_array z, size_t index, const char *text);
/* Writes one element as its scalar type does, rounded to nearest. An integer is written in full, whatever `digits` is. */
LMB_API lmb_status lmb_array_get_str(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_array x, size_t index, int64_t digits);
/* Converts x into one element. */
LMB_API lmb_status lmb_array_set_int(lmb_array z, size_t index, lmb_int x);
/* Converts one element into z. */
LMB_API lmb_status lmb_array_get_int(lmb_int z, lmb_array x, size_t index);
/* Converts x into one element. */
LMB_API lmb_status lmb_array_set_float(lmb_array z, size_t index, lmb_float x);
/* Converts one element into z, and returns the side. */
LMB_API lmb_status lmb_array_get_float(lmb_float z, lmb_array x, size_t index, lmb_round rounding);
/* Converts x into one element. */
LMB_API lmb_status lmb_array_set_ball(lmb_array z, size_t index, lmb_ball x);
/* Converts one element into z. */
LMB_API lmb_status lmb_array_get_ball(lmb_ball z, lmb_array x, size_t index);
/* Converts x into one element. */
LMB_API lmb_status lmb_array_set_rns(lmb_array z, size_t index, lmb_rns x);
/* Converts one element into z. */
LMB_API lmb_status lmb_array_get_rns(lmb_rns z, lmb_array x, size_t index);
/* Converts `count` values into the elements from `index` on. */
LMB_API lmb_status lmb_array_set_doubles(lmb_array z, size_t index, const double *values, size_t count);
/* Converts `count` elements, from `index` on, rounding to nearest. */
LMB_API lmb_status lmb_array_get_doubles(double *values, size_t count, lmb_array x, size_t index);
/* Converts `count` values into the elements from `index` on. */
LMB_API lmb_status lmb_array_set_dds(lmb_array z, size_t index, const lmb_dd *values, size_t count);
/* Converts `count` elements, from `index` on, rounding to nearest. */
LMB_API lmb_status lmb_array_get_dds(lmb_dd *values, size_t count, lmb_array x, size_t index);
/* Converts `count` values into the elements from `index` on. */
LMB_API lmb_status lmb_array_set_qds(lmb_array z, size_t index, const lmb_qd *values, size_t count);
/* Converts `count` elements, from `index` on, rounding to nearest. */
LMB_API lmb_status lmb_array_get_qds(lmb_qd *values, size_t count, lmb_array x, size_t index);
/* Converts `count` values into the elements from `index` on. */
LMB_API lmb_status lmb_array_set_i64s(lmb_array z, size_t index, const int64_t *values, size_t count);
/* Converts `count` values into the elements from `index` on. */
LMB_API lmb_status lmb_array_set_u64s(lmb_array z, size_t index, const uint64_t *values, size_t count);
/* Reads `count` elements, from `index` on. One that is not exactly an integer is LMB_ERR_DOMAIN, and one that is too
 * large LMB_ERR_LIMIT. */
LMB_API lmb_status lmb_array_get_i64s(int64_t *values, size_t count, lmb_array x, size_t index);
/* Element i of z = start + i * step, rounded once. */
LMB_API lmb_status lmb_array_set_range(lmb_array z, lmb_rat start, lmb_rat step);
/* Reads every element, or none, from text that has one on each line. A message names the line at fault. */
LMB_API lmb_status lmb_array_set_text(lmb_array z, const char *text);
/* Writes every element as lmb_array_get_str does, each followed by a newline. */
LMB_API lmb_status lmb_array_get_text(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_array x, int64_t digits);

/* These three move chosen elements. A source may be of any kind and may overlap z, and only what is chosen is converted.
 * A `count` that does not match is LMB_ERR_SHAPE. An index out of range is LMB_ERR_ARGUMENT, and changes nothing. */

/* z = x where the byte of `mask` is not 0, and y elsewhere. There is a byte for each element of z. x and y are broadcast. */
LMB_API lmb_status lmb_array_where(lmb_array z, const uint8_t *mask, size_t count, lmb_array x, lmb_array y);
/* Element i of z = element indexes[i] of x. `count` is the number of elements of z. */
LMB_API lmb_status lmb_array_take(lmb_array z, lmb_array x, const size_t *indexes, size_t count);
/* Element indexes[i] of z = element i of x, which has `count` elements, or one. Of equal indexes, the last holds. */
LMB_API lmb_status lmb_array_put(lmb_array z, const size_t *indexes, size_t count, lmb_array x);

/* Operations work element by element, and each element has the bits that the scalar function gives.
 *  - Operands are broadcast to the shape of z: the last axes correspond, and an axis that is missing or has the
 *    extent 1 repeats. Shapes that do not fit are LMB_ERR_SHAPE.
 *  - Operands must be of the kind of z, or it is LMB_ERR_ARGUMENT. They may differ from it in precision.
 *  - An operand may overlap z in any way. The result is what a copy of it would give.
 *  - Integers are exact. Their div is lmb_int_div_exact, their pow takes no negative exponent, and their roots and
 *    elementary functions are LMB_ERR_UNSUPPORTED.
 */

/* z = x, converted from any kind. */
LMB_API lmb_status lmb_array_set(lmb_array z, lmb_array x);
/* z = -x. */
LMB_API lmb_status lmb_array_neg(lmb_array z, lmb_array x);
/* z = |x|. */
LMB_API lmb_status lmb_array_abs(lmb_array z, lmb_array x);
/* z = x + y. */
LMB_API lmb_status lmb_array_add(lmb_array z, lmb_array x, lmb_array y);
/* z = x - y. */
LMB_API lmb_status lmb_array_sub(lmb_array z, lmb_array x, lmb_array y);
/* z = x * y. */
LMB_API lmb_status lmb_array_mul(lmb_array z, lmb_array x, lmb_array y);
/* z = x / y. */
LMB_API lmb_status lmb_array_div(lmb_array z, lmb_array x, lmb_array y);
/* z = x^2. */
LMB_API lmb_status lmb_array_sqr(lmb_array z, lmb_array x);
/* z = x * y + w. */
LMB_API lmb_status lmb_array_fma(lmb_array z, lmb_array x, lmb_array y, lmb_array w);
/* z = the square root of x. */
LMB_API lmb_status lmb_array_sqrt(lmb_array z, lmb_array x);
/* z = 1 / the square root of x. Either zero gives +Inf, in a kind that has it. */
LMB_API lmb_status lmb_array_rsqrt(lmb_array z, lmb_array x);
/* z = the cube root of x. */
LMB_API lmb_status lmb_array_cbrt(lmb_array z, lmb_array x);
/* z = the floor of x. */
LMB_API lmb_status lmb_array_floor(lmb_array z, lmb_array x);
/* z = the ceiling of x. */
LMB_API lmb_status lmb_array_ceil(lmb_array z, lmb_array x);
/* z = x, rounded to an integer towards zero. */
LMB_API lmb_status lmb_array_trunc(lmb_array z, lmb_array x);
/* z = the nearest integer to x, with ties to even. */
LMB_API lmb_status lmb_array_rint(lmb_array z, lmb_array x);
/* z = the nearest integer to x, with ties away from zero. */
LMB_API lmb_status lmb_array_round(lmb_array z, lmb_array x);
/* z = the lesser of x and y, where -0 is below +0. If either is NaN, so is z. */
LMB_API lmb_status lmb_array_minimum(lmb_array z, lmb_array x, lmb_array y);
/* z = the greater of x and y, by the same rules. */
LMB_API lmb_status lmb_array_maximum(lmb_array z, lmb_array x, lmb_array y);
/* z = the square root of x^2 + y^2. */
LMB_API lmb_status lmb_array_hypot(lmb_array z, lmb_array x, lmb_array y);
/* z = the greatest integer that z can hold and that is at most x / y. A quotient that is zero, infinite or NaN stays so. */
LMB_API lmb_status lmb_array_floor_div(lmb_array z, lmb_array x, lmb_array y);
/* z = x - floor(x / y) * y, which has the sign of y. */
LMB_API lmb_status lmb_array_mod(lmb_array z, lmb_array x, lmb_array y);
/* z = x - n * y, where n is x / y rounded towards zero. */
LMB_API lmb_status lmb_array_fmod(lmb_array z, lmb_array x, lmb_array y);
/* z = x^y. */
LMB_API lmb_status lmb_array_pow(lmb_array z, lmb_array x, lmb_array y);
/* z = the angle of the point (x, y), from -pi to pi. */
LMB_API lmb_status lmb_array_atan2(lmb_array z, lmb_array y, lmb_array x);
/* z = e^x. */
LMB_API lmb_status lmb_array_exp(lmb_array z, lmb_array x);
/* z = 2^x. */
LMB_API lmb_status lmb_array_exp2(lmb_array z, lmb_array x);
/* z = 10^x. */
LMB_API lmb_status lmb_array_exp10(lmb_array z, lmb_array x);
/* z = e^x - 1. */
LMB_API lmb_status lmb_array_expm1(lmb_array z, lmb_array x);
/* z = the natural logarithm of x. */
LMB_API lmb_status lmb_array_log(lmb_array z, lmb_array x);
/* z = the logarithm of x to base 2. */
LMB_API lmb_status lmb_array_log2(lmb_array z, lmb_array x);
/* z = the logarithm of x to base 10. */
LMB_API lmb_status lmb_array_log10(lmb_array z, lmb_array x);
/* z = log(1 + x). */
LMB_API lmb_status lmb_array_log1p(lmb_array z, lmb_array x);
/* z = sin x. */
LMB_API lmb_status lmb_array_sin(lmb_array z, lmb_array x);
/* z = cos x. */
LMB_API lmb_status lmb_array_cos(lmb_array z, lmb_array x);
/* z = tan x. */
LMB_API lmb_status lmb_array_tan(lmb_array z, lmb_array x);
/* z = asin x. */
LMB_API lmb_status lmb_array_asin(lmb_array z, lmb_array x);
/* z = acos x. */
LMB_API lmb_status lmb_array_acos(lmb_array z, lmb_array x);
/* z = atan x. */
LMB_API lmb_status lmb_array_atan(lmb_array z, lmb_array x);
/* z = sinh x. */
LMB_API lmb_status lmb_array_sinh(lmb_array z, lmb_array x);
/* z = cosh x. */
LMB_API lmb_status lmb_array_cosh(lmb_array z, lmb_array x);
/* z = tanh x. */
LMB_API lmb_status lmb_array_tanh(lmb_array z, lmb_array x);
/* z = asinh x. */
LMB_API lmb_status lmb_array_asinh(lmb_array z, lmb_array x);
/* z = acosh x. */
LMB_API lmb_status lmb_array_acosh(lmb_array z, lmb_array x);
/* z = atanh x. */
LMB_API lmb_status lmb_array_atanh(lmb_array z, lmb_array x);
/* Writes an lmb_truth for each pair of elements, as lmb_ball_test does. The comparison is exact, and x and y may be of
 * any kinds. They are broadcast together, and `count` must be the number of pairs. A NaN is only LMB_NE to anything. */
LMB_API lmb_status lmb_array_test(uint8_t *answers, size_t count, lmb_array x, lmb_relation relation, lmb_array y);

/* A reduction along an axis needs a z with the shape of x without that axis. With LMB_ALL_AXES, z is any array of one
 * element. Sums, dots and norms are exact, and then rounded once, so no order or thread count changes them. */

enum { LMB_ALL_AXES = -2147483647 };

/* z = the sum of x. */
LMB_API lmb_status lmb_array_sum(lmb_array z, lmb_array x, int axis);
/* z = the sum of x * y, which are broadcast together. */
LMB_API lmb_status lmb_array_dot(lmb_array z, lmb_array x, lmb_array y, int axis);
/* z = the square root of the sum of x^2. Integers have none. */
LMB_API lmb_status lmb_array_norm(lmb_array z, lmb_array x, int axis);
/* z = the least of x, as lmb_array_minimum chooses. With no element to choose it is LMB_ERR_DOMAIN. */
LMB_API lmb_status lmb_array_min(lmb_array z, lmb_array x, int axis);
/* z = the greatest of x, by the same rules. */
LMB_API lmb_status lmb_array_max(lmb_array z, lmb_array x, int axis);
/* z[k] = the sum of x[i] * y[k - i], exactly, for integer arrays of one dimension. The length of z is that of x plus
 * that of y less 1, or 0 if either is empty. */
LMB_API lmb_status lmb_array_convolve(lmb_array z, lmb_array x, lmb_array y);
/* z = the matrix product of x and y, as in NumPy. The last two axes hold the matrices, and any before them are broadcast
 * together. An x of one dimension is a row and such a y is a column, and z lacks that axis. Each element is the exact
 * sum of products, rounded once, as from lmb_array_dot; only the radius of a ball may differ from that, slightly. */
LMB_API lmb_status lmb_array_matmul(lmb_array z, lmb_array x, lmb_array y);

/* ---- Tables: rows of numbers as text, as people and spreadsheets save them ----
 *
 * `options` is "" or words of the form name=value, with white space between. An unknown one is LMB_ERR_ARGUMENT. What
 * they leave open is taken from the text. Text that can be read in two ways, and a cell that is no number, are
 * LMB_ERR_PARSE: the message gives the line and the column, from 1, and any option that would help.
 *
 *   encoding=   utf-8, utf-16, utf-32 (either also with le or be) or latin-1
 *   delimiter=  comma, semicolon, tab, bar, space (any run of spaces and tabs), none (one column), or a sign such as :
 *   decimal=    point or comma. The other one, an apostrophe or a space may part groups of digits.
 *   comment=    what starts a comment, or none. It is # unless given.
 *   skip=       how many lines to pass over first, whatever they hold
 *   header=     how many rows of titles and names then follow. Comments and empty rows never count as rows.
 *   rows=       the most rows of numbers to read
 *   columns=    those to read, in order, such as 1,2,-1: from 0, or from the end if negative. Others may hold anything.
 *   missing=    the number for a cell that is empty or says NA, #N/A or the like. Without it, such a cell is refused.
 */

/* Creates an array of two dimensions from a table, rounding each cell once. `rounding` becomes the mode of an array of
 * floats, and other kinds ignore it. A cell may be a ball if the kind has a radius. Text without rows gives 0 by 0. */
LMB_API lmb_status lmb_array_read_table(lmb_array *z, lmb_kind kind, int64_t prec, lmb_round rounding, const uint8_t *bytes, size_t count, const char *options);
/* Says how lmb_array_read_table takes a table, in UTF-8 lines of the form name=value: encoding, delimiter, decimal, skip,
 * header, rows and columns, as the options spell them; `skipped` with the text of each row of titles or names; and, if
 * the last of those has the table's width, `name` for each column that is read. A later release may add other lines. */
LMB_API lmb_status lmb_table_inspect(char *buf, size_t size, LMB_OPTIONAL size_t *length, const uint8_t *bytes, size_t count, const char *options);
/* Writes a matrix as a table, or a vector as one column. Its options are `delimiter`, a comma unless given, and `digits`,
 * as for lmb_array_get_str. Without `digits`, the text reads back to nearest as the same values, in the same kind and
 * precision; a ball or an RNS float is hexadecimal where that needs it. */
LMB_API lmb_status lmb_array_write_table(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_array x, const char *options);

/* ---- Linear algebra ----
 *
 * The matrix a has two dimensions, and all arrays of a call have one kind. A ball result contains the true one for all
 * points of the operands. Other kinds take the midpoint of such a ball, or 0 if it contains 0; that is not always the
 * correct rounding. Integers have only a determinant: the other functions return LMB_ERR_UNSUPPORTED.
 *
 * A matrix that is proved singular is LMB_ERR_SINGULAR, and one that cannot be proved regular at the precision of the
 * call is LMB_ERR_UNDECIDED. NaN, an infinity or an infinite radius is LMB_ERR_DOMAIN. A failure changes no destination.
 */

/* Solves a z = b for a square a. b is a vector or a matrix, and z has its shape. */
LMB_API lmb_status lmb_array_solve(lmb_array z, lmb_array a, lmb_array b);
/* Makes the norm of each column of a z - b least. a has no more columns than rows, and they must be independent. b is a
 * vector or a matrix, and z has as many dimensions. */
LMB_API lmb_status lmb_array_lstsq(lmb_array z, lmb_array a, lmb_array b);
/* z = the inverse of a. */
LMB_API lmb_status lmb_array_inv(lmb_array z, lmb_array a);
/* Sets the one element of z to the determinant of a, exactly for integers. It is no failure if a is or may be singular:
 * a ball then contains 0. */
LMB_API lmb_status lmb_array_det(lmb_array z, lmb_array a);
/* Factors a square a, with row exchanges: row i of lower * upper is row rows[i] of a. `count` is the order of a. The
 * factors are triangular, lower has 1 on its diagonal, and the two must lie apart. Kinds without a radius get the
 * factors of a matrix within rounding errors of a, which may be regular when a is not. */
LMB_API lmb_status lmb_array_lu(lmb_array lower, lmb_array upper, size_t *rows, size_t count, lmb_array a);
/* z = the lower triangular matrix with a positive diagonal whose product with its transpose is a. Only the lower triangle
 * of a is read. A matrix that is proved not positive definite is LMB_ERR_DOMAIN, and a doubtful one LMB_ERR_UNDECIDED. */
LMB_API lmb_status lmb_array_cholesky(lmb_array z, lmb_array a);

/* ---- Formulas: many operations in one call ----
 *
 * A formula has numbers, variables, the constants pi, e, ln2, euler and catalan, the operators + - * / and ^ (or **),
 * brackets, and the array operations above by name, as in `a*x + sqrt(y)/3` or `atan2(y, x)^2`. Text that breaks the
 * syntax is LMB_ERR_PARSE, with the position in the message.
 */

#define LMB_MAX_FORMULA_LENGTH 1048576 /* bytes */
#define LMB_MAX_FORMULA_DEPTH 256      /* brackets, calls, signs and powers within each other */
#define LMB_MAX_EXTRA_BITS 262144      /* lmb_digits works with at most this many bits, plus 4 for each digit */

/* Creates the formula `0`. */
LMB_API lmb_status lmb_formula_new(lmb_formula *f);
/* Frees a formula. */
LMB_API lmb_status lmb_formula_free(LMB_OPTIONAL lmb_formula f);
/* Compiles text. `names` lists the variables with commas between, in the order in which operands will be given; one
 * may hide a constant. If it is "", the variables are the other names in the text, in the order of their first use. */
LMB_API lmb_status lmb_formula_set_str(lmb_formula f, const char *text, const char *names);
/* Writes the variables in order, with commas between. */
LMB_API lmb_status lmb_formula_get_names(char *buf, size_t size, LMB_OPTIONAL size_t *length, lmb_formula f);
/* z = the formula, with one operand for each variable. The result is that of the separate operations, with numbers and
 * intermediate results in the kind, precision and rounding mode of z. x^2 is sqr(x). */
LMB_API lmb_status lmb_array_evaluate(lmb_array z, lmb_formula f, const lmb_array *operands, size_t count);
/* Writes a formula without variables as lmb_float_get_str would its exact value: `digits` significant digits, rounded
 * to nearest, all proved. `digits` is at least 1. Rational parts are exact up to 16 times the working precision. If the
 * highest working precision does not decide the digits, as for `sin(pi)`, it is LMB_ERR_UNDECIDED. Then and on success,
 * `enclosure` contains the value. A part that is proved to have no value is LMB_ERR_DIVIDE_BY_ZERO or LMB_ERR_DOMAIN,
 * and a product or a power that is proved to overflow is LMB_ERR_LIMIT. */
LMB_API lmb_status lmb_digits(char *buf, size_t size, LMB_OPTIONAL size_t *length, LMB_OPTIONAL lmb_ball enclosure, const char *text, int64_t digits);

/* ---- The binary form: for storing and sending numbers ----
 *
 * It is the same on every machine, and every later release reads it. Encoding writes bytes and their number; `size`
 * works as it does for text. Decoding takes exactly one form: one that is damaged, cut short or of another type is
 * LMB_ERR_PARSE, and one from a later version of the format is LMB_ERR_UNSUPPORTED.
 */

/* Checks a form and says what it holds, so that a destination can be made. `prec` is 0 for a type that has none. */
LMB_API lmb_status lmb_form_inspect(lmb_form *form, int64_t *prec, const uint8_t *bytes, size_t count);
/* The same for an array: its kind, and its shape as lmb_array_get_shape gives it. */
LMB_API lmb_status lmb_form_inspect_array(lmb_kind *kind, size_t *shape, size_t size, LMB_OPTIONAL size_t *length, const uint8_t *bytes, size_t count);
/* Encodes x. */
LMB_API lmb_status lmb_int_encode(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, lmb_int x);
/* Decodes an integer. */
LMB_API lmb_status lmb_int_decode(lmb_int z, const uint8_t *bytes, size_t count);
/* Encodes x. */
LMB_API lmb_status lmb_rat_encode(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, lmb_rat x);
/* Decodes a rational. */
LMB_API lmb_status lmb_rat_decode(lmb_rat z, const uint8_t *bytes, size_t count);
/* Encodes x. */
LMB_API lmb_status lmb_float_encode(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, lmb_float x);
/* Decodes a float, which is rounded if z is narrower. */
LMB_API lmb_status lmb_float_decode(lmb_float z, const uint8_t *bytes, size_t count, lmb_round rounding);
/* Encodes x. */
LMB_API lmb_status lmb_ball_encode(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, lmb_ball x);
/* Decodes a ball, which widens if z is narrower. */
LMB_API lmb_status lmb_ball_decode(lmb_ball z, const uint8_t *bytes, size_t count);
/* Encodes x. */
LMB_API lmb_status lmb_dd_encode(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, const lmb_dd *x);
/* Decodes a double-double. */
LMB_API lmb_status lmb_dd_decode(lmb_dd *z, const uint8_t *bytes, size_t count);
/* Encodes x. */
LMB_API lmb_status lmb_qd_encode(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, const lmb_qd *x);
/* Decodes a quad-double. */
LMB_API lmb_status lmb_qd_decode(lmb_qd *z, const uint8_t *bytes, size_t count);
/* Encodes the precision and the exact value of x. */
LMB_API lmb_status lmb_rns_encode(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, lmb_rns x);
/* Decodes an RNS float, which is rounded if z cannot hold it. */
LMB_API lmb_status lmb_rns_decode(lmb_rns z, const uint8_t *bytes, size_t count);
/* Encodes x. */
LMB_API lmb_status lmb_array_encode(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, lmb_array x);
/* Decodes an array into one of the same kind and shape. Elements are converted if the precision differs. */
LMB_API lmb_status lmb_array_decode(lmb_array z, const uint8_t *bytes, size_t count);

/* A total is a sum that is not yet rounded. Totals of the parts of some data, however it is split, decode to the bits
 * that lmb_array_sum or lmb_array_dot gives for the whole. Asking for the length of one costs as much as making it. */

/* Encodes the total of all the elements of x. */
LMB_API lmb_status lmb_array_encode_sum(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, lmb_array x);
/* Encodes the total of all of x * y, which are broadcast together. */
LMB_API lmb_status lmb_array_encode_dot(uint8_t *bytes, size_t size, LMB_OPTIONAL size_t *length, lmb_array x, lmb_array y);
/* z = the sum of any number of totals, which lie end to end in any order, rounded once. z has one element, and is of
 * the kind of the arrays that they came from. */
LMB_API lmb_status lmb_array_decode_totals(lmb_array z, const uint8_t *bytes, size_t count);

#ifdef __cplusplus
}
#endif

#endif
