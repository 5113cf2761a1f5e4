// Functions, which argument-dependent lookup finds. Each is the function of that name in limbic.h or <cmath>.
#ifndef LMB_FUNCTIONS_HPP
#define LMB_FUNCTIONS_HPP

#include "operators.hpp"

namespace limbic {

// A function of `n` operands that runs one of the C functions which follow.
#define LMB_FUNCTION(name, n, least, ...)                                                                              \
    template <class... A, detail::If<sizeof...(A) == n> = 0> detail::Promoted<detail::Rank::least, A...> name(A &&...a) { \
        return detail::apply<detail::Family<__VA_ARGS__>, detail::Rank::least>(std::forward<A>(a)...);                 \
    }
// A function of one operand and a built-in integer.
#define LMB_INDEXED(name, index, ...)                                                                                  \
    template <class X, class N, detail::If<detail::is_word<N>> = 0> detail::Inexact<X> name(X &&x, N n) {              \
        return detail::apply<detail::Family<__VA_ARGS__>, detail::Rank::real>(std::forward<X>(x), index);              \
    }
#define LMB_SIGNED detail::Verbatim<int64_t>{detail::signed_word(n)}
#define LMB_PAIR(name) lmb_float_##name, lmb_ball_##name
#define LMB_EVERY(name, n) LMB_FUNCTION(name, n, real, LMB_DETAIL_REALS(name))
#define LMB_RARE(name, n) LMB_FUNCTION(name, n, real, LMB_PAIR(name))
#define LMB_TURNS(name) LMB_INDEXED(name, detail::natural(n, "the size of a turn"), LMB_PAIR(name))
// Rounding an exact type gives an Int. Any other keeps its type.
#define LMB_WHOLE(name, mode)                                                                                          \
    template <class X, detail::If<!detail::is_exact(detail::rank<X>) || detail::is_array<X>> = 0> detail::Common<X> name(X &&x) { \
        return detail::apply<detail::Family<LMB_DETAIL_REALS(name)>, detail::Rank::integer>(std::forward<X>(x));       \
    }                                                                                                                  \
    template <class X, detail::If<detail::is_exact(detail::rank<X>) && !detail::is_array<X>> = 0> Int name(const X &x) { \
        Int z;                                                                                                         \
        detail::convert(z.handle(), x, Round::mode);                                                                   \
        return z;                                                                                                      \
    }
#define LMB_CONSTANT(name)                                                                                             \
    template <class T = Float> T name() { return detail::constant<detail::Family<LMB_PAIR(name)>, T>(); }

namespace detail {

template <class N> int64_t signed_word(N n) {
    if (n > N(0) && int64_t(n) < 0) throw Error(LMB_ERR_LIMIT, "limbic: " + std::to_string(n) + " does not fit 64 bits with a sign");
    return int64_t(n);
}

template <class F, class T> T constant() {
    T z;
    compute<F>(z);
    return z;
}

// The nearest integer, with ties away from zero, whatever the context. A float's own precision holds it.
template <class X> auto nearest_whole(const X &x) {
    if constexpr (is_parts(rank<X>)) {
        return Apply<Family<lmb_dd_round, lmb_qd_round>, X>::to(x);
    } else {
        auto z = blank<std::conditional_t<rank<X> == Rank::ball, Ball, Float>>(room(x));
        call<Family<lmb_float_round, lmb_ball_round>>(z.handle(), raw(hold<decltype(z)>(x, z.prec())));
        return z;
    }
}

inline lmb_status int_root(lmb_int z, lmb_int x, uint64_t n) { return lmb_int_root(z, {}, x, n); }

} // namespace detail

LMB_FUNCTION(abs, 1, integer, lmb_int_abs, lmb_rat_abs, LMB_DETAIL_REALS(abs))
LMB_FUNCTION(fabs, 1, real, LMB_DETAIL_REALS(abs))
LMB_EVERY(sqr, 1) LMB_EVERY(sqrt, 1) LMB_EVERY(rsqrt, 1) LMB_EVERY(cbrt, 1) LMB_EVERY(hypot, 2) LMB_EVERY(fma, 3) LMB_EVERY(fmod, 2)
LMB_EVERY(exp, 1) LMB_EVERY(exp2, 1) LMB_EVERY(exp10, 1) LMB_EVERY(expm1, 1)
LMB_EVERY(log, 1) LMB_EVERY(log2, 1) LMB_EVERY(log10, 1) LMB_EVERY(log1p, 1)
LMB_EVERY(sin, 1) LMB_EVERY(cos, 1) LMB_EVERY(tan, 1) LMB_EVERY(asin, 1) LMB_EVERY(acos, 1) LMB_EVERY(atan, 1) LMB_EVERY(atan2, 2)
LMB_EVERY(sinh, 1) LMB_EVERY(cosh, 1) LMB_EVERY(tanh, 1) LMB_EVERY(asinh, 1) LMB_EVERY(acosh, 1) LMB_EVERY(atanh, 1)
LMB_WHOLE(floor, floor) LMB_WHOLE(ceil, ceiling) LMB_WHOLE(trunc, to_zero) LMB_WHOLE(rint, nearest) LMB_EVERY(round, 1)
LMB_FUNCTION(nearbyint, 1, real, LMB_DETAIL_REALS(rint))

// Arrays lack these.
LMB_RARE(sec, 1) LMB_RARE(csc, 1) LMB_RARE(cot, 1) LMB_RARE(sech, 1) LMB_RARE(csch, 1) LMB_RARE(coth, 1)
LMB_RARE(exp2m1, 1) LMB_RARE(exp10m1, 1) LMB_RARE(log2p1, 1) LMB_RARE(log10p1, 1) LMB_RARE(powr, 2) LMB_RARE(agm, 2)
LMB_RARE(sinpi, 1) LMB_RARE(cospi, 1) LMB_RARE(tanpi, 1) LMB_RARE(asinpi, 1) LMB_RARE(acospi, 1) LMB_RARE(atanpi, 1) LMB_RARE(atan2pi, 2)
LMB_RARE(fms, 3) LMB_RARE(fmma, 4) LMB_RARE(fmms, 4)
LMB_TURNS(sinu) LMB_TURNS(cosu) LMB_TURNS(tanu) LMB_TURNS(asinu) LMB_TURNS(acosu) LMB_TURNS(atanu)
LMB_INDEXED(root, LMB_SIGNED, LMB_PAIR(root_i64))
LMB_INDEXED(compound, LMB_SIGNED, LMB_PAIR(compound))
LMB_INDEXED(ldexp, LMB_SIGNED, LMB_PAIR(ldexp))
LMB_INDEXED(scalbn, LMB_SIGNED, LMB_PAIR(ldexp))
LMB_FUNCTION(fmin, 2, real, LMB_PAIR(min))
LMB_FUNCTION(fmax, 2, real, LMB_PAIR(max))
LMB_FUNCTION(fdim, 2, real, LMB_PAIR(dim))
LMB_CONSTANT(const_pi) LMB_CONSTANT(const_e) LMB_CONSTANT(const_log2) LMB_CONSTANT(const_euler) LMB_CONSTANT(const_catalan)

// Balls lack these too.
LMB_FUNCTION(remainder, 2, real, lmb_float_remainder)
LMB_FUNCTION(copysign, 2, real, lmb_float_copysign)

// Only arrays have these.
LMB_FUNCTION(minimum, 2, integer, lmb_array_minimum)
LMB_FUNCTION(maximum, 2, integer, lmb_array_maximum)
LMB_FUNCTION(floor_div, 2, integer, lmb_array_floor_div)
LMB_FUNCTION(mod, 2, integer, lmb_array_mod)

// For integers.
LMB_FUNCTION(gcd, 2, integer, lmb_int_gcd)
LMB_FUNCTION(lcm, 2, integer, lmb_int_lcm)
LMB_FUNCTION(div_exact, 2, integer, lmb_int_div_exact, lmb_array_div)
LMB_FUNCTION(inv_mod, 2, integer, lmb_int_inv_mod)
LMB_FUNCTION(mul_mod, 3, integer, lmb_int_mul_mod)
LMB_FUNCTION(pow_mod, 3, integer, lmb_int_pow_mod)

// For balls.
LMB_FUNCTION(hull, 2, ball, lmb_ball_union)
LMB_FUNCTION(intersection, 2, ball, lmb_ball_intersection)

#undef LMB_FUNCTION
#undef LMB_INDEXED
#undef LMB_SIGNED
#undef LMB_PAIR
#undef LMB_EVERY
#undef LMB_RARE
#undef LMB_TURNS
#undef LMB_WHOLE
#undef LMB_CONSTANT

// A power of an exact type to a built-in integer stays exact.
template <class X, class Y, class = detail::Inexact<X, Y>> auto pow(X &&x, Y &&y) {
    using namespace detail;
    using Pow = Family<lmb_int_pow, lmb_rat_pow, LMB_DETAIL_REALS(pow), lmb_float_pow_i64, lmb_ball_pow_i64>;
    if constexpr (!is_exact(rank<X>) || rank<Y> != Rank::word) return detail::apply<Pow, Rank::real>(std::forward<X>(x), std::forward<Y>(y));
    else if constexpr (is_array<X>) return detail::apply<Pow, Rank::integer>(std::forward<X>(x), y);
    else if constexpr (rank<X> == Rank::integer) return detail::apply<Pow, Rank::integer>(std::forward<X>(x), natural(y, "the power of an Int"));
    else return detail::apply<Pow, Rank::integer>(std::forward<X>(x), Verbatim<int64_t>{signed_word(y)});
}

template <class Y, class X, class N, detail::If<detail::is_word<N>> = 0> detail::Inexact<Y, X> atan2u(const Y &y, const X &x, N u) {
    return detail::apply<detail::Family<lmb_float_atan2u, lmb_ball_atan2u>, detail::Rank::real>(y, x, detail::natural(u, "the size of a turn"));
}

template <class X, detail::IfScalars<X> = 0> bool isnan(const X &x) { return detail::class_of(x) == LMB_CLASS_NAN; }
template <class X, detail::IfScalars<X> = 0> bool isinf(const X &x) { return detail::class_of(x) == LMB_CLASS_INFINITE; }
template <class X, detail::IfScalars<X> = 0> bool isfinite(const X &x) { return detail::class_of(x) <= LMB_CLASS_REGULAR; }
template <class X, detail::IfScalars<X> = 0> bool isnormal(const X &x) { return detail::class_of(x) == LMB_CLASS_REGULAR; }
template <class X, detail::IfScalars<X> = 0> long lround(const X &x) { return long(detail::nearest_whole(x)); }
template <class X, detail::IfScalars<X> = 0> long long llround(const X &x) { return static_cast<long long>(detail::nearest_whole(x)); }

template <class X, detail::IfScalars<X> = 0> int fpclassify(const X &x) {
    constexpr int classes[] = {FP_ZERO, FP_NORMAL, FP_INFINITE, FP_NAN};
    return classes[detail::class_of(x)];
}

template <class X, detail::IfScalars<X> = 0> bool signbit(const X &x) {
    if constexpr (detail::is_exact(detail::rank<X>) || detail::rank<X> == detail::Rank::ball) return x < 0;
    else return detail::ask(lmb_float_signbit, detail::raw(detail::hold<Float>(x, LMB_MIN_PREC)));
}

// The exponent must fit an N.
template <class X, class N, detail::If<detail::is_number<X> && std::is_integral_v<N>> = 0> X frexp(const X &x, N *exponent) {
    static_assert(!detail::is_exact(detail::rank<X>) && detail::rank<X> != detail::Rank::ball, "limbic: this type has no frexp");
    Float fraction = detail::as_float(+x);
    int64_t wide;
    check(lmb_float_frexp(fraction.handle(), &wide, fraction.handle(), LMB_ROUND_NEAREST));
    *exponent = N(Int(wide));
    if constexpr (detail::has_prec(detail::rank<X>)) return X(fraction, detail::common_prec(x));
    else return X(fraction);
}

template <class X, detail::IfScalars<X> = 0> X modf(const X &x, X *whole) {
    X rest = detail::Apply<detail::Family<lmb_float_frac>, X>::to(x);
    *whole = trunc(x);
    return rest;
}

// The next Float after x towards y, at the precision of x or the context.
template <class Y, detail::IfScalars<Float, Y> = 0> Float nextafter(const Float &x, const Y &y) {
    if (x < y) return detail::apply<detail::Family<lmb_float_next_up>, detail::Rank::real>(x);
    if (x > y) return detail::apply<detail::Family<lmb_float_next_down>, detail::Rank::real>(x);
    return Float(x == y ? detail::as_float(y) : Float(std::numeric_limits<double>::quiet_NaN()), detail::common_prec(x));
}

// The quotient, rounded to an integer, and the remainder.
inline std::pair<Int, Int> divmod(const Int &x, const Int &y, Round mode = Round::to_zero) {
    std::pair<Int, Int> z;
    check(lmb_int_divmod(z.first.handle(), z.second.handle(), x.handle(), y.handle(), lmb_round(mode)));
    return z;
}

// The n-th root, rounded towards zero.
inline Int iroot(const Int &x, int64_t n) { return detail::Apply<detail::Family<detail::int_root>, Int>::to(x, detail::natural(n, "the order of the root")); }
inline Int isqrt(const Int &x) { return iroot(x, 2); }
inline Int factorial(int64_t n) { return detail::Apply<detail::Family<lmb_int_factorial>, Int>::to(detail::natural(n, "the argument of factorial")); }
inline Int binomial(const Int &n, int64_t k) { return detail::Apply<detail::Family<lmb_int_binomial>, Int>::to(n, detail::natural(k, "k")); }

// Whether every point of y is in x. Here and in overlaps, a number that is no ball counts at its exact value.
template <class X, class Y, detail::IfBalls<X, Y> = 0> bool contains(const X &x, const Y &y) {
    using namespace detail;
    if constexpr (rank<X> == Rank::rational) return truth_of(x, LMB_EQ, y) == LMB_YES;
    else if constexpr (rank<Y> == Rank::rational) return ask(lmb_ball_contains_rat, raw(hold<Ball>(x, LMB_MIN_PREC)), y.handle());
    else return ask(lmb_ball_contains, raw(hold<Ball>(x, LMB_MIN_PREC)), raw(hold<Ball>(y, LMB_MIN_PREC)));
}

template <class X, class Y, detail::IfBalls<X, Y> = 0> bool overlaps(const X &x, const Y &y) {
    using namespace detail;
    if constexpr (rank<Y> == Rank::rational) return contains(x, y);
    else if constexpr (rank<X> == Rank::rational) return contains(y, x);
    else return ask(lmb_ball_overlaps, raw(hold<Ball>(x, LMB_MIN_PREC)), raw(hold<Ball>(y, LMB_MIN_PREC)));
}

// A ball that contains every number within |error| of x.
template <class Y, detail::IfScalars<Ball, Y> = 0> Ball widen(const Ball &x, const Y &error) {
    const Float bound = abs(Ball(error, LMB_RADIUS_PREC)).upper();
    Ball z(0, detail::common_prec(x));
    check(lmb_ball_widen(z.handle(), x.handle(), bound.handle()));
    return z;
}

} // namespace limbic

#endif
