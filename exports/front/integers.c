/* The storage of integers, and of divisors, formulas and rationals, which are made of them. */
#include <string.h>

#include "bodies.h"

void integer_release(struct integer *x) {
    if (x->limbs != (uint64_t *)(x + 1)) memory_release(x->limbs, x->capacity * sizeof *x->limbs);
}

int integers_grow(struct growth *growths, size_t count, char *why) {
    for (struct growth *g = growths; g < growths + count; g++) {
        g->limbs += g->limbs / 16 + 2; /* so that a growing number is seldom moved */
        if ((g->block = memory_allocate(g->limbs * sizeof *g->block, why))) continue;
        while (g-- > growths) memory_release(g->block, g->limbs * sizeof *g->block);
        return 0;
    }
    for (struct growth *g = growths; g < growths + count; g++) {
        if (g->z->length) memcpy(g->block, g->z->limbs, g->z->length * sizeof *g->block);
        integer_release(g->z);
        g->z->limbs = g->block;
        g->z->capacity = g->limbs;
    }
    return 1;
}

static struct slot *new_slot(const char *function, uint64_t *id, enum handle_kind kind) {
    char why[MESSAGE_SIZE];
    struct slot *slot = handle_new(kind, why);
    *id = slot ? slot->id : 0;
    if (!slot) fail(LMB_ERR_MEMORY, "%s: %s", function, why);
    return slot;
}

#define START_ZERO(x) ((x).head = (struct integer){(x).limbs, 0, sizeof((x).limbs) / sizeof(uint64_t), 0})

static lmb_status new_integer(const char *function, uint64_t *id, enum handle_kind kind) {
    struct slot *slot = new_slot(function, id, kind);
    if (!slot) return LMB_ERR_MEMORY;
    START_ZERO(slot->as.integer);
    return LMB_OK;
}

lmb_status front_int_new(lmb_int *z) { return new_integer("lmb_int_new", &z->id, HANDLE_INT); }
lmb_status front_divisor_new(lmb_divisor *d) { return new_integer("lmb_divisor_new", &d->id, HANDLE_DIVISOR); }
lmb_status front_formula_new(lmb_formula *f) { return new_integer("lmb_formula_new", &f->id, HANDLE_FORMULA); }

lmb_status front_rat_new(lmb_rat *z) {
    struct slot *slot = new_slot("lmb_rat_new", &z->id, HANDLE_RAT);
    if (!slot) return LMB_ERR_MEMORY;
    struct rational *x = &slot->as.rational;
    START_ZERO(x->num);
    START_ZERO(x->den);
    x->den.limbs[0] = x->den.head.length = 1;
    return LMB_OK;
}

lmb_status front_int_free(struct integer *x) {
    if (!x) return LMB_OK;
    integer_release(x);
    handle_free(x);
    return LMB_OK;
}

lmb_status front_divisor_free(struct integer *d) { return front_int_free(d); }
lmb_status front_formula_free(struct integer *f) { return front_int_free(f); }

lmb_status front_rat_free(struct rational *x) {
    if (!x) return LMB_OK;
    integer_release(&x->den.head);
    return front_int_free(&x->num.head);
}

lmb_status front_rat_sign(int *sign, struct rational *x) { return front_int_sign(sign, &x->num.head); }

static lmb_status assign(const char *function, struct integer *z, const uint64_t *limbs, size_t count, int negative) {
    char why[MESSAGE_SIZE];
    if (count > LMB_MAX_BITS / 64)
        return fail(LMB_ERR_LIMIT, "%s: %zu limbs are more than the limit of %lld bits", function, count, (long long)LMB_MAX_BITS);
    if (count >= LONG_LIMBS) return DECLINED;
    while (count && !limbs[count - 1]) count--;
    if (count > z->capacity && !integers_grow(&(struct growth){z, count, NULL}, 1, why))
        return fail(LMB_ERR_MEMORY, "%s: %s", function, why);
    if (count) memmove(z->limbs, limbs, count * sizeof *limbs);
    z->length = count;
    z->negative = count && negative;
    return LMB_OK;
}

lmb_status front_int_set(struct integer *z, struct integer *x) {
    return assign("lmb_int_set", z, x->limbs, x->length, (int)x->negative);
}

lmb_status front_int_neg(struct integer *z, struct integer *x) {
    return assign("lmb_int_neg", z, x->limbs, x->length, !x->negative);
}

lmb_status front_int_abs(struct integer *z, struct integer *x) { return assign("lmb_int_abs", z, x->limbs, x->length, 0); }

lmb_status front_int_set_limbs(struct integer *z, const uint64_t *limbs, size_t count, int negative) {
    return assign("lmb_int_set_limbs", z, limbs, count, negative);
}

lmb_status front_int_set_u64(struct integer *z, uint64_t value) { return assign("lmb_int_set_u64", z, &value, 1, 0); }

lmb_status front_int_set_i64(struct integer *z, int64_t value) {
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    return assign("lmb_int_set_i64", z, &magnitude, 1, value < 0);
}

lmb_status front_int_get_u64(uint64_t *value, struct integer *x) {
    if (x->length > 1 || x->negative) return fail(LMB_ERR_LIMIT, "lmb_int_get_u64: the integer does not fit in a uint64_t");
    *value = x->length ? x->limbs[0] : 0;
    return LMB_OK;
}

lmb_status front_int_get_i64(int64_t *value, struct integer *x) {
    uint64_t magnitude = x->length ? x->limbs[0] : 0;
    if (x->length > 1 || magnitude > INT64_MAX + x->negative)
        return fail(LMB_ERR_LIMIT, "lmb_int_get_i64: the integer does not fit in an int64_t");
    *value = (int64_t)(x->negative ? -magnitude : magnitude);
    return LMB_OK;
}

lmb_status front_int_get_limbs(uint64_t *limbs, size_t size, size_t *length, struct integer *x) {
    if (limbs && x->length >= LONG_LIMBS) return DECLINED;
    return copy_out("lmb_int_get_limbs", limbs, size, length, x->limbs, x->length, sizeof *limbs);
}

lmb_status front_int_sign(int *sign, struct integer *x) {
    *sign = x->negative ? -1 : x->length != 0;
    return LMB_OK;
}

lmb_status front_int_bit_length(uint64_t *bits, struct integer *x) {
    *bits = x->length ? 64 * x->length - (size_t)__builtin_clzll(x->limbs[x->length - 1]) : 0;
    return LMB_OK;
}
